package dev.jumble.request;

import static dev.jumble.request.MassReader.decimal;
import static dev.jumble.request.MassReader.invalid;

import dev.jumble.api.Fields;
import dev.jumble.api.SearchRequest.Modification;
import dev.jumble.limits.Refusal;
import dev.jumble.query.Letters;
import dev.jumble.query.Phrase;
import dev.jumble.query.mass.Chain;
import dev.jumble.query.mass.Change;
import dev.jumble.query.mass.DecimalTable;
import dev.jumble.query.mass.Monomers;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Text;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a table of weights. The fields {@code fixed} and {@code variable} become changes like those of {@code modifications}. */
final class WeightsReader {
    private static final int MOST_CHANGES = 12;
    private static final int LONGEST_NAME = 100;

    /** The fields that decide a table. */
    record Asked(
            @Nullable Map<String, @Nullable BigDecimal> weights,
            boolean average,
            @Nullable Map<String, @Nullable BigDecimal> fixed,
            @Nullable Map<String, @Nullable BigDecimal> variable,
            @Nullable List<@Nullable Modification> modifications,
            int maxVariable,
            boolean rnase,
            boolean clips,
            boolean circular) {}

    private record Given(String field, Change change) {}

    private final Text text;
    private final Alphabet alphabet;
    private final Letters letters;

    /** How the letters that were keys were typed. */
    private final Map<Integer, String> keys = new HashMap<>();

    WeightsReader(Text text, Letters letters) {
        this.text = text;
        alphabet = text.alphabet();
        this.letters = letters;
    }

    DecimalTable read(Asked asked) {
        Map<Integer, BigDecimal> weights =
                asked.weights == null ? monomers(asked) : byLetter(asked.weights, "mass.weights");
        if (weights.isEmpty()) {
            throw invalid("Only protein, dna and rna have default weights, and this text's alphabet is "
                    + alphabet.label() + ". Give mass.weights.");
        }
        if (weights.values().stream().anyMatch(weight -> weight.signum() <= 0)) {
            throw invalid("Each of mass.weights must be positive. Leave out a letter that may be in no match.");
        }

        List<Given> given = Stream.of(
                        shorthand(asked.fixed, true), shorthand(asked.variable, false), listed(asked.modifications))
                .flatMap(List::stream)
                .sorted(Comparator.comparing(one -> !one.change.fixed()))
                .toList();
        List<Change> changes = new ArrayList<>();
        for (Given one : given) {
            one.change.letters().forEach((int letter) -> apply(one, letter, weights));
            if (!one.change.fixed() || one.change.at() != Change.Site.ANYWHERE) {
                changes.add(one.change);
            }
        }
        long variable = changes.stream().filter(change -> !change.fixed()).count();
        if (variable > MOST_CHANGES) {
            throw invalid("mass.variable and mass.modifications may have " + MOST_CHANGES + " variable changes, not "
                    + variable + ". Search for the others apart.");
        }

        Chain chain = chain(asked, changes, weights);
        if (asked.rnase && !asked.circular && asked.weights == null) {
            // An RNase leaves a phosphate where it cuts, and the chain's own 3' end has none.
            changes.add(new Change(
                    "3'-OH", Monomers.phosphate(asked.average).negate(), IntList.of(), Change.Site.PROTEIN_C, true));
        }
        return new DecimalTable(weights, changes, asked.maxVariable, chain);
    }

    private Chain chain(Asked asked, List<Change> changes, Map<Integer, BigDecimal> weights) {
        boolean protein = alphabet == Alphabet.PROTEIN;
        if (asked.clips && !protein) {
            throw invalid("mass.clipMethionine is for protein, and this text's alphabet is " + alphabet.label() + ".");
        }
        if (asked.circular
                && (asked.clips
                        || changes.stream().anyMatch(change -> change.at().endsChain()))) {
            throw invalid(
                    "A circle has no ends. Leave out circular, or mass.clipMethionine and the changes at protein-n and protein-c.");
        }
        return new Chain(protein && !weights.containsKey(Chain.STOP), asked.clips, asked.circular);
    }

