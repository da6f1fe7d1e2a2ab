package dev.jumble.search;

import dev.jumble.query.EngineName;
import dev.jumble.query.Match;
import dev.jumble.query.Query;
import dev.jumble.query.ResultKind;
import dev.jumble.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Gets each kind of result from sweeps, sharing long ones among the threads in chunks. */
final class ScanRun implements Search {
    private static final MatchSink STOP = (start, firstEnd, lastEnd, distance, strand, windows) -> false;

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
    private final Paging paging;
    private final Page page;

    /** The first start that is still to be read. */
    private long reached;

    /** The matches that start before {@link #reached}. */
    private long counted;

    /** Whether a search for one match knows that the stretch from {@link #reached} has it. */
    private boolean settled;

    ScanRun(Text text, Query query, Plan.Scan plan, Paging paging, SearchThreads.Seat seat) {
        this.paging = paging;
        page = new Page(paging);
        this.text = text;
        this.query = query;
        this.plan = plan;
        this.seat = seat;
        sweep = new Sweep(text, query, plan, seat.meter());
        from = query.region().from();
        to = query.region().to();
        reached = from;
        // Starting a chunk may cost a window's length, so chunks are many windows long.
        chunk = Math.max(Math.max(LEAST_CHUNK, 16L * query.target().length()), (to - from) / MOST_CHUNKS);
    }

    @Override
    public boolean suitsConvoy() {
        return plan.name() == EngineName.VECTOR
                && to - from >= Convoy.SHORTEST_REGION
                && query.target().length() <= Convoy.LARGEST_MEMBER
                && !needsTally()
                && (query.result() != ResultKind.MATCHES || (isFirstPage() && paging.limit() <= Convoy.LARGEST_MEMBER));
    }

    @Override
    public void advanceTo(long position) {
        long end = Math.min(to, position);
        if (settled || reached >= end) {
            return;
        }
        if (query.result() == ResultKind.EXISTS || query.result() == ResultKind.FIRST) {
            settled = !sweep.visit(reached, end, STOP);
        } else if (query.result() == ResultKind.COUNT || page.isFull()) {
            counted += count(reached, end);
        } else {
            sweep.visit(reached, end, page);
            counted = page.total(start -> count(start, end));
        }
        reached = settled ? reached : end;
    }

    @Override
    public Answer finish() {
        return switch (query.result()) {
            case EXISTS -> answer(settled || !sweep.visit(firstChunkWithMatch(), to, STOP) ? 1 : 0, List.of());
            case FIRST -> first();
            case COUNT -> needsTally() ? tally(null) : answer(counted + count(reached, to), List.of());
            case MATCHES -> matches();
        };
    }

    private boolean needsTally() {
        return query.merge() || paging.bins() > 0;
    }

    private boolean isFirstPage() {
        return paging.resume() == null && paging.counted();
    }

    private Answer first() {
        List<Match> found = new ArrayList<>(1);
        visit(firstChunkWithMatch(), (start, firstEnd, lastEnd, distance, strand, windows) -> {
            found.add(new Match(start, firstEnd, distance, strand, windows));
            return false;
        });
        return answer(found.size(), found);
    }

    private Answer matches() {
        Paging.Resume resume = paging.resume();
        long total;
        if (!isFirstPage()) {
            visit(resume == null ? from : Math.max(from, resume.start()), page);
            total = resume == null ? Math.min(1, page.matches().size()) : resume.total();
        } else if (needsTally()) {
            return tally(page);
        } else if (reached == from && isShared(from, to, SHORTEST_SHARED_LISTING)) {
            long[] counts = countChunks(from, to);
            boolean more = true;
            for (int i = 0; more && i < counts.length; i++) {
                more = counts[i] == 0 || sweep.visit(from + i * chunk, Math.min(to, from + (i + 1) * chunk), page);
            }
            total = Arrays.stream(counts).sum();
        } else {
            advanceTo(to);
            total = counted;
        }
        return new Answer(total, page.matches(), page.next(total), null, plan.name());
    }

    /** One pass over every match in order, which merging and histograms need. */
    private Answer tally(@Nullable Page filled) {
        Histogram histogram = paging.bins() == 0 ? null : new Histogram(query.region(), paging.bins());
        Tally tally = new Tally(filled, histogram);
        visit(from, tally);
        return new Answer(tally.count(), page.matches(), page.next(tally.count()), histogram, plan.name());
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

    private long count(long start, long end) {
        return isShared(start, end, SHORTEST_SHARED_COUNT)
                ? Arrays.stream(countChunks(start, end)).sum()
                : sweep.count(start, end);
    }

    private long[] countChunks(long start, long end) {
        long[] counts = new long[chunks(start, end)];
        seat.share(counts.length, worker -> {
            Sweep own = sweepOf(worker);
            return i -> counts[i] = own.count(start + i * chunk, Math.min(end, start + (i + 1) * chunk));
        });
        return counts;
    }

    /** A start that no match comes before. On a long region the threads look for it together. */
    private long firstChunkWithMatch() {
        if (settled || reached > from || !isShared(from, to, SHORTEST_SHARED_LISTING)) {
            return reached;
        }
        AtomicLong first = new AtomicLong(to);
        seat.share(chunks(from, to), worker -> {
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

    private int chunks(long start, long end) {
        return (int) ((end - start + chunk - 1) / chunk);
    }

    private boolean isShared(long start, long end, long shortest) {
        return seat.canShare() && end - start >= shortest;
    }

    private Answer answer(long count, List<Match> matches) {
        return new Answer(count, matches, null, null, plan.name());
    }
}
