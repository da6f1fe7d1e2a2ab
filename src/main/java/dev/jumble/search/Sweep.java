package dev.jumble.search;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.NeverInlined;
import dev.jumble.limits.Scratch;
import dev.jumble.query.Plan;
import dev.jumble.query.Query;
import dev.jumble.query.RegionSet;
import dev.jumble.search.collect.Block;
import dev.jumble.search.collect.Collector;
import dev.jumble.text.DerivedChunk;
import dev.jumble.text.Segment;
import dev.jumble.text.Text;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One thread's walk over ranges of starts, which it gives to a collector a {@link Block} at a time. */
final class Sweep {
    /** Blocks double from this size on, so that a search for a few matches stops soon after it has them. */
    private static final int FIRST_BLOCK = 1 << 8;

    /** About what the matchers' own small buffers take. */
    private static final int MATCHER_BYTES = 1 << 15;

    /** Derived chunks double from this size on for the same reason, for as long as each follows the last. */
    private static final int FIRST_CHUNK = 1 << 11;

    /** The text as a query with ignore, equate or circular reads it. */
    interface Chunks {
        /** One that holds a position's windows. If it must be made, it has about so many starts. */
        DerivedChunk at(long position, int size, Meter meter, Allowance memory);
    }

    private final Text text;
    private final @Nullable Chunks chunks;
    private final Query query;
    private final Plan plan;
    private final int largestBlock;
    private final int largestChunk;
    private final SweptBlock block;
    private final Scratch inSegment;

    /** The matchers keep this one, whichever thread or request the sweep works for. */
    private final Meter meter = new Meter(spent -> relay());

    private @Nullable Meter worker;
    private long relayed;
    private @Nullable Segment entered;
    private @Nullable DerivedChunk chunk;
    private int blockSize;
    private int chunkSize;

    /** Without chunks, it reads the text as that is stored. */
    Sweep(Text text, @Nullable Chunks chunks, Query query, Plan plan, Granularity granularity, Allowance memory) {
        this.text = text;
        this.chunks = chunks;
        largestChunk = granularity.mostDerived();
        this.query = query;
        this.plan = plan;
        largestBlock = granularity.largestBlock();
        blockSize = Math.min(FIRST_BLOCK, largestBlock);
        inSegment = new Scratch(memory);
        int strands = plan.engines().size();
        memory.charge((long) MATCHER_BYTES * strands);
        block = query.target().hasOneLength()
                ? new StartBlock(query, plan, memory)
                : new SpanBlock(query, plan, memory);
    }

    /** Gives the collector the matches that start in a range, until it is satisfied. */
    void run(long from, long to, Collector<?> collector, Meter spentOn) {
        worker = spentOn;
        RegionSet within = query.within();
        if (within == null) {
            run(from, to, query.region().to(), collector);
        } else {
            for (int i = within.at(from); i < within.size() && within.start(i) < to && !collector.isSatisfied(); i++) {
                long last = Math.min(
                        within.ownEnd(i), within.end(i) - query.target().length() + 1);
                run(Math.max(from, within.start(i)), Math.min(to, last), within.end(i), collector);
                meter.spend(1);
            }
        }
        relay();
    }

    /** The same for the windows that end by a bound. */
    private void run(long from, long to, long bound, Collector<?> collector) {
        for (long at = from; at < to && !collector.isSatisfied(); ) {
            at = chunks == null ? runSegment(at, to, bound, collector) : runChunk(chunks, at, to, bound, collector);
        }
    }

    /** Reads as much of a range as lies in one segment, and returns where that ends. */
    private long runSegment(long from, long to, long bound, Collector<?> collector) {
        Segment segment = text.segmentAt(from);
        long end = segment.offset() + segment.length();
        long last = Math.min(to, Math.min(end, bound) - query.target().length() + 1);
        if (from < last) {
            if (!segment.equals(entered)) {
                inSegment.close();
                block.enter(segment, plan.engines(), meter, inSegment);
                entered = segment;
            }
            block.endBy((int) (Math.min(end, bound) - segment.offset()));
            read((int) (from - segment.offset()), (int) (last - segment.offset()), block, collector);
        }
        return end;
    }

    /** The same for one derived chunk. */
    private long runChunk(Chunks source, long from, long to, long bound, Collector<?> collector) {
        DerivedChunk current = chunk;
        if (current == null || from < current.from() || from >= current.to()) {
            chunkSize = Math.min(largestChunk, current != null && from == current.to() ? 2 * chunkSize : FIRST_CHUNK);
            chunk = null;
            inSegment.close();
            // Setting a segment up takes a step for each letter.
            current = source.at(from, Math.max(chunkSize, text.vocabulary().size()), meter, inSegment);
            if (!current.segments().isEmpty()) {
                block.enter(current, plan.engines(), meter, inSegment);
            }
            chunk = current;
        }
        if (!current.segments().isEmpty()) {
            int end = query.within() == null ? current.segments().get(0).length() : current.derivedEnd(bound);
            block.endBy(end);
            int last = end - query.target().length() + 1;
            read(
                    current.derivedStart(from),
                    Math.min(last, current.derivedStart(to)),
                    new DerivedBlock(current, block),
                    collector);
        }
        return current.to();
    }

    /** Takes starts of what was entered, and shows the collector each block through a view. */
    private void read(int from, int to, Block view, Collector<?> collector) {
        Runnable collecting = () -> collector.collect(view);
        while (from < to && !collector.isSatisfied() && block.open(from, blockSize, to, collector.maxDistance())) {
            NeverInlined.run(collecting);
            meter.spend(block.to() - block.from());
            from = (int) (block.to() - block.offset);
            blockSize = Math.min(largestBlock, 2 * blockSize);
        }
    }

    private void relay() {
        long steps = meter.spent() - relayed;
        relayed += steps;
        Objects.requireNonNull(worker).spend(steps);
    }
}
