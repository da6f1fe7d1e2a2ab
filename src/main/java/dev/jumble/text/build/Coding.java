package dev.jumble.text.build;

import dev.jumble.text.Alphabet;
import dev.jumble.text.Commonest;
import dev.jumble.text.Planes;
import dev.jumble.text.Symbols;
import dev.jumble.text.Vocabulary;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** How a text's segments are packed: how many codes it has, and which of them are the digits of its {@link Planes}. */
public final class Coding {
    /** The bases by digit. An upload packs them so before it knows the alphabet. */
    private static final String BASES = "ACTG";

    private final int letters;
    private final int[] digitCodes;

    Coding(int letters, int[] digitCodes) {
        this.letters = letters;
        this.digitCodes = digitCodes;
    }

    /**
     * The digits are the bases, however many N a draft assembly has. The commonest other letters take those that are left.
     *
     * @param count how often a code occurs; it is not asked if the text has all four bases
     */
    public Coding(Alphabet alphabet, Vocabulary vocabulary, IntToLongFunction count) {
        this(vocabulary.size(), new int[Planes.DIGITS]);
        Arrays.setAll(
                digitCodes,
                digit -> alphabet.isNucleotide()
                        ? vocabulary.code(alphabet.fold(BASES.charAt(digit)))
                        : Vocabulary.ABSENT);
        IntList taken = IntArrayList.wrap(digitCodes);
        if (canPack() && taken.contains(Vocabulary.ABSENT)) {
            for (int code : Commonest.of(
                    letters, Planes.DIGITS, other -> taken.contains(other) ? 0 : count.applyAsLong(other))) {
                if (taken.contains(Vocabulary.ABSENT)) {
                    digitCodes[taken.indexOf(Vocabulary.ABSENT)] = code;
                }
            }
            IntArrays.swap(
                    digitCodes,
                    0,
                    IntStream.range(0, Planes.DIGITS)
                            .filter(digit -> digitCodes[digit] != Vocabulary.ABSENT)
                            .findFirst()
                            .orElse(0));
        }
    }

    int letters() {
        return letters;
    }

    int[] digitCodes() {
        return digitCodes;
    }

    boolean canPack() {
        return Symbols.widthFor(letters) == 1;
    }
}
