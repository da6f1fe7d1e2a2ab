package dev.jumble.words;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.function.LongSupplier;

/**
 * Sorts the factors of one length into k-abelian classes, with a hash table that holds one member of each.
 *
 * <p>Only one occurrence of each distinct factor is looked up, in expected constant time. One that meets a member with
 * its fingerprint is then confirmed, which costs its length unless the fingerprints are exact.
 */
final class FactorClasses {
    private static final long TAG = -1L << 32;
    private static final int BATCH = 128;

    private final SortedSuffixes suffixes;
    private final int k;
    private final int wordLength;
    private final int[] factors;

    /** The rank of the k-1 symbols at each start; empty for k = 1. */
    private final int[] beginnings;

    private final Fingerprints fingerprints;
    private final Meter meter;

    /** Open addressing. A slot is 0, or half of a member's hash above its start plus one. */
    private final long[] table;

    /** How much of the table the current length uses. */
    private int slots;

    private final int[] starts = new int[BATCH];
    private final long[] hashes = new long[BATCH];

    /** Only written: storing a load keeps the compiler from dropping it. */
    private final long[] homes = new long[BATCH];

    /** @param most the greatest number of distinct factors of any one length up to {@code longest} */
    FactorClasses(
            Word word,
            SortedSuffixes suffixes,
            int k,
            int longest,
            int most,
            LongSupplier scatter,
            Allowance memory,
            Meter meter) {
        this.suffixes = suffixes;
        this.k = k;
        this.meter = meter;
        wordLength = word.length();
        Word encoding = k == 1 ? word : suffixes.encoding(k, memory);
        factors = encoding.letters();
        beginnings = k == 1 ? new int[0] : suffixes.encoding(k - 1, memory).letters();
        fingerprints = new Fingerprints(encoding, longest, scatter, memory, meter);
        table = memory.longs(slotsFor(most));
    }

    private static int slotsFor(int members) {
        return members + members / 2 + 1;
    }

    /** @param distinct the number of distinct factors of this length */
    int count(int length, int distinct) {
        slots = slotsFor(distinct);
        Arrays.fill(table, 0, slots, 0);
        int width = length - k + 1;
        int classes = 0;
        int waiting = 0;
        int lastPlaced = -2;
        for (int start = 0; start <= wordLength - length; start++) {
            if (suffixes.shared(start) < length) {
                boolean likeLast = lastPlaced == start - 1
                        && factors[lastPlaced] == factors[lastPlaced + width]
                        && beginning(lastPlaced) == beginning(start);
                lastPlaced = start;
                starts[waiting] = start;
                waiting += likeLast ? 0 : 1;
                if (waiting == BATCH) {
                    classes += enterBatch(waiting, width);
                    waiting = 0;
                }
            }
            meter.spend(1);
        }
        return classes + enterBatch(waiting, width);
    }

    /** Reads all the home slots before it branches on any, so that their cache misses overlap. */
    private int enterBatch(int size, int width) {
        for (int i = 0; i < size; i++) {
            long sum = fingerprints.of(starts[i], width);
            hashes[i] = HashCommon.murmurHash3(sum + HashCommon.mix((long) beginning(starts[i])));
        }
        for (int i = 0; i < size; i++) {
            homes[i] = table[home(hashes[i])];
        }
        int founded = 0;
        for (int i = 0; i < size; i++) {
            founded += foundsClass(starts[i], width, hashes[i]) ? 1 : 0;
        }
        return founded;
    }

    private int home(long hash) {
        return (int) (((hash & ~TAG) * slots) >>> 32);
    }

    /** Enters the factor in the table, unless an equivalent one is there. */
    private boolean foundsClass(int start, int width, long hash) {
        long sum = fingerprints.of(start, width);
        int slot = home(hash);
        for (; table[slot] != 0; slot = slot + 1 == slots ? 0 : slot + 1) {
            int member = (int) table[slot] - 1;
            if (((table[slot] ^ hash) & TAG) == 0
                    && beginning(member) == beginning(start)
                    && fingerprints.of(member, width) == sum
                    && fingerprints.confirm(member, start, width)) {
                return false;
            }
        }
        table[slot] = (hash & TAG) | (start + 1);
        return true;
    }

    private int beginning(int start) {
        return k == 1 ? 0 : beginnings[start];
    }
}
