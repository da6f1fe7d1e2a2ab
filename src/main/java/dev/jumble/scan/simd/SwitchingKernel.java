package dev.jumble.scan.simd;

import io.swagger.v3.oas.annotations.Operation;

/** Sends each call to the kernel that runs its {@link Loop} now. */
final class SwitchingKernel implements Kernel, CountKernel, PlaneKernel {
    static final Kernel INSTANCE = new SwitchingKernel();

    private SwitchingKernel() {}

    @Override
    public int blocks(short[] sums, int from, int to, int length, short sum, int[] blocks) {
        return Loop.BLOCKS.kernel().blocks(sums, from, to, length, sum, blocks);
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
    public void rows(int[] lows, int[] highs, int first, int words, short[] rows, int from) {
        Loop.ROWS.kernel().planes().rows(lows, highs, first, words, rows, from);
    }

    @Override
    public void matches(Windows windows, short sum, long[] bits) {
        Loop.MATCHES.kernel().planes().matches(windows, sum, bits);
    }

    @Override
    public void near(Windows windows, short[][] lacking, int others, int mostExcess, long[] bits) {
        Loop.NEAR.kernel().planes().near(windows, lacking, others, mostExcess, bits);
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
    public void bound(Steps count, int runs, int greatest, int[] lows, int[] highs) {
        Loop.BOUND.kernel().counts().bound(count, runs, greatest, lows, highs);
    }

    @Override
    public int settle(int[] lows, int[] highs, int runs, int least, int most, int[] bits, int[] open) {
        return Loop.SETTLE.kernel().counts().settle(lows, highs, runs, least, most, bits, open);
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
    public void distances(FactorTally tally, long[] groups, int blocks, int[] distances) {
        Loop.DISTANCES.kernel().counts().distances(tally, groups, blocks, distances);
    }

    @Override
    public int lanes() {
        return Loop.SIFT.kernel().lanes();
    }

    @Override
    public CountKernel counts() {
        return this;
    }

    @Override
    public PlaneKernel planes() {
        return this;
    }
}
