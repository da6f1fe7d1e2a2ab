package dev.jumble.scan.simd;

/**
 * Loops that follow a count through a batch of consecutive windows, and test it. A <em>run</em> is 32 windows, with a bit for each
 * in one int, the first in the lowest. A running sum has no vector form, so each lane of a vector follows a run of its own.
 *
 * <p>A loop may go on to the end of a <em>group</em> of 16 runs, and what it writes past the runs that were asked for is garbage.
 */
public interface CountKernel {
    int RUN = Integer.SIZE;
    int RUNS_IN_GROUP = 16;
    int GROUP = RUN * RUNS_IN_GROUP;

    /** For {@link #select}: digit 3 alone, which gives the bits that two arrays share. */
    int BOTH_BITS = 1 << 3;

    int NEITHER_BIT = 1;

    /** Where a column keeps a window's value. A group begins with the first window of each run, then has the second, and so on. */
    static int place(int window) {
        return (window & -GROUP) + window % RUN * RUNS_IN_GROUP + window % GROUP / RUN;
    }

    /**
     * How a count moves through a batch.
     *
     * @param firsts its value in the first window of each run, and of the run after the last, with a group to spare
     * @param entering a window's bit is set if the next window gains one
     * @param leaving and here if the next loses one
     */
    @SuppressWarnings("ArrayRecordComponent") // Buffers, which are never compared.
    record Steps(int[] firsts, int[] entering, int[] leaving) {
        /** Fills in the firsts of so many runs, from the count in the first window. */
        public void follow(int first, int runs) {
            int count = first;
            for (int run = 0; run < runs; run++) {
                firsts[run] = count;
                count += Integer.bitCount(entering[run]) - Integer.bitCount(leaving[run]);
            }
            firsts[runs] = count;
        }
    }

    /**
     * Sets a bit for each position, from a given run on, whose digit is wanted, and clears the others.
     *
     * @param lows the low bit of every position's digit, with a group to spare
     * @param wanted a bit for each of the four digits
     */
    void select(int[] lows, int[] highs, int firstRun, int wanted, int runs, int[] bits);

    /** Copies the bits from a position on, within one array or to another. The source needs a group and one int to spare. */
    void shift(int[] source, int from, int runs, int[] bits);

    /** Sets a bit for each window whose count is within bounds that are not negative, and clears the others. */
    void within(Steps count, int runs, int least, int most, int[] bits);

    /** Writes bounds on a count within each run: it is greatest if all its rises come first, and least if they come last. */
    void bound(Steps count, int runs, int greatest, int[] lows, int[] highs);

    /**
     * Marks the runs whose own bounds lie within the given ones, and clears the others. All bounds lie within 2^30 of 0.
     *
     * @param open takes the runs whose bounds lie partly within, in order
     * @return how many those are
     */
    int settle(int[] lows, int[] highs, int runs, int least, int most, int[] bits, int[] open);

    /** Writes a count into a column. */
    void spread(Steps count, int runs, int[] column);

    enum Operation {
        SUM,
        PRODUCT,
        GREATER
    }

    /** Applies an operation to {@code a * x + b} and {@code c * y + d}. */
    void combine(Operation operation, int[] xs, int a, int b, int[] ys, int c, int d, int runs, int[] column);

    /** Sets a bit for each window whose value is within the bounds, and clears the others. All lie within 2^30 of 0. */
    void within(int[] column, int runs, int least, int most, int[] bits);

    /**
     * Counts so many blocks of factors. After each, it writes the distance of the latest blocks' counts from the wanted ones: the sum of
     * the absolute differences. One of 2^15 or more may come out too small.
     */
    void distances(FactorTally tally, long[] groups, int blocks, int[] distances);
}
