package dev.jumble.words;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * A non-empty word whose letters are its symbols' ranks, so that an array can be indexed by letter. It takes four bytes
 * a symbol. Ranking takes linear time, and a logarithmic factor more when the symbols are sparse.
 */
public final class Word {
    /** The most symbols that one analysis takes, in one word or in two together. */
    public static final int MAX_LENGTH = 200_000_000;

    private final int[] letters;
    private final int alphabetSize;

    public Word(int[] letters, int alphabetSize) {
        this.letters = letters;
        this.alphabetSize = alphabetSize;
    }

    /** Ranks any non-negative numbers. The array is neither changed nor kept. */
    public static Word of(int[] symbols, Allowance memory) {
        ArgumentChecks.requireSymbols("word", symbols);
        requireWithinReach(symbols.length);
        memory.charge(4L * symbols.length);
        return rankInPlace(symbols.clone(), memory);
    }

    /** Refuses a length past {@link #MAX_LENGTH}, which lets a caller ask before it copies a region out of a text. */
    public static void requireWithinReach(long length) {
        if (length > MAX_LENGTH) {
            throw Refusal.tooLarge("An analysis takes at most " + MAX_LENGTH + " symbols, and this one has " + length
                    + ". Choose a shorter region.");
        }
    }

    public static Word rankInPlace(int[] symbols, Allowance memory) {
        int greatest = Arrays.stream(symbols).max().orElseThrow();
        boolean dense = greatest < symbols.length;
        int[] scratch = memory.ints(dense ? greatest + 1 : symbols.length);
        int distinct = dense ? rankByTable(symbols, scratch) : rankBySorting(symbols, scratch);
        memory.release(4L * scratch.length);
        return new Word(symbols, distinct);
    }

    private static int rankByTable(int[] symbols, int[] ranks) {
        for (int symbol : symbols) {
            ranks[symbol] = 1;
        }
        int distinct = 0;
        for (int symbol = 0; symbol < ranks.length; symbol++) {
            if (ranks[symbol] != 0) {
                ranks[symbol] = distinct++;
            }
        }
        Arrays.setAll(symbols, i -> ranks[symbols[i]]);
        return distinct;
    }

    private static int rankBySorting(int[] symbols, int[] sorted) {
        System.arraycopy(symbols, 0, sorted, 0, symbols.length);
        IntArrays.radixSort(sorted);
        int distinct = 1;
        for (int i = 1; i < sorted.length; i++) {
            if (sorted[i] != sorted[distinct - 1]) {
                sorted[distinct++] = sorted[i];
            }
        }
        for (int i = 0; i < symbols.length; i++) {
            symbols[i] = Arrays.binarySearch(sorted, 0, distinct, symbols[i]);
        }
        return distinct;
    }

    public int length() {
        return letters.length;
    }

    /** The number of distinct symbols. */
    public int alphabetSize() {
        return alphabetSize;
    }

    /** The word's own array, which callers only read. */
    public int[] letters() {
        return letters;
    }

    /** How often each letter occurs. The result stays charged. */
    public int[] parikhVector(Allowance memory) {
        int[] counts = memory.ints(alphabetSize);
        for (int letter : letters) {
            counts[letter]++;
        }
        return counts;
    }
}
