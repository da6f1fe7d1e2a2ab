package dev.jumble.request;

import dev.jumble.api.Note;
import dev.jumble.api.OutputFormat;
import dev.jumble.api.Placed;
import dev.jumble.api.ProfileMessages.ProfileRequest;
import dev.jumble.api.SearchRequest;
import dev.jumble.api.ShuffleMessages.ShuffleRequest;
import dev.jumble.api.WordRequest;
import dev.jumble.api.json.Json;
import dev.jumble.formula.Condition;
import dev.jumble.formula.Formula;
import dev.jumble.formula.Kmers;
import dev.jumble.formula.Measure;
import dev.jumble.limits.Refusal;
import dev.jumble.query.Composition;
import dev.jumble.query.Letters;
import dev.jumble.query.Mass;
import dev.jumble.query.Phrase;
import dev.jumble.query.Query;
import dev.jumble.query.Target;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Text;
import dev.jumble.text.Vocabulary;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects what is valid in a request on one text, but probably not what was meant. Each code is given once. */
public final class Notes {
    /** A letter with a count straight after it, or nothing but letters and counts by turns. A numbered sequence has neither. */
    private static final Pattern FORMULA = Pattern.compile("[A-Za-z]\\d|\\A(?:\\s*+[A-Za-z]\\s++\\d++)++\\s*+\\z");

    private static final String AMBIGUITY_CODES = "RYKMBVDHSWX";
    /** Of those codes, and then of N. */
    private static final List<String> READINGS =
            List.of("AG", "CT", "GT", "AC", "CGT", "ACG", "AGT", "ACT", "CG", "AT", "ACGT", "ACGT");

    private static final int LONGEST_MOTIF = 100;

    private static final int GREATEST_LIKELY_CHARGE = 100;

    private final Text text;
    private final Alphabet alphabet;
    private final List<Note> notes = new ArrayList<>(0);

    private Notes(Text text) {
        this.text = text;
        alphabet = text.alphabet();
    }

    /** The format is that of the whole answer, which in a batch is not the query's own. */
    public static List<Note> onSearch(
            SearchRequest request,
            OutputFormat format,
            Query query,
            @Nullable Regions regions,
            Letters letters,
            @Nullable Values values,
            Text text) {
        Notes found = new Notes(text);
        Target target = query.target();
        if (target instanceof Composition composition) {
            found.condition(composition.condition(), letters);
        } else {
            found.ambiguityCode(
                    target.letters(),
                    request.pattern() != null,
                    () -> request.pattern() instanceof Phrase.Typed typed ? typed.text() : "");
        }
        found.droppedDigits(request, target);
        found.oddDistance(request);
        found.impossibleBounds(request);
        if (request.mass() != null && target instanceof Mass mass) {
            found.mass(
                    request.mass(),
                    mass,
                    request.mass().value(),
                    Objects.requireNonNullElse(request.mass().charge(), 0));
        }
        if (query.merge() != null && query.merge().having() != null) {
            found.condition(query.merge().having(), letters);
        }
        found.notes.addAll(onRegions(
                request, regions, request.record() != null || request.start() != null || request.end() != null));
        if (values != null) {
            found.formulas(values.formulas(), values.letters());
            found.valuesNotExported(format);
        }
        return found.notes;
    }

    static List<Note> onPeaks(SearchRequest.MassRequest settings, List<PeakList.Ion> ions, boolean inFile, Text text) {
        Notes found = new Notes(text);
        PeakList.Ion mostCharged =
                Collections.max(ions, Comparator.comparingLong(ion -> Math.abs((long) ion.charge())));
        found.mass(settings, mostCharged.mass(), mostCharged.mass().value(), mostCharged.charge());
        if (inFile && ions.stream().anyMatch(ion -> ion.charge() == 0)) {
            found.add(
                    "neutral_peaks",
                    "A peak with no charge is read as a neutral mass. If it is an m/z, send charges, such as [1] for MALDI.");
        }
        return found.notes;
    }

    public static List<Note> onProfile(ProfileRequest request, @Nullable Regions regions, Values values, Text text) {
        Notes found = new Notes(text);
        found.formulas(values.formulas(), values.letters());
        found.notes.addAll(onRegions(
                request, regions, request.record() != null || request.start() != null || request.end() != null));
        return found.notes;
    }

