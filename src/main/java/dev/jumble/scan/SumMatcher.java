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
        for (int at = kernel.next(sums, from, to, length, sum); at < to; ) {
            int block = at & -Kernel.BLOCK;
            hits.addBits(block, Integer.toUnsignedLong(kernel.having(sums, block, length, sum)), from, to);
            at = block + Kernel.BLOCK < to ? kernel.next(sums, block + Kernel.BLOCK, to, length, sum) : to;
        }
    }

    @Override
    public long count(int from, int to) {
        return kernel.count(sums, from, to, length, sum);
    }
}
