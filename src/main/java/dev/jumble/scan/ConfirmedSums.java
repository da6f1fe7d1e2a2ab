package dev.jumble.scan;

import dev.jumble.limits.Allowance;
import dev.jumble.query.Hits;
import dev.jumble.query.Matcher;
import dev.jumble.text.Planes;
import dev.jumble.text.Runs;
import dev.jumble.text.Segment;
import dev.jumble.text.Symbols;
import dev.jumble.text.Weights;

/**
 * Confirms the windows that have a pattern's sum. From one of them to the next, what the window loses has the sum of what it gains.
 * If they are so near that the weights prove those letters the same, both match or neither. So one test settles a whole chain of
 * candidates, as a run of one letter or a short period gives.
 */
final class ConfirmedSums implements Matcher {
    private final Symbols symbols;
    private final Matcher sums;
    private final WindowTest test;
    private final int length;
    private final int reach;
    private final Runs rare;
    private final Hits found = new Hits(Allowance.UNLIMITED);

    ConfirmedSums(Segment segment, int length, Matcher sums, WindowTest test) {
        this.sums = sums;
        this.test = test;
        this.length = length;
        symbols = segment.symbols();
        Planes planes = symbols.planes();
        reach = planes == null ? segment.weights().provenLength() : Weights.GREATEST_PROVEN_COUNT;
        rare = planes == null ? Runs.NONE : planes.rare();
    }

    @Override
    public void find(int from, int to, Hits hits) {
        found.reset(from, to, hits.maxDistance(), false);
        sums.find(from, to, found);
        int chainEnd = from;
        for (int start = found.next(from); start < to; ) {
            chainEnd = start < chainEnd ? chainEnd : found.lastOfChain(start, reach) + 1;
            int end = start + 1 + (chainEnd - start > 1 ? Math.min(chainEnd - start - 1, steadySteps(start)) : 0);
            if (test.distanceAt(start) == WindowTest.NO_MATCH) {
                found.remove(start, end);
            }
            start = found.next(end);
        }
        hits.addAll(found);
    }

    /** Sums are blind to rare letters. This is how far a window can slide and keep its counts of them. */
    private int steadySteps(int start) {
        int end = start + length;
        int leaving = rare.after(start);
        int entering = rare.after(end);
        if (rare.start(leaving) > start && rare.start(entering) > end) {
            return Math.min(rare.start(leaving) - start, rare.start(entering) - end);
        }
        return rare.start(leaving) <= start && rare.start(entering) <= end && symbols.get(start) == symbols.get(end)
                ? Math.min(rare.end(leaving) - start, rare.end(entering) - end)
                : 0;
    }
}
