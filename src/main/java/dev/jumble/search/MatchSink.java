package dev.jumble.search;

import dev.jumble.query.Strand;

/** Takes matches in order, a start with a run of consecutive ends at a time, at positions in the whole text. */
interface MatchSink {
    /**
     * Returns whether it wants more.
     *
     * @param windows how many windows each of these matches stands for: 1, unless it is a merged region
     */
    boolean accept(long start, long firstEnd, long lastEnd, int distance, Strand strand, long windows);
}
