package dev.jumble.node;

import dev.jumble.api.Note;
import dev.jumble.api.SearchRequest;
import dev.jumble.limits.Refusal;
import dev.jumble.query.Phrase;
import dev.jumble.query.Query;
import dev.jumble.query.Target;
import dev.jumble.text.Alphabet;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds what is valid in a search but probably not what was meant. */
final class Notes {
    /** A letter with a count straight after it, or nothing but letters and counts by turns. A numbered sequence has neither. */
    private static final Pattern FORMULA = Pattern.compile("[A-Za-z]\\d|\\A(?:\\s*+[A-Za-z]\\s++\\d++)++\\s*+\\z");

    private static final String AMBIGUITY_CODES = "RYKMBVDHSWX";

    private static final String RESIDUES = "ACDEFGHIKLMNPQRSTVWY";

    private final SearchRequest request;
    private final Alphabet alphabet;
    private final List<Note> notes = new ArrayList<>(0);

    private Notes(SearchRequest request, Alphabet alphabet) {
        this.request = request;
        this.alphabet = alphabet;
    }

    static List<Note> on(SearchRequest request, Query query, Alphabet alphabet) {
        Notes found = new Notes(request, alphabet);
        found.ambiguityCode(query.target());
        found.droppedDigits(query.target());
        found.oddDistance();
        found.impossibleBounds();
        if (request.mass() != null) {
            found.zeroTolerance(request.mass());
            found.weightsReplaceTable(request.mass(), query.target().letters());
        }
        return found.notes;
    }

    private void ambiguityCode(Target target) {
        if (!alphabet.isNucleotide()) {
            return;
        }
        IntList letters = target.letters();
        for (int i = 0; i < letters.size(); i++) {
            int letter = letters.getInt(i);
            if (AMBIGUITY_CODES.indexOf(letter) >= 0 || (letter == 'N' && request.pattern() != null)) {
                notes.add(
                        new Note(
                                "ambiguity_code",
                                "The code " + (char) letter + " matches only itself, not the bases that it stands for."
                                        + " Send each reading as a query of a batch, allow for it with maxDistance, or count a group such as [CT] in composition.where."));
                return;
            }
        }
    }

    private void droppedDigits(Target target) {
        if (alphabet.isSequence()
                && request.pattern() instanceof Phrase.Typed typed
                && typed.text().length() > target.length()
                && FORMULA.matcher(typed.text()).find()) {
            notes.add(new Note(
                    "dropped_digits",
                    "Digits are dropped from a pattern, so each letter of " + Refusal.quote(typed.text())
                            + " counts once. For amounts of letters, send counts, as in {\"A\": 3, \"C\": 1}."));
        }
    }

    private void oddDistance() {
        Integer most = request.maxDistance();
        if (most != null && most % 2 == 1) {
            notes.add(new Note(
                    "odd_distance",
                    "Distances are even, so maxDistance " + most + " finds what " + (most - 1)
                            + " does. One changed letter costs up to 2 times k; send " + (most + 1L)
                            + " to allow more."));
        }
    }

    private void impossibleBounds() {
        SearchRequest.CompositionRequest composition = request.composition();
        Integer length = composition == null ? null : composition.length();
        List<SearchRequest.@Nullable Range> ranges = composition == null ? null : composition.ranges();
        if (length != null
                && ranges != null
                && ranges.stream()
                        .anyMatch(range -> range != null && Objects.requireNonNullElse(range.min(), 0) > length)) {
            notes.add(
                    new Note(
                            "impossible_bounds",
                            "A range's min is above the window's length, " + length
                                    + ", so nothing can match. Bounds are counts; for a share, send where, as in [GC] >= 70%."));
        }
    }

    private void zeroTolerance(SearchRequest.MassRequest mass) {
        if (mass.tolerance() == null
                && mass.ppm() == null
                && mass.value() != null
                && mass.value().doubleValue() % 1 != 0) {
            notes.add(new Note(
                    "zero_tolerance",
                    "With neither tolerance nor ppm, only a window of just this mass, to the last digit, matches."
                            + " Send mass.ppm, such as 10, or mass.tolerance in daltons."));
        }
    }

    private void weightsReplaceTable(SearchRequest.MassRequest mass, IntList weighed) {
        if (alphabet == Alphabet.PROTEIN
                && mass.weights() != null
                && (mass.offset() == null || !RESIDUES.chars().allMatch(weighed::contains))) {
            notes.add(
                    new Note(
                            "weights_replace_table",
                            "weights replaces the whole table and the water: a residue that it leaves out is in no match, and offset"
                                    + " is 0 unless it is given. To change one residue, send mass.fixed, as in {\"C\": 57.021464}."));
        }
    }
}
