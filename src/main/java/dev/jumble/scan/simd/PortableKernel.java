package dev.jumble.scan.simd;

import java.util.Arrays;

/**
 * The kernel in plain Java. The compiler vectorises a loop by itself only if all its arrays have one index, so long ranges are
 * copied, a batch at a time, into two small arrays that do.
 */
final class PortableKernel implements Kernel {
    private static final int BATCH = 2048;

    /** A count takes shorter batches, since it adds up a tally for each place at the end. */
    private static final int TALLIED = 512;

    private static final short[] NO_MATCHES = new short[BATCH];
    private static final CountKernel COUNTS = new PortableCountKernel();
    private static final PlaneKernel PLANES = new PortablePlaneKernel();

    @Override
    public int blocks(short[] sums, int from, int to, int length, short sum, int[] blocks) {
        int listed = 0;
        short[] starts = new short[Math.min(BATCH, to - from)];
        short[] marks = new short[starts.length];
        for (int at = from; at < to; at += BATCH) {
            int size = Math.min(BATCH, to - at);
            mark(sums, at, size, length, sum, starts, marks);
            for (int i = 0, clear;
                    i < size && (clear = Arrays.mismatch(marks, i, size, NO_MATCHES, i, size)) >= 0;
                    i += BLOCK) {
                i += clear & -BLOCK;
                blocks[listed++] = at + i;
            }
        }
        return listed;
    }

    /** Makes each mark of a batch negative where the window has the sum, and 0 elsewhere. */
    private static void mark(short[] sums, int from, int size, int length, short sum, short[] starts, short[] marks) {
        System.arraycopy(sums, from, starts, 0, size);
        System.arraycopy(sums, from + length, marks, 0, size);
        for (int i = 0; i < size; i++) {
            int gap = marks[i] - starts[i] - sum;
            marks[i] = (short) ((gap - 1) & ~gap & Short.MIN_VALUE);
        }
    }

    @Override
    public int count(short[] sums, int from, int to, int length, short sum) {
        int count = 0;
        int at = from;
        while (to - at >= 2 * TALLIED) {
            int batches = Math.min(Short.MAX_VALUE, (to - at) / TALLIED);
            count += countBatches(sums, at, batches, length, sum);
            at += batches * TALLIED;
        }
        for (; at < to; at++) {
            count += (((sums[at + length] - sums[at] - sum) & 0xFFFF) - 1) >>> 31;
        }
        return count;
    }

    private static int countBatches(short[] sums, int from, int batches, int length, short sum) {
        short[] starts = new short[TALLIED];
        short[] marks = new short[TALLIED];
        short[] tallies = new short[TALLIED];
        for (int batch = 0; batch < batches; batch++) {
            mark(sums, from + batch * TALLIED, TALLIED, length, sum, starts, marks);
            for (int i = 0; i < tallies.length; i++) {
                tallies[i] = (short) (tallies[i] - (marks[i] >> 15));
            }
        }
        int count = 0;
        for (short tally : tallies) {
            count += tally;
        }
        return count;
    }

    @Override
    public long extremes(int[] sums, int from, int to, int length) {
        return extremes(sums, from, to, length, Integer.MAX_VALUE, 0);
    }

    static long extremes(int[] sums, int from, int to, int length, int least, int greatest) {
        for (int i = from; i < to; i++) {
            least = Math.min(least, sums[i + length] - sums[i]);
            greatest = Math.max(greatest, sums[i + length] - sums[i]);
        }
        return (long) greatest << 32 | least;
    }

    @Override
    public int having(short[] sums, int from, int length, short sum) {
        int bits = 0;
        for (int i = 0; i < BLOCK; i++) {
            bits |= (((sums[from + i + length] - sums[from + i] - sum) & 0xFFFF) - 1) >>> 31 << i;
        }
        return bits;
    }

    @Override
    public PlaneKernel planes() {
        return PLANES;
    }

    @Override
    public CountKernel counts() {
        return COUNTS;
    }

    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public int sift(int[] sums, int size, int length, int least, int most, long[] passed) {
        return siftStarts(sums, size, length, least, most, passed);
    }

    static int siftStarts(int[] sums, int size, int length, int least, int most, long[] passed) {
        int advice = 0;
        for (int i = 0; i < size; i++) {
            int outside = -1;
            for (int more = 0; more < LENGTHS; more++) {
                int sum = sums[i + length + more] - sums[i];
                outside &= (sum - least) | (most - sum);
            }
            passed[i >>> 6] |= (long) (~outside >>> 31) << i;
            advice |= sums[i + length] - sums[i] >= least ? TRY_SHORTER : 0;
            advice |= sums[i + length + LENGTHS - 1] - sums[i] < least ? TRY_LONGER : 0;
        }
        return advice;
    }
}
