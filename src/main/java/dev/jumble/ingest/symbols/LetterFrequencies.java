package dev.jumble.ingest.symbols;

import dev.jumble.ingest.Warnings;
import dev.jumble.text.Alphabet;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How often each letter from A to Z occurs in sequences, and the alphabet that this suggests. */
final class LetterFrequencies {
    static final int LETTERS = 26;

    private final long[] counts;

    LetterFrequencies(long[] counts) {
        this.counts = counts;
    }

    LetterFrequencies minus(LetterFrequencies part) {
        return new LetterFrequencies(IntStream.range(0, LETTERS)
                .mapToLong(i -> counts[i] - part.counts[i])
                .toArray());
    }

    long total() {
        return Arrays.stream(counts).sum();
    }

    /** @param declared whether the file says that it holds protein or DNA, which stands for RNA too */
    Alphabet alphabet(@Nullable Alphabet declared, Warnings warnings) {
        long letters = total();
        long bases = count("ACGTUN");
        String foreign = IntStream.rangeClosed('A', 'Z')
                .filter(letter -> Alphabet.DNA.fold(letter) < 0)
                .mapToObj(Character::toString)
                .filter(letter -> count(letter) > 0)
                .collect(Collectors.joining(", "));
        if (foreign.isEmpty() && (declared == null ? 2 * bases >= letters : declared == Alphabet.DNA)) {
            if (declared == null && mayBeProtein()) {
                warnings.add("The file was read as nucleotides, but with so many ambiguity codes it may be a protein."
                        + " Say which with alphabet=protein or alphabet=dna.");
            }
            return count("U") > 0 && count("T") == 0 ? Alphabet.RNA : Alphabet.DNA;
        }
        if (bases > 0 && 10 * bases >= 9 * (letters - count("X")) && (declared != Alphabet.PROTEIN || bases >= 50)) {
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
                && 20 * count("BJOUZ") > letters
                && 3 * count("AEIOU") > letters) {
            warnings.add("The file was read as protein, but its letters are more like those of words. If it is prose,"
                    + " use format=plain; if not, alphabet=protein says so.");
        }
        return Alphabet.PROTEIN;
    }

    /** Silks and other glycine-rich proteins have only letters that DNA has too, but hardly any C or T. */
    private boolean mayBeProtein() {
        long known = total() - count("NX");
        long ambiguous = known - count("ACGTU");
        return ambiguous > 1 && (4 * ambiguous > known || (30 * ambiguous > known && 8 * count("CTU") < known));
    }

    private long count(String letters) {
        return letters.chars().mapToLong(letter -> counts[letter - 'A']).sum();
    }
}
