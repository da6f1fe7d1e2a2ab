package dev.jumble.scan;

import dev.jumble.query.Hits;
import dev.jumble.query.Matcher;
import dev.jumble.scan.simd.Kernel;

/** Finds or counts the windows of one length whose weights have one sum. */
final class SumMatcher implements Matcher.Counting {
    private final short[] sums;
    private final int length;
    private final short sum;
    private final Kernel kernel;

    SumMatcher(short[] sums, int length, short sum, Kernel kernel) {
        this.sums = sums;
        this.length = length;
        this.sum = sum;
        this.kernel = kernel;
    }

    @Override
    public void find(int from, int to, Hits hits) {
        for (int start = kernel.next(sums, from, to, length, sum);
                start < to;
                start = kernel.next(sums, start + 1, to, length, sum)) {
            hits.add(start, start + length, 0);
        }
    }

    @Override
    public long count(int from, int to) {
        return kernel.count(sums, from, to, length, sum);
    }
}