    public static List<Note> onShuffle(ShuffleRequest request, @Nullable Regions regions) {
        WordRequest.Stored place =
                request.word() == null ? null : request.word().stored();
        List<Note> notes = new ArrayList<>(onRegions(
                request,
                regions,
                place == null || place.record() != null || place.start() != null || place.end() != null));
        if (request.seed() != null && request.independent() == null && regions == null) {
            notes.add(
                    new Note(
                            "shared_seed",
                            "With one seed, shuffles of different words come out alike, and can share motifs. Send independent: true to mix each word into the seed."));
        }
        return notes;
    }

    /** @param placed whether other fields say where to look */
    private static List<Note> onRegions(Placed request, @Nullable Regions regions, boolean placed) {
        if (regions != null) {
            return regions.notes();
        }
        return request.regions() == null || placed
                ? List.of()
                : List.of(
                        new Note(
                                "empty_regions",
                                "regions is an empty list, which counts as left out, so this covers the whole text. Check what made the list."));
    }

    private void condition(Condition condition, Letters letters) {
        formulas(
                condition
                        .tests()
                        .flatMap(test -> Stream.of(test.left(), test.right()))
                        .toList(),
                letters);
    }

    private void add(String code, String detail) {
        if (notes.stream().noneMatch(note -> note.code().equals(code))) {
            notes.add(new Note(code, detail));
        }
    }

    private void formulas(Collection<Formula> formulas, Letters letters) {
        formulas.stream()
                .flatMap(Formula::measures)
                .forEach(measure -> ambiguityCode(
                        measure.letters(), false, () -> measure instanceof Measure.Word word ? spelled(word) : ""));
        int gap = alphabet.isNucleotide() ? text.vocabulary().code("N") : Vocabulary.ABSENT;
        if (gap != Vocabulary.ABSENT
                && text.count(gap) > 0
                && formulas.stream().flatMap(Formula::nodes).anyMatch(Notes::dividesByLength)) {
            add(
                    "gaps_in_length",
                    "length counts this text's N too, so a gap reads as poor in every letter. To leave gaps out, divide by [ACGT], as in [GC] / [ACGT].");
        }
        if (letters.hasFoldedCase()) {
            add(
                    "folded_case",
                    "Lower-case letters in a formula count as upper-case ones, so they do not measure a soft mask. The term lowercase does, as in lowercase / length.");
        }
    }

    private static boolean dividesByLength(Formula formula) {
        return formula instanceof Formula.Operation operation
                && operation.operator() == Formula.Operator.DIVIDE
                && growsWithGaps(operation.right());
    }

    /** A divisor such as {@code length - N} has taken the gaps out already. */
    private static boolean growsWithGaps(Formula divisor) {
        return divisor.nodes().anyMatch(Formula.Length.class::isInstance)
                && divisor.measures().noneMatch(measure -> measure.letters().contains('N'));
    }

    private void valuesNotExported(OutputFormat format) {
        if (format == OutputFormat.BED || format == OutputFormat.FASTA || format.hasRecords()) {
            add(
                    "values_not_exported",
                    "The format " + Json.label(format) + " has no place for values. Ask for tsv or ndjson.");
        }
    }

    private void mass(SearchRequest.MassRequest settings, Mass mass, @Nullable BigDecimal value, int charge) {
        zeroTolerance(settings, value);
        weightsReplaceTable(settings, mass.letters());
        unlikelyCharge(charge);
        terminusAsLetter(settings);
    }

    private void unlikelyCharge(int charge) {
        if (Math.abs((long) charge) > GREATEST_LIKELY_CHARGE) {
            add(
                    "unlikely_charge",
                    "A charge of " + charge
                            + " is unlikely. If it is the peak's intensity, leave it out or send the charge.");
        }
    }

    private void terminusAsLetter(SearchRequest.MassRequest mass) {
        if (alphabet.isSequence()
                && Stream.of(mass.fixed(), mass.variable())
                        .anyMatch(
                                changes -> changes != null && (changes.containsKey("n") || changes.containsKey("c")))) {
            add(
                    "terminus_as_letter",
                    "The keys n and c change the letters N and C here, and not a terminus as in Comet. For an end, send mass.modifications with at, such as peptide-n.");
        }
    }

