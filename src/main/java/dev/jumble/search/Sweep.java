package dev.jumble.search;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Scratch;
import dev.jumble.query.Plan;
import dev.jumble.query.Query;
import dev.jumble.search.collect.Block;
import dev.jumble.search.collect.Collector;
import dev.jumble.search.collect.SearchSpace;
import dev.jumble.text.Segment;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One thread's walk over ranges of starts, which it gives to a collector a {@link Block} at a time. */
final class Sweep {
    /** Blocks double from this size on, so that a search for a few matches stops soon after it has them. */
    private static final int FIRST_BLOCK = 1 << 8;

    /** About what the matchers' own small buffers take. */
    private static final int MATCHER_BYTES = 1 << 14;

    private final SearchSpace space;
    private final Query query;
    private final Plan plan;
    private final int largestBlock;
    private final SweptBlock block;
    private final Scratch inSegment;

    /** The matchers keep this one, whichever thread or request the sweep works for. */
    private final Meter meter = new Meter(spent -> relay());

    private @Nullable Meter worker;
    private long relayed;
    private @Nullable Segment entered;
    private int blockSize;

    Sweep(SearchSpace space, Query query, Plan plan, Granularity granularity, Allowance memory) {
        this.space = space;
        this.query = query;
        this.plan = plan;
        largestBlock = granularity.largestBlock();
        blockSize = Math.min(FIRST_BLOCK, largestBlock);
        inSegment = new Scratch(memory);
        int strands = plan.engines().size();
        memory.charge((long) MATCHER_BYTES * strands);
        block = query.target().hasOneLength()
                ? new StartBlock(query, space, plan, memory)
                : new SpanBlock(query, space, plan, memory);
    }

    /** Gives the collector the matches that start in a range, until it is satisfied. */
    void run(long from, long to, Collector<?> collector, Meter spentOn) {
        worker = spentOn;
        for (long at = from; at < to && !collector.isSatisfied(); ) {
            Segment segment = space.text().segmentAt(at);
            long end = segment.offset() + segment.length();
            long last = Math.min(
                    to, Math.min(end, space.region().to()) - query.target().length() + 1);
            if (at < last) {
                run(segment, (int) (at - segment.offset()), (int) (last - segment.offset()), collector);
            }
            at = end;
        }
        relay();
    }

    private void run(Segment segment, int from, int to, Collector<?> collector) {
        if (!segment.equals(entered)) {
            entered = segment;
            inSegment.close();
            block.enter(segment, plan.engines(), meter, inSegment);
        }
        while (from < to && !collector.isSatisfied() && block.open(from, blockSize, to, collector.maxDistance())) {
            collector.collect(collector.takesDerived() ? block : space.original(block));
            meter.spend(block.to() - block.from());
            from = (int) (block.to() - segment.offset());
            blockSize = Math.min(largestBlock, 2 * blockSize);
        }
    }

    private void relay() {
        long steps = meter.spent() - relayed;
        relayed += steps;
        Objects.requireNonNull(worker).spend(steps);
    }
}
