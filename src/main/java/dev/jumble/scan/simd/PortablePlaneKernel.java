package dev.jumble.scan.simd;

import java.util.Arrays;

/**
 * The plane kernel in plain Java. The compiler vectorises a loop by itself only if all its arrays have one index and one type, so
 * rows are copied to arrays that do.
 */
final class PortablePlaneKernel implements PlaneKernel {
    private static final int WORDS_IN_LONG = Long.SIZE / WORD;

    @Override
    public void rows(int[] lows, int[] highs, int first, int words, short[] rows, int from) {
        short[] low = halves(lows, first, words);
        short[] high = halves(highs, first, words);
        short[] sums = Arrays.copyOfRange(rows, from, from + low.length);
        for (int row = 0; row < WORD; row++) {
            addWeights(sums, low, high, row);
            System.arraycopy(sums, 0, rows, (row + 1) * ROW + from, sums.length);
        }
    }

    private static short[] halves(int[] plane, int first, int words) {
        short[] halves = new short[(words + 1) & -2];
        for (int i = 0; i < halves.length / 2; i++) {
            halves[2 * i] = (short) plane[first + i];
            halves[2 * i + 1] = (short) (plane[first + i] >> WORD);
        }
        return halves;
    }

    private static void addWeights(short[] sums, short[] lows, short[] highs, int row) {
        for (int i = 0; i < lows.length; i++) {
            int low = lows[i] >> row & 1;
            int high = highs[i] >> row & 1;
            sums[i] = (short) (sums[i] + low + high * 32 + (low & high) * (1024 - 32 - 1));
        }
    }

    @Override
    public void matches(Windows windows, short sum, long[] bits) {
        short[] starts = rowFor(windows);
        short[] ends = rowFor(windows);
        short[] passed = rowFor(windows);
        for (int row = WORD - 1; row >= 0; row--) {
            copy(windows, row, starts, ends);
            markEqual(starts, ends, sum);
            shiftIn(ends, passed);
        }
        join(passed, bits);
    }

    /** Makes each end negative where its window has the sum, and 0 elsewhere. */
    private static void markEqual(short[] starts, short[] ends, short sum) {
        for (int i = 0; i < ends.length; i++) {
            int gap = ends[i] - starts[i] - sum;
            ends[i] = (short) ((gap - 1) & ~gap & Short.MIN_VALUE);
        }
    }

    /** Shifts each mark's sign into its word. */
    private static void shiftIn(short[] marks, short[] passed) {
        for (int i = 0; i < passed.length; i++) {
            passed[i] = (short) (passed[i] + passed[i] - (marks[i] >> 15));
        }
    }

    /** A step lowers the excess by at most one, so a window that is far over the limit rules out the next few. */
    @Override
    public void near(Windows windows, short[][] lacking, int others, int mostExcess, long[] bits) {
        short[] passed = rowFor(windows);
        for (int word = 0; word < windows.words(); word++) {
            for (int row = 0; row < WORD; ) {
                int over = PlaneKernel.excess(windows, lacking, others, word, row) - mostExcess;
                passed[word] = (short) (passed[word] | (over - 1) >>> 31 << row);
                row += Math.max(1, over);
            }
        }
        join(passed, bits);
    }

    private static short[] rowFor(Windows windows) {
        return new short[(windows.words() + WORDS_IN_LONG - 1) & -WORDS_IN_LONG];
    }

    private static void copy(Windows windows, int row, short[] starts, short[] ends) {
        System.arraycopy(windows.rows(), windows.start(row), starts, 0, starts.length);
        System.arraycopy(windows.rows(), windows.end(row), ends, 0, ends.length);
    }

    private static void join(short[] words, long[] bits) {
        for (int i = 0; i < words.length; i += WORDS_IN_LONG) {
            bits[i / WORDS_IN_LONG] = (words[i] & 0xFFFFL)
                    | (words[i + 1] & 0xFFFFL) << WORD
                    | (words[i + 2] & 0xFFFFL) << (2 * WORD)
                    | (long) words[i + 3] << (3 * WORD);
        }
    }
}
