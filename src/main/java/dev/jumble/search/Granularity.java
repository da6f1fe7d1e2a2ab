package dev.jumble.search;

import dev.jumble.query.Hits;
import dev.jumble.query.Plan;
import dev.jumble.query.Query;

/**
 * How finely a search is cut up.
 *
 * @param largestBlock the most starts that matchers are given at once
 * @param chunkNanos the least work in a chunk, which is what one thread takes at a time
 * @param chunkWindows starting a chunk may cost a window's length, so a chunk is at least so many windows long
 * @param mostDerived about the most starts that are derived at once for ignore, equate and circular
 */
record Granularity(int largestBlock, double chunkNanos, int chunkWindows, int mostDerived) {
    static final Granularity USUAL = new Granularity(Hits.MOST_STARTS, 10_000, 16, 1 << 17);

    long leastChunk(Query query, Plan plan) {
        return Math.max(1, Math.max((long) chunkWindows * query.target().length(), (long)
                (chunkNanos / plan.nanosPerWindow())));
    }

    /** Whether reading so many windows takes long enough to wake other threads for it. */
    boolean paysToShare(long windows, Plan plan) {
        return windows * plan.nanosPerWindow() >= 8 * chunkNanos;
    }
}
