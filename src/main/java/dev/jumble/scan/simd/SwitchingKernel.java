package dev.jumble.scan.simd;

/** Sends each call to the kernel that runs its {@link Loop} now. */
final class SwitchingKernel implements Kernel, CountKernel {
    static final Kernel INSTANCE = new SwitchingKernel();

    private SwitchingKernel() {}

    @Override
    public int next(short[] sums, int from, int to, int length, short sum) {
        return Loop.NEXT.kernel().next(sums, from, to, length, sum);
    }

    @Override
    public int having(short[] sums, int from, int length, short sum) {
        return Loop.HAVING.kernel().having(sums, from, length, sum);
    }

    @Override
    public int count(short[] sums, int from, int to, int length, short sum) {
        return Loop.COUNT.kernel().count(sums, from, to, length, sum);
    }

    @Override
    public void distances(short[] sums, long[] anchors, int from, int to, int length, int[] counts, short[] out) {
        Loop.DISTANCES.kernel().distances(sums, anchors, from, to, length, counts, out);
    }

    @Override
    public int countAtMost(short[] values, int from, int to, short limit) {
        return Loop.COUNT_AT_MOST.kernel().countAtMost(values, from, to, limit);
    }

    @Override
    public int atMost(short[] values, int from, short limit) {
        return Loop.AT_MOST.kernel().atMost(values, from, limit);
    }

    @Override
    public long extremes(int[] sums, int from, int to, int length) {
        return Loop.EXTREMES.kernel().extremes(sums, from, to, length);
    }

    @Override
    public int sift(int[] sums, int size, int length, int least, int most, long[] passed) {
        return Loop.SIFT.kernel().sift(sums, size, length, least, most, passed);
    }

    @Override
    public void select(int[] lows, int[] highs, int firstRun, int wanted, int runs, int[] bits) {
        Loop.SELECT.kernel().counts().select(lows, highs, firstRun, wanted, runs, bits);
    }

    @Override
    public void shift(int[] source, int from, int runs, int[] bits) {
        Loop.SHIFT.kernel().counts().shift(source, from, runs, bits);
    }

    @Override
    public void within(Steps count, int runs, int least, int most, int[] bits) {
        Loop.STEPS_WITHIN.kernel().counts().within(count, runs, least, most, bits);
    }

    @Override
    public void spread(Steps count, int runs, int[] column) {
        Loop.SPREAD.kernel().counts().spread(count, runs, column);
    }

    @Override
    public void combine(Operation operation, int[] xs, int a, int b, int[] ys, int c, int d, int runs, int[] column) {
        Loop.COMBINE.kernel().counts().combine(operation, xs, a, b, ys, c, d, runs, column);
    }

    @Override
    public void within(int[] column, int runs, int least, int most, int[] bits) {
        Loop.COLUMN_WITHIN.kernel().counts().within(column, runs, least, most, bits);
    }

    @Override
    public int lanes() {
        return Loop.SIFT.kernel().lanes();
    }

    @Override
    public CountKernel counts() {
        return this;
    }
}
