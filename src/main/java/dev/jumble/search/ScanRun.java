package dev.jumble.search;

import dev.jumble.query.Match;
import dev.jumble.query.Query;
import dev.jumble.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Gets each kind of result from sweeps, sharing long ones among the threads in chunks. */
final class ScanRun {
    /** A count this long is worth waking a second thread for. */
    private static final long SHORTEST_SHARED_COUNT = 1 << 21;

    /** A shared listing reads the chunks of its page twice, so it needs more length to pay. */
    private static final long SHORTEST_SHARED_LISTING = 1 << 24;

    private static final long LEAST_CHUNK = 1 << 18;
    private static final long MOST_CHUNKS = 4096;

    private final Text text;
    private final Query query;
    private final Plan.Scan plan;
    private final SearchThreads.Seat seat;
    private final Sweep sweep;
    private final long from;
    private final long to;
    private final long chunk;

    ScanRun(Text text, Query query, Plan.Scan plan, SearchThreads.Seat seat) {
        this.text = text;
        this.query = query;
        this.plan = plan;
        this.seat = seat;
        sweep = new Sweep(text, query, plan, seat.meter());
        from = query.region().from();
        to = query.region().to();
        // Starting a chunk may cost a window's length, so chunks are many windows long.
        chunk = Math.max(Math.max(LEAST_CHUNK, 16L * query.target().length()), (to - from) / MOST_CHUNKS);
    }

    Answer answer(Paging paging) {
        return switch (query.result()) {
            case EXISTS ->
                answer(
                        sweep.visit(
                                        firstChunkWithMatch(),
                                        to,
                                        (start, firstEnd, lastEnd, distance, strand, windows) -> false)
                                ? 0
                                : 1,
                        List.of());
            case FIRST -> first();
            case COUNT ->
                query.merge() || paging.bins() > 0 ? tally(null, paging.bins()) : answer(count(from), List.of());
            case MATCHES -> matches(paging);
        };
    }

    private Answer first() {
        List<Match> found = new ArrayList<>(1);
        visit(firstChunkWithMatch(), (start, firstEnd, lastEnd, distance, strand, windows) -> {
            found.add(new Match(start, firstEnd, distance, strand, windows));
            return false;
        });
        return answer(found.size(), found);
    }

    private Answer matches(Paging paging) {
        Page page = new Page(paging);
        Paging.Resume resume = paging.resume();
        long total;
        if (resume != null || !paging.counted()) {
            visit(resume == null ? from : Math.max(from, resume.start()), page);
            total = resume == null ? Math.min(1, page.matches().size()) : resume.total();
        } else if (query.merge() || paging.bins() > 0) {
            return tally(page, paging.bins());
        } else if (isShared(from, SHORTEST_SHARED_LISTING)) {
            long[] counts = countChunks(from);
            boolean more = true;
            for (int i = 0; more && i < counts.length; i++) {
                more = counts[i] == 0 || sweep.visit(from + i * chunk, Math.min(to, from + (i + 1) * chunk), page);
            }
            total = Arrays.stream(counts).sum();
        } else {
            visit(from, page);
            total = page.total(this::count);
        }
        return new Answer(total, page.matches(), page.next(total), null, plan.name());
    }

    /** One pass over every match in order, which merging and histograms need. */
    private Answer tally(@Nullable Page page, int bins) {
        Histogram histogram = bins == 0 ? null : new Histogram(query.region(), bins);
        Tally tally = new Tally(page, histogram);
        visit(from, tally);
        return page == null
                ? new Answer(tally.count(), List.of(), null, histogram, plan.name())
                : new Answer(tally.count(), page.matches(), page.next(tally.count()), histogram, plan.name());
    }

    private void visit(long start, MatchSink sink) {
        if (!query.merge()) {
            sweep.visit(start, to, sink);
            return;
        }
        Merger merger = new Merger(sink);
        if (sweep.visit(start, to, merger)) {
            merger.flush();
        }
    }

    private long count(long start) {
        return isShared(start, SHORTEST_SHARED_COUNT)
                ? Arrays.stream(countChunks(start)).sum()
                : sweep.count(start, to);
    }

    private long[] countChunks(long start) {
        long[] counts = new long[chunksFrom(start)];
        seat.share(counts.length, worker -> {
            Sweep own = sweepOf(worker);
            return i -> counts[i] = own.count(start + i * chunk, Math.min(to, start + (i + 1) * chunk));
        });
        return counts;
    }

    /** A start that no match comes before. On a long region the threads look for it together. */
    private long firstChunkWithMatch() {
        if (!isShared(from, SHORTEST_SHARED_LISTING)) {
            return from;
        }
        AtomicLong first = new AtomicLong(to);
        seat.share(chunksFrom(from), worker -> {
            Sweep own = sweepOf(worker);
            return i -> {
                if (from + i * chunk < first.get()) {
                    own.visit(
                            from + i * chunk,
                            Math.min(to, from + (i + 1) * chunk),
                            (start, firstEnd, lastEnd, distance, strand, windows) -> {
                                first.accumulateAndGet(start, Math::min);
                                return false;
                            });
                }
            };
        });
        return first.get();
    }

    private Sweep sweepOf(SearchThreads.Seat worker) {
        return worker.equals(seat) ? sweep : new Sweep(text, query, plan, worker.meter());
    }

    private int chunksFrom(long start) {
        return (int) ((to - start + chunk - 1) / chunk);
    }

    private boolean isShared(long start, long shortest) {
        return seat.canShare() && to - start >= shortest;
    }

    private Answer answer(long count, List<Match> matches) {
        return new Answer(count, matches, null, null, plan.name());
    }
}
