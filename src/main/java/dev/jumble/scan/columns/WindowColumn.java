package dev.jumble.scan.columns;

import dev.jumble.scan.simd.CountKernel;

/**
 * A whole number for each window of a batch, worked out when it is first needed. It is held in ints where its bounds allow,
 * and otherwise in doubles, which are exact for whole numbers below 2^53.
 */
abstract class WindowColumn {
    static final long LARGEST_IN_INTS = (1L << 30) - 1;
    static final long LARGEST = 1L << 52;

    final Batch batch;
    final long least;
    final long most;
    private int[] ints = {};
    private double[] doubles = {};
    private long intsOf;
    private long doublesOf;

    WindowColumn(Batch batch, long least, long most) {
        this.batch = batch;
        this.least = least;
        this.most = most;
    }

    boolean fitsInts() {
        return Math.max(most, -least) <= LARGEST_IN_INTS;
    }

    /** Only if it {@link #fitsInts}. Each value goes to its window's {@link CountKernel#place}. */
    abstract void fill(int[] values);

    /** In the order of the windows. */
    abstract void fill(double[] values);

    final int[] ints() {
        if (intsOf != batch.number) {
            ints = ints.length > 0 ? ints : batch.memory.ints(batch.capacity);
            fill(ints);
            intsOf = batch.number;
            batch.meter.spend(batch.size / 8);
        }
        return ints;
    }

    final double[] doubles() {
        if (doublesOf != batch.number) {
            doubles = doubles.length > 0 ? doubles : batch.memory.doubles(batch.capacity);
            if (fitsInts()) {
                int[] narrow = ints();
                for (int i = 0; i < batch.size; i++) {
                    doubles[i] = narrow[CountKernel.place(i)];
                }
            } else {
                fill(doubles);
            }
            doublesOf = batch.number;
            batch.meter.spend(batch.size);
        }
        return doubles;
    }

    /** Marks the windows whose value lies between two of the column's possible values. */
    void within(long low, long high, int[] bits) {
        if (fitsInts()) {
            batch.kernel.within(ints(), batch.runs, (int) low, (int) high, bits);
        } else {
            double[] values = doubles();
            batch.mark(i -> values[i] >= low && values[i] <= high, bits);
        }
    }
}
