package dev.jumble.query;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.LongStream;

/** How often each letter occurs: the letters ascending, each with a positive count. */
public record ParikhVector(IntList letters, IntList counts) {
    public static ParikhVector of(int[] word) {
        int[] ascii = new int[1 << 7];
        int outside = 0;
        for (int letter : word) {
            outside |= letter & -ascii.length;
            ascii[letter & (ascii.length - 1)]++;
        }
        return outside == 0
                ? ofCounts(ascii)
                : of(word, LongStream.generate(() -> 1).limit(word.length).toArray());
    }

    private static ParikhVector ofCounts(int[] byLetter) {
        IntList letters = new IntArrayList();
        IntList counts = new IntArrayList();
        for (int letter = 0; letter < byLetter.length; letter++) {
            if (byLetter[letter] > 0) {
                letters.add(letter);
                counts.add(byLetter[letter]);
            }
        }
        return new ParikhVector(letters, counts);
    }

    /** Adds up non-negative counts of letters in any order. A total past any record's length is held as the greatest int. */
    public static ParikhVector of(int[] letters, long[] counts) {
        long[] pairs = new long[letters.length];
        Arrays.setAll(pairs, i -> (long) letters[i] << 32 | Math.min(counts[i], Integer.MAX_VALUE));
        Arrays.sort(pairs);
        IntList distinct = new IntArrayList(pairs.length);
        IntList totals = new IntArrayList(pairs.length);
        long total = 0;
        for (int i = 0; i < pairs.length; i++) {
            total += (int) pairs[i];
            if (total > 0 && (i + 1 == pairs.length || pairs[i + 1] >> 32 != pairs[i] >> 32)) {
                distinct.add((int) (pairs[i] >> 32));
                totals.add((int) Math.min(total, Integer.MAX_VALUE));
                total = 0;
            }
        }
        return new ParikhVector(distinct, totals);
    }

    /** The sum of the counts, or the greatest int if it is more. */
    public int length() {
        long length = 0;
        for (int i = 0; i < counts.size(); i++) {
            length += counts.getInt(i);
        }
        return (int) Math.min(length, Integer.MAX_VALUE);
    }

    ParikhVector map(IntUnaryOperator letter) {
        return of(
                letters.intStream().map(letter).toArray(),
                counts.intStream().asLongStream().toArray());
    }
}
