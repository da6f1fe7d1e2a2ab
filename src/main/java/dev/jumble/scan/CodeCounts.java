package dev.jumble.scan;

import dev.jumble.query.ParikhVector;
import dev.jumble.text.Vocabulary;
import dev.jumble.text.Weights;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/**
 * A Parikh vector in the terms of one array: its distinct items, numbered from 0, each with a count and the code that
 * stands for it in the array. The items are letters for a text, and factors for a k-encoding.
 */
public final class CodeCounts {
    private final int[] codes;
    private final int[] counts;
    private final int bound;
    private final int length;

    /** Made when first needed. It is immutable, so threads that race only repeat the work. */
    private @Nullable CodePlaces slots;

    /**
     * @param codes distinct, but for any number of {@link Vocabulary#ABSENT}
     * @param bound more than any code in the array
     */
    public CodeCounts(int[] codes, int[] counts, int bound) {
        this.codes = codes;
        this.counts = counts;
        this.bound = bound;
        long total = 0;
        for (int count : counts) {
            total += count;
        }
        length = (int) Math.min(total, Integer.MAX_VALUE);
    }

    public static CodeCounts of(ParikhVector vector, Vocabulary vocabulary) {
        return new CodeCounts(
                codesOf(vector.letters(), vocabulary), vector.counts().toIntArray(), vocabulary.size());
    }

    /** The code of each letter, or ABSENT. */
    public static int[] codesOf(IntList letters, Vocabulary vocabulary) {
        int[] codes = letters.toIntArray();
        for (int i = 0; i < codes.length; i++) {
            codes[i] = vocabulary.code(codes[i]);
        }
        return codes;
    }

    public int size() {
        return codes.length;
    }

    public int code(int item) {
        return codes[item];
    }

    public int count(int item) {
        return counts[item];
    }

    /** The sum of the counts. */
    public int length() {
        return length;
    }

    /** Whether the array lacks one of the items altogether. */
    public boolean hasAbsent() {
        for (int code : codes) {
            if (code == Vocabulary.ABSENT) {
                return true;
            }
        }
        return false;
    }

    /** The sum of a window with just these letters, none of them absent. */
    public short sum(Weights weights) {
        int sum = 0;
        for (int item = 0; item < codes.length; item++) {
            sum += counts[item] * weights.of(codes[item]);
        }
        return (short) sum;
    }

    int bound() {
        return bound;
    }

    public int[] counts() {
        return counts;
    }

    public CodePlaces slots() {
        CodePlaces made = slots;
        if (made == null) {
            made = new CodePlaces(codes, bound);
            slots = made;
        }
        return made;
    }
}
