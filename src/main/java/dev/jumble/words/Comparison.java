package dev.jumble.words;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Deadline;
import dev.jumble.limits.Meter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How far two words are k-abelian equivalent. It sorts the suffixes of both together and reads every figure from that
 * order, in linear time and about 16 bytes a symbol.
 *
 * @param equivalent whether every factor of length at most k is as frequent in one word as in the other
 * @param distance the sum of the absolute differences between the counts of the factors of length k
 * @param extendedEquivalent whether the lengths are equal and the distance is 0
 * @param identical whether the words are the same
 * @param maxK the largest k with equivalence: 0 for none, null for identical words
 */
public record Comparison(
        boolean equivalent,
        long distance,
        boolean extendedEquivalent,
        boolean identical,
        @Nullable Integer maxK) {

    /** Compares two words whose symbols are non-negative numbers in one common numbering. */
    public static Comparison of(int[] a, int[] b, int k, Deadline deadline, Allowance memory) {
        ArgumentChecks.requireSymbols("a", a);
        ArgumentChecks.requireSymbols("b", b);
        ArgumentChecks.requireAtLeast("k", k, 1);
        Word.requireWithinReach((long) a.length + b.length);
        if (Arrays.equals(a, b)) {
            return new Comparison(true, 0, true, true, null);
        }
        Word joined = join(a, b, memory);
        deadline.check();
        if (k == 1) {
            long distance = letterDistance(joined, a.length, memory);
            if (distance > 0) {
                return new Comparison(false, distance, false, false, 0);
            }
        }
        Meter meter = deadline.meter();
        SortedSuffixes suffixes = new SortedSuffixes(joined, memory, meter);
        boolean sameLength = a.length == b.length;
        long distance = distance(suffixes, a.length, joined.length(), k, meter);
        int maxK = sameLength ? maxK(suffixes, a.length, meter) : 0;
        return new Comparison(k <= maxK, distance, sameLength && distance == 0, false, maxK);
    }

    /** The first word, a separator below every other letter, and the second word. */
    private static Word join(int[] a, int[] b, Allowance memory) {
        int[] symbols = memory.ints(a.length + 1 + b.length);
        System.arraycopy(a, 0, symbols, 0, a.length);
        System.arraycopy(b, 0, symbols, a.length + 1, b.length);
        symbols[a.length] = a[0];
        int alphabetSize = Word.rankInPlace(symbols, memory).alphabetSize();
        Arrays.setAll(symbols, i -> i == a.length ? 0 : symbols[i] + 1);
        return new Word(symbols, alphabetSize + 1);
    }

    private static long letterDistance(Word joined, int separator, Allowance memory) {
        int[] balances = memory.ints(joined.alphabetSize());
        int[] letters = joined.letters();
        for (int i = 0; i < letters.length; i++) {
            balances[letters[i]] += Integer.signum(separator - i);
        }
        return Arrays.stream(balances).mapToLong(Math::abs).sum();
    }

    /** The occurrences of one factor are neighbours in the order, so each group adds its own imbalance. */
    private static long distance(SortedSuffixes suffixes, int separator, int total, int k, Meter meter) {
        long distance = 0;
        int balance = 0;
        for (int rank = 0; rank < total; rank++) {
            int start = suffixes.start(rank);
            if (suffixes.shared(start) < k) {
                distance += Math.abs(balance);
                balance = 0;
            }
            if ((start <= separator ? separator : total) - start >= k) {
                balance += Integer.signum(separator - start);
            }
            meter.spend(1);
        }
        return distance + Math.abs(balance);
    }

    /**
     * Words of one length are k-abelian equivalent just when their suffixes, cut to k symbols, form the same multiset.
     * That holds when the two words have given equally many suffixes at each place in the order where the cut suffixes
     * change. So k may be as large as the least common prefix at any place that is out of balance.
     */
    private static int maxK(SortedSuffixes suffixes, int length, Meter meter) {
        int maxK = length;
        int balance = 0;
        for (int rank = 0; rank <= 2 * length; rank++) {
            int start = suffixes.start(rank);
            int shared = suffixes.shared(start);
            // A suffix that ends both words sorts twice in a row, and no cut tells the two apart.
            boolean twin = start + shared == length && rank > 0 && suffixes.start(rank - 1) == start + length + 1;
            if (balance != 0 && !twin) {
                maxK = Math.min(maxK, shared);
            }
            balance += Integer.signum(length - start);
            meter.spend(1);
        }
        return maxK;
    }
}
