package dev.jumble.ingest.symbols;

import static dev.jumble.ingest.symbols.SequenceLetters.BASES;
import static dev.jumble.ingest.symbols.SequenceLetters.MASK;
import static dev.jumble.ingest.symbols.SequenceLetters.ONLY_IN_PROTEINS;
import static dev.jumble.ingest.symbols.SequenceLetters.PLAIN_BASES;
import static dev.jumble.ingest.symbols.SequenceLetters.RARE_IN_PROTEINS;

import dev.jumble.ingest.Warnings;
import dev.jumble.text.Alphabet;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** How often each letter from A to Z occurs in sequences, and the alphabet that this suggests. */
final class LetterFrequencies {

    private final long[] counts = new long[SequenceLetters.COUNT];

    static final LetterFrequencies NONE = new LetterFrequencies(letter -> 0);

    /** @param count how often a letter, from 0 for A, occurs */
    LetterFrequencies(IntToLongFunction count) {
        Arrays.setAll(counts, count);
    }

    LetterFrequencies minus(LetterFrequencies part) {
        return new LetterFrequencies(letter -> counts[letter] - part.counts[letter]);
    }

    long total() {
        return count(SequenceLetters.ALL);
    }

    /** @param declared whether the file says that it holds protein or DNA, which stands for RNA too */
    Alphabet alphabet(@Nullable Alphabet declared, Warnings warnings) {
        long letters = total();
        long bases = count(BASES);
        String foreign = String.join(
                ", ", SequenceLetters.spell(present(ONLY_IN_PROTEINS)).split(""));
        if (foreign.isEmpty() && (declared == null ? 2 * bases >= letters : declared == Alphabet.DNA)) {
            if (declared == null && mayBeProtein()) {
                warnings.add("The file was read as nucleotides, but with so many ambiguity codes it may be a protein."
                        + " Say which with alphabet=protein or alphabet=dna.");
            }
            return count("U") > 0 && count("T") == 0 ? Alphabet.RNA : Alphabet.DNA;
        }
        if (bases > 0 && 10 * bases >= 9 * (letters - count(MASK)) && (declared != Alphabet.PROTEIN || bases >= 50)) {
            String cause = declared == Alphabet.PROTEIN
                    ? "it declares amino acids"
                    : foreign.isEmpty() ? "it is mostly X" : "it also has " + foreign;
            warnings.add("Nearly all letters are bases, but the file was read as protein because " + cause
                    + ". If it is DNA, upload it with alphabet=dna"
                    + (foreign.isEmpty() ? "." : " to see the line at fault."));
        } else if (declared == Alphabet.DNA) {
            warnings.add("The file declares nucleotides, but was read as protein because it has " + foreign
                    + ". Upload it with alphabet=dna to see the line at fault.");
        } else if (declared == null
                && count("JO") > 0
                && 20 * count(RARE_IN_PROTEINS) > letters
                && 3 * count("AEIOU") > letters) {
            warnings.add("The file was read as protein, but its letters are more like those of words. If it is prose,"
                    + " use format=plain; if not, alphabet=protein says so.");
        }
        return Alphabet.PROTEIN;
    }

    /** Silks and other glycine-rich proteins have only letters that DNA has too, but hardly any C or T. */
    private boolean mayBeProtein() {
        long known = total() - count("NX");
        long ambiguous = known - count(PLAIN_BASES);
        return ambiguous > 1 && (4 * ambiguous > known || (30 * ambiguous > known && 8 * count("CTU") < known));
    }

    private long count(String letters) {
        return count(SequenceLetters.of(letters));
    }

    /** How often the letters of a set of {@link SequenceLetters} occur between them. */
    long count(int set) {
        long sum = 0;
        for (int left = set; left != 0; left &= left - 1) {
            sum += counts[Integer.numberOfTrailingZeros(left)];
        }
        return sum;
    }

    /** Those letters of the set that occur. */
    int present(int set) {
        int found = 0;
        for (int left = set; left != 0; left &= left - 1) {
            found |= counts[Integer.numberOfTrailingZeros(left)] > 0 ? Integer.lowestOneBit(left) : 0;
        }
        return found;
    }
}
