package dev.jumble.scan.columns;

/** A whole number for each window of a batch, worked out when it is first needed. */
abstract class WindowColumn {
    final Batch batch;
    final long least;
    final long most;
    private int[] ints = {};
    private long intsOf;

    WindowColumn(Batch batch, long least, long most) {
        this.batch = batch;
        this.least = least;
        this.most = most;
    }

    /** Each value goes to its window's {@link CountKernel#place}. */
    abstract void fill(int[] values);

    final int[] ints() {
        if (intsOf != batch.number) {
            ints = ints.length > 0 ? ints : batch.memory.ints(batch.capacity);
            fill(ints);
            intsOf = batch.number;
            batch.meter.spend(batch.size / 8);
        }
        return ints;
    }

    /** Marks the windows whose value lies between two of the column's possible values. */
    void within(int low, int high, int[] bits) {
        batch.kernel.within(ints(), batch.runs, low, high, bits);
    }
}
