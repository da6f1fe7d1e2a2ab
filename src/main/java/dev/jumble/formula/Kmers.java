package dev.jumble.formula;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Text;
import dev.jumble.text.Vocabulary;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** All words of one length over a text's usual letters, as the columns of a table. A word's number is its letters' digits, a few bits each. */
public final class Kmers {
    public static final String RESIDUES = "ACDEFGHIKLMNPQRSTVWY";
    private static final int MOST = 10_000;

    /** A column's name and its place in each writer and sheet. */
    private static final int BYTES_PER_WORD = 1024;

    final int length;
    final int bits;

    /** By code: its digit, or -1. */
    final int[] digits;

    /** By column: its word's number, and that of the reverse complement. */
    final IntList forward = new IntArrayList();

    final IntList reverse = new IntArrayList();
    final boolean canonical;
    private final List<String> names = new ArrayList<>();

    public Kmers(Text text, int length, boolean canonical, Allowance memory) {
        this.length = length;
        this.canonical = canonical;
        Alphabet alphabet = text.alphabet();
        Vocabulary vocabulary = text.vocabulary();
        if (canonical && !alphabet.isNucleotide()) {
            throw Refusal.invalid(
                    "canonical",
                    "Only dna and rna have reverse complements, and this text's alphabet is " + alphabet.label() + ".");
        }
        String usual = alphabet == Alphabet.PROTEIN ? RESIDUES : alphabet == Alphabet.RNA ? "ACGU" : "ACGT";
        int size = alphabet.isSequence() ? usual.length() : vocabulary.size();
        double words = Math.pow(size, length);
        if (words > (canonical ? 2 * MOST : MOST)) {
            throw Refusal.invalid(
                    "kmers",
                    size + " symbols make more than " + MOST + " words of length " + length
                            + ". Lower kmers, or name words in values, as in word(CG).");
        }
        List<String> letters = alphabet.isSequence()
                ? usual.chars().mapToObj(Character::toString).toList()
                : IntStream.range(0, size)
                        .mapToObj(vocabulary::spelling)
                        .sorted(Comparator.comparing(
                                letter -> letter.codePoints().toArray(), Arrays::compare))
                        .toList();
        bits = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, size) - 1);
        digits = memory.ints(Math.max(1 << Byte.SIZE, vocabulary.size()));
        Arrays.fill(digits, -1);
        for (int digit = 0; digit < size; digit++) {
            int code = vocabulary.code(letters.get(digit));
            if (code != Vocabulary.ABSENT) {
                digits[code] = digit;
            }
        }
        for (int rank = 0; rank < words; rank++) {
            addColumn(rank, letters, alphabet == Alphabet.TOKENS ? " " : "", memory);
        }
    }

    /** The digits of complementary bases add up to 3. */
    private void addColumn(int rank, List<String> letters, String gap, Allowance memory) {
        String[] word = new String[length];
        int number = 0;
        int turned = 0;
        for (int place = 0, rest = rank; place < length; place++, rest /= letters.size()) {
            int digit = rest % letters.size();
            word[length - 1 - place] = letters.get(digit);
            number |= digit << (bits * place);
            turned = (turned << bits) | (letters.size() - 1 - digit);
        }
        if (!canonical || number <= turned) {
            String name = String.join(gap, word);
            memory.charge(BYTES_PER_WORD + 32L * name.length());
            names.add(name);
            forward.add(number);
            reverse.add(turned);
        }
    }

    /** In sorted order. */
    public List<String> names() {
        return names;
    }
}