    private static String spelled(Measure.Word word) {
        return word.places().stream()
                .map(place ->
                        (place.size() == 1 ? "%s" : "[%s]").formatted(new String(place.toIntArray(), 0, place.size())))
                .collect(Collectors.joining());
    }

    /** @param motif as it was written, or empty if the letters are in no order */
    private void ambiguityCode(IntList letters, boolean inPattern, Supplier<String> motif) {
        if (!alphabet.isNucleotide()) {
            return;
        }

        for (int i = 0; i < letters.size(); i++) {
            int letter = letters.getInt(i);
            if (AMBIGUITY_CODES.indexOf(letter) >= 0 || (letter == 'N' && inPattern)) {
                add(
                        "ambiguity_code",
                        "The code " + (char) letter + " matches only itself, not the bases that it stands for."
                                + advice(motif.get()));
                return;
            }
        }
    }

    private String advice(String motif) {
        if (motif.isEmpty() || motif.length() > LONGEST_MOTIF) {
            return " Count a group such as [CT] in composition.where, or allow for the code with maxDistance.";
        }
        StringBuilder word = new StringBuilder();
        int depth = 0;
        for (int i = 0; i < motif.length(); i++) {
            char typed = motif.charAt(i);
            depth += typed == '[' ? 1 : typed == ']' ? -1 : 0;
            int letter = typed == '[' || typed == ']' ? typed : alphabet.fold(typed);
            int code = (AMBIGUITY_CODES + "N").indexOf(letter);
            String bases = code < 0 ? "" : READINGS.get(code).replace('T', (char) alphabet.fold('T'));
            word.append(
                    letter < 0 ? "" : code < 0 ? Character.toString(letter) : depth > 0 ? bases : "[" + bases + "]");
        }
        return " To find the letters in this order, search for a composition of the motif's length where word(" + word
                + ") > 0.";
    }

    private void droppedDigits(SearchRequest request, Target target) {
        if (alphabet.isSequence()
                && request.pattern() instanceof Phrase.Typed typed
                && typed.text().length() > target.length()
                && FORMULA.matcher(typed.text()).find()) {
            add(
                    "dropped_digits",
                    "Digits are dropped from a pattern, so each letter of " + Refusal.quote(typed.text())
                            + " counts once. For amounts of letters, send counts, as in {\"A\": 3, \"C\": 1}.");
        }
    }

    private void oddDistance(SearchRequest request) {
        Integer most = request.maxDistance();
        if (most != null && most % 2 == 1) {
            add(
                    "odd_distance",
                    "Distances are even, so maxDistance " + most + " finds what " + (most - 1)
                            + " does. One changed letter costs up to 2 times k; send " + (most + 1L)
                            + " to allow more.");
        }
    }

    private void impossibleBounds(SearchRequest request) {
        SearchRequest.CompositionRequest composition = request.composition();
        Integer length = composition == null ? null : composition.length();
        List<SearchRequest.@Nullable Range> ranges = composition == null ? null : composition.ranges();
        if (length != null
                && ranges != null
                && ranges.stream()
                        .anyMatch(range -> range != null && Objects.requireNonNullElse(range.min(), 0) > length)) {
            add(
                    "impossible_bounds",
                    "A range's min is above the window's length, " + length
                            + ", so nothing can match. Bounds are counts; for a share, send where, as in [GC] >= 70%.");
        }
    }

    private void zeroTolerance(SearchRequest.MassRequest mass, @Nullable BigDecimal value) {
        if (mass.tolerance() == null && mass.ppm() == null && value != null && value.doubleValue() % 1 != 0) {
            add(
                    "zero_tolerance",
                    "With neither tolerance nor ppm, only a window of just this mass, to the last digit, matches."
                            + " Send mass.ppm, such as 10, or mass.tolerance in daltons.");
        }
    }

    private void weightsReplaceTable(SearchRequest.MassRequest mass, IntList weighed) {
        if (alphabet == Alphabet.PROTEIN
                && mass.weights() != null
                && (mass.offset() == null || !Kmers.RESIDUES.chars().allMatch(weighed::contains))) {
            add(
                    "weights_replace_table",
                    "weights replaces the whole table and the water: a residue that it leaves out is in no match, and offset"
                            + " is 0 unless it is given. To change one residue, send mass.fixed, as in {\"C\": 57.021464}.");
        }
    }
}
