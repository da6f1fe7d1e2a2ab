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
    private int[] blocks = {};

    SumMatcher(short[] sums, int length, short sum, Kernel kernel) {
        this.sums = sums;
        this.length = length;
        this.sum = sum;
        this.kernel = kernel;
    }

    @Override
    public void find(int from, int to, Hits hits) {
        int room = (to - from) / Kernel.BLOCK + 2;
        blocks = blocks.length < room ? new int[room] : blocks;
        for (int i = 0, listed = kernel.blocks(sums, from, to, length, sum, blocks); i < listed; i++) {
            int bits = kernel.having(sums, blocks[i], length, sum);
            if (bits != 0) {
                hits.addBits(blocks[i], Integer.toUnsignedLong(bits), from, to);
            }
        }
    }

    @Override
    public long count(int from, int to) {
        return kernel.count(sums, from, to, length, sum);
    }
}
