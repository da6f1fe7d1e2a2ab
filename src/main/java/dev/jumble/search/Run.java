package dev.jumble.search;

import dev.jumble.limits.Scratch;
import dev.jumble.search.collect.Answer;
import dev.jumble.search.collect.Block;
import dev.jumble.search.collect.Collector;
import dev.jumble.text.Region;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;

/**
 * One answer in the making. It drives a collector through the starts that may match, and shares long stretches among the
 * threads in chunks. It belongs to the thread that began it.
 */
public final class Run<C extends Collector<C>> {
    private static final int CHUNKS_PER_THREAD = 8;
    private static final int BYTES_PER_FORK = 100 << 10;

    private final Search search;
    private final C collector;
    private final SearchThreads.Seat seat;
    private final long leastChunk;

    /** The first start that is still to be read. */
    private long reached;

    /** How many starts have been read. */
    private long covered;

    Run(Search search, long from, C collector, SearchThreads.Seat seat) {
        this.search = search;
        this.collector = collector;
        this.seat = seat;
        reached = from;
        leastChunk = search.granularity().leastChunk(search.query(), search.plan());
    }

    /** Does what work is left. */
    public Answer finish() {
        advanceTo(Long.MAX_VALUE);
        return collector.answer(search.plan().name());
    }

    /** Takes matches that were found for it elsewhere. */
    void take(Block block) {
        if (!collector.isSatisfied()) {
            collector.collect(block);
        }
    }

    /** After it has been given all its matches. */
    void skipRest() {
        reached = Long.MAX_VALUE;
    }

    Collector<?> collector() {
        return collector;
    }

    /** Takes in the windows that start before a position of the text. */
    void advanceTo(long position) {
        for (Region starts : search.plan().bounds().starts()) {
            reached = Math.max(reached, Math.min(position, starts.from()));
            for (long end = Math.min(position, starts.to()); reached < end && !collector.isSatisfied(); ) {
                // A collector that may stop gets stretches that double, so that at most half the work is in vain.
                long size = !seat.canShare() || collector.onlyCounts()
                        ? end - reached
                        : Math.min(end - reached, Math.max(covered, 4 * leastChunk));
                read(reached, reached + size);
                reached += size;
                covered += size;
            }
        }
    }

    private void read(long from, long to) {
        int chunks = (int) Math.min((long) CHUNKS_PER_THREAD * seat.threads(), (to - from) / leastChunk);
        if (chunks > 1 && seat.canShare() && search.granularity().paysToShare(to - from, search.plan())) {
            try (Scratch forks = new Scratch(search.memory())) {
                forks.charge((long) BYTES_PER_FORK * chunks);
                share(chunks, chunk -> from + (to - from) * chunk / chunks);
            }
        } else {
            search.sweep(0).run(from, to, collector, seat.meter());
        }
    }

    private void share(int chunks, IntToLongFunction start) {
        List<C> forks = Stream.generate(collector::fork).limit(chunks).toList();
        AtomicInteger helpers = new AtomicInteger();
        AtomicInteger lastNeeded = new AtomicInteger(chunks);
        boolean[] read = new boolean[chunks];
        seat.share(chunks, worker -> {
            Sweep sweep = search.sweep(worker.equals(seat) ? 0 : helpers.incrementAndGet());
            return chunk -> {
                if (chunk <= lastNeeded.get()) {
                    sweep.run(start.applyAsLong(chunk), start.applyAsLong(chunk + 1), forks.get(chunk), worker.meter());
                    read[chunk] = true;
                    if (forks.get(chunk).isSatisfied()) {
                        lastNeeded.accumulateAndGet(chunk, Math::min);
                    }
                }
            };
        });
        for (int chunk = 0; chunk < chunks && !collector.isSatisfied(); chunk++) {
            if (read[chunk] && collector.canReduce(forks.get(chunk))) {
                collector.reduce(forks.get(chunk));
            } else {
                search.sweep(0).run(start.applyAsLong(chunk), start.applyAsLong(chunk + 1), collector, seat.meter());
            }
        }
    }
}
