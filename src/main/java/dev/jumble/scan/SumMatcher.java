package dev.jumble.scan;

import dev.jumble.query.Hits;
import dev.jumble.query.Matcher;
import dev.jumble.scan.simd.Kernel;

/** Finds or counts the windows of one length whose weights have one sum. */
final class SumMatcher implements Matcher.Counting {
    /** Skipping to the next match costs about as much as marking so many blocks. */
    private static final int BLOCKS_PER_SKIP = 8;

    private static final int MOST_PATIENCE = 4 * BLOCKS_PER_SKIP;

    private final short[] sums;
    private final int length;
    private final short sum;
    private final Kernel kernel;

    /** It rises while matches are dense, and then every block is marked. */
    private int patience;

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
            int bits = kernel.having(sums, block, length, sum);
            hits.addBits(block, Integer.toUnsignedLong(bits), from, to);
            at = block + Kernel.BLOCK;
            patience = bits != 0 ? Math.min(MOST_PATIENCE, patience + BLOCKS_PER_SKIP) : patience - 1;
            if (patience <= BLOCKS_PER_SKIP && at < to) {
                at = kernel.next(sums, at, to, length, sum);
                patience = at - block <= BLOCKS_PER_SKIP * Kernel.BLOCK ? BLOCKS_PER_SKIP : 0;
            }
        }
    }

    @Override
    public long count(int from, int to) {
        return kernel.count(sums, from, to, length, sum);
    }
}
