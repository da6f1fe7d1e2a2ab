package dev.jumble.ingest.symbols;

import dev.jumble.ingest.charset.Bytes;
import dev.jumble.text.Alphabet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a base and a protein's letter look like, for every guess about a file. A set of letters is an int with a bit for
 * each, from the lowest for A. Which letters a text may hold at all is for {@link Alphabet#fold} to say.
 */
public final class SequenceLetters {
    static final int COUNT = 26;
    static final int ALL = (1 << COUNT) - 1;

    static final int DNA_BASES = of("ACGT");
    static final int RNA_BASES = of("ACGU");
    static final int PLAIN_BASES = DNA_BASES | RNA_BASES;

    /** What nearly all of a nucleotide sequence is made of. */
    public static final int BASES = PLAIN_BASES | of("N");

    /** It masks either kind of sequence, and so tells nothing. */
    static final int MASK = of("X");

    /** The letters that are not even ambiguity codes of bases. */
    static final int ONLY_IN_PROTEINS = IntStream.range(0, COUNT)
            .filter(letter -> Alphabet.DNA.fold('A' + letter) < 0)
            .map(letter -> 1 << letter)
            .sum();

    /** Proteins hardly ever have these, which make up an eighth of English. */
    static final int RARE_IN_PROTEINS = of("BJOUZ");

    /** The twenty amino acids, and X. */
    public static final int RESIDUES = ALL & ~RARE_IN_PROTEINS;

    private SequenceLetters() {}

    public static int of(String capitals) {
        return capitals.chars().map(letter -> 1 << (letter - 'A')).sum();
    }

    /** Whether a character is one of the set's letters, in either case. */
    static boolean has(int set, int character) {
        return Bytes.isLetter(character) && (set & (1 << ((character | 0x20) - 'a'))) != 0;
    }

    public static boolean isBase(int character) {
        return has(BASES, character);
    }

    /** The set's letters in capitals, in order. */
    public static String spell(int set) {
        return IntStream.rangeClosed('A', 'Z')
                .filter(letter -> has(set, letter))
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
    }
}
