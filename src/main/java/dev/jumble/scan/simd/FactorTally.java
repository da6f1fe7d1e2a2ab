package dev.jumble.scan.simd;

import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * Running counts of numbered factors, and what they were after each of the last few blocks of factors. The difference gives the counts
 * of those blocks together, so each factor is counted once and never taken out.
 *
 * <p>Stores take the time, so earlier counts are kept in pairs: an int has the low 16 bits of one from each half of the table.
 */
public final class FactorTally {
    /** The factors whose numbers one long holds, a digit apart. */
    public static final int GROUP = 8;

    final int bits;
    final int mask;
    final int groupsInBlock;
    final int[] running;
    final int[] wantedPairs;
    final int[] earlierPairs;

    /** Where the pairs of the earliest counts begin. */
    int earliest;

    /**
     * @param wanted a count for each number; their length is a power of two
     * @param bits of a digit
     * @param blocks how many are counted together
     * @param ints makes its arrays
     */
    public FactorTally(int[] wanted, int bits, int groupsInBlock, int blocks, IntFunction<int[]> ints) {
        this.bits = bits;
        this.groupsInBlock = groupsInBlock;
        mask = wanted.length - 1;
        running = ints.apply(Math.max(wanted.length, Kernel.BLOCK));
        wantedPairs = ints.apply(running.length / 2);
        earlierPairs = ints.apply(blocks * wantedPairs.length);
        System.arraycopy(wanted, 0, running, 0, wanted.length);
        Arrays.setAll(wantedPairs, this::pair);
        clear();
    }

    /** Forgets all factors. */
    public void clear() {
        Arrays.fill(running, 0);
        Arrays.fill(earlierPairs, 0);
    }

    int pair(int number) {
        return (running[number] & 0xFFFF) | (running[number + wantedPairs.length] << Short.SIZE);
    }

    /** Counts a block, and returns where the pairs begin that it is to be compared with, and then to replace. */
    int count(long[] groups, int block) {
        int[] counts = running;
        int shift = bits;
        int last = mask & (counts.length - 1);
        for (int group = block * groupsInBlock, end = group + groupsInBlock; group < end; group++) {
            long digits = groups[group];
            for (int i = 0; i < GROUP; i++, digits >>>= shift) {
                counts[(int) digits & last]++;
            }
        }
        int pairs = earliest;
        earliest = pairs + wantedPairs.length < earlierPairs.length ? pairs + wantedPairs.length : 0;
        return pairs;
    }
}
