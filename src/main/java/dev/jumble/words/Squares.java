package dev.jumble.words;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import java.util.BitSet;
import java.util.function.LongSupplier;

/**
 * Where two neighbouring blocks of a given length are k-abelian equivalent: linear time for each length, and linear
 * memory for all of them together.
 *
 * <p>Blocks are equivalent when they begin with the same k-1 symbols and hold the same factors of length k. The factors
 * that straddle the two belong to neither, so the compared windows of the k-encoding lie k-1 places apart.
 */
final class Squares {
    private static final int STARTS_BETWEEN_CHECKS = 1 << 16;

    private final int[] letters;
    private final int k;
    private final Fingerprints factors;
    private final BitSet starts;
    private final Meter meter;

    /** For the current root length: from the latest start tried up to here, each letter recurs one root later. */
    private int periodicUntil;

    Squares(Word word, int k, int longestRoot, LongSupplier scatter, Allowance memory, Meter meter) {
        this.k = k;
        this.meter = meter;
        letters = word.letters();
        Word encoding = k == 1 || demandsEquality(longestRoot) ? word : encode(word, k, memory, meter);
        factors = new Fingerprints(encoding, longestRoot, scatter, memory, meter);
        memory.charge(letters.length / 8 + 8);
        starts = new BitSet(letters.length);
    }

    private static Word encode(Word word, int k, Allowance memory, Meter meter) {
        SortedSuffixes suffixes = new SortedSuffixes(word, memory, meter);
        Word encoding = suffixes.encoding(k, memory);
        memory.release(suffixes.memoryBytes());
        return encoding;
    }

    /** Below 2k symbols, the two ends and the letter counts leave no freedom. */
    private boolean demandsEquality(int root) {
        return root < 2L * k;
    }

    /** The starts of the squares with this root length. The next call reuses the set. */
    BitSet starts(int root) {
        starts.clear();
        periodicUntil = 0;
        int end = letters.length - 2 * root + 1;
        for (int from = 0; from < end; from += STARTS_BETWEEN_CHECKS) {
            int to = Math.min(end, from + STARTS_BETWEEN_CHECKS);
            if (demandsEquality(root)) {
                markEqual(from, to, root);
            } else {
                markEquivalent(from, to, root);
            }
            meter.spend(to - from);
        }
        return starts;
    }

    private void markEqual(int from, int to, int root) {
        for (int start = from; start < to; start++) {
            if (beginAlike(start, root, root)) {
                starts.set(start);
            }
        }
    }

    private void markEquivalent(int from, int to, int root) {
        int width = root - k + 1;
        int start = factors.nextAgreement(from, to, root, width);
        while (start < to) {
            if (beginAlike(start, root, k - 1) && factors.confirm(start, start + root, width)) {
                starts.set(start);
            }
            start = factors.nextAgreement(start + 1, to, root, width);
        }
    }

    /** Whether the two blocks share a prefix of this length. Starts only grow, so no match is compared twice. */
    private boolean beginAlike(int start, int root, int length) {
        int at = Math.max(periodicUntil, start);
        while (at < start + length && letters[at] == letters[at + root]) {
            at++;
        }
        periodicUntil = at;
        return at >= start + length;
    }
}