    /** What an RNase cuts is RNA, even if it is spelled with T. */
    private Map<Integer, BigDecimal> monomers(Asked asked) {
        Map<Integer, BigDecimal> weights = new HashMap<>();
        Monomers.of(asked.rnase ? Alphabet.RNA : alphabet, asked.average)
                .forEach((letter, weight) -> weights.put(alphabet.fold(letter), weight));
        return weights;
    }

    /** Checks a change on one of its letters. A fixed change of residues becomes part of the weight. */
    private void apply(Given given, int letter, Map<Integer, BigDecimal> weights) {
        String typed = Refusal.quote(keys.getOrDefault(letter, spelling(letter)));
        BigDecimal weight = weights.get(letter);
        if (weight == null) {
            throw invalid(
                    given.field + " changes " + typed + ", which has no weight. Give the whole table in mass.weights.");
        }
        BigDecimal changed = weight.add(given.change.mass());
        if (given.change.at() == Change.Site.ANYWHERE && changed.signum() <= 0) {
            throw invalid(given.field + " would leave " + typed + " no positive weight. A change is added to its "
                    + weight.toPlainString() + ", so give one above minus that.");
        }
        if (given.change.at() == Change.Site.ANYWHERE && given.change.fixed()) {
            weights.put(letter, changed);
        }
    }

    private String spelling(int letter) {
        if (alphabet != Alphabet.TOKENS) {
            return Character.toString(letter);
        }
        return letter < text.vocabulary().size() ? text.vocabulary().spelling(letter) : "a token";
    }

    private List<Given> shorthand(@Nullable Map<String, @Nullable BigDecimal> given, boolean fixed) {
        String field = fixed ? "mass.fixed" : "mass.variable";
        List<Given> changes = new ArrayList<>();
        byLetter(Objects.requireNonNullElse(given, Map.of()), field)
                .forEach((letter, mass) -> changes.add(new Given(
                        field,
                        new Change(spelling(letter), mass, IntList.of((int) letter), Change.Site.ANYWHERE, fixed))));
        return changes;
    }

    private List<Given> listed(@Nullable List<@Nullable Modification> given) {
        List<Given> changes = new ArrayList<>();
        if (given != null && given.size() > MOST_CHANGES) {
            throw invalid("mass.modifications may have " + MOST_CHANGES + " changes, not " + given.size()
                    + ". Search for the others apart.");
        }
        for (int i = 0; given != null && i < given.size(); i++) {
            String field = "mass.modifications[" + i + "]";
            Modification one = Fields.required(given.get(i), field);
            String name = Fields.required(one.name(), field + ".name");
            if (name.isBlank() || name.length() > LONGEST_NAME) {
                throw invalid(field + ".name must have 1 to " + LONGEST_NAME + " characters.");
            }
            Change.Site at = Objects.requireNonNullElse(one.at(), Change.Site.ANYWHERE);
            IntList carriers = letters(one.letters(), field + ".letters", letters);
            if (at == Change.Site.ANYWHERE && carriers.isEmpty()) {
                throw invalid(field + " needs letters, such as STY, or an end in at, such as peptide-n.");
            }
            changes.add(new Given(
                    field,
                    new Change(name, decimal(one.mass(), field + ".mass"), carriers, at, Fields.isSet(one.fixed()))));
        }
        return changes;
    }

    /** Each once, and none if the field was left out. */
    static IntList letters(@Nullable String typed, String field, Letters letters) {
        return typed == null || typed.isEmpty()
                ? IntList.of()
                : IntArrayList.toList(IntStream.of(letters.of(new Phrase.Typed(typed), field))
                        .distinct()
                        .sorted());
    }

    private Map<Integer, BigDecimal> byLetter(Map<String, @Nullable BigDecimal> given, String field) {
        Map<Integer, BigDecimal> numbers = new TreeMap<>();
        given.forEach((key, written) -> {
            BigDecimal number = decimal(Fields.required(written, field + "[]"), field);
            int letter = letters.one(key, field);
            keys.put(letter, key);
            if (numbers.computeIfAbsent(letter, unused -> number).compareTo(number) != 0) {
                throw invalid(field + " gives " + Refusal.quote(key)
                        + " two numbers, under spellings that are one letter here.");
            }
        });
        return numbers;
    }
}
