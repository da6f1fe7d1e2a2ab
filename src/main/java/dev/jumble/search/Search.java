package dev.jumble.search;

import dev.jumble.limits.Allowance;
import dev.jumble.query.EngineName;
import dev.jumble.query.Merge;
import dev.jumble.query.Plan;
import dev.jumble.query.Query;
import dev.jumble.query.ResultKind;
import dev.jumble.scan.VectorScan;
import dev.jumble.search.collect.Collector;
import dev.jumble.search.collect.First;
import dev.jumble.search.collect.Histogram;
import dev.jumble.search.collect.MatchPage;
import dev.jumble.search.collect.Merging;
import dev.jumble.search.collect.Nearest;
import dev.jumble.search.collect.Paging;
import dev.jumble.search.collect.RegionRule;
import dev.jumble.search.collect.Tally;
import dev.jumble.text.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A query that is prepared once, and then gives any number of its pages, one at a time. */
public final class Search {
    private final Text text;
    private final Sweep.@Nullable Chunks chunks;
    private final Query query;
    private final Plan plan;
    private final Granularity granularity;
    private final Allowance memory;
    private final @Nullable RegionRule rule;
    private final List<Sweep> sweeps = new ArrayList<>(1);

    Search(
            Text text,
            Sweep.@Nullable Chunks chunks,
            Query query,
            Plan plan,
            Granularity granularity,
            Allowance memory) {
        this.text = text;
        this.chunks = chunks;
        this.query = query;
        this.plan = plan;
        this.granularity = granularity;
        this.memory = memory;
        rule = query.merge() == null ? null : new RegionRule(text, query.merge(), memory);
    }

    public EngineName engine() {
        return plan.name();
    }

    /** Reads nothing of the text yet. */
    public Run<?> begin(Paging paging, SearchThreads.Seat seat) {
        long from = paging.resume() == null ? 0 : paging.resume().start();
        return switch (query.result()) {
            case EXISTS ->
                query.merges() && !Merge.OVERLAPPING.equals(query.merge())
                        ? merged(from, new First(false, false), seat)
                        : new Run<>(this, from, new First(false, plan.bounds().least() > 0), seat);
            case FIRST -> merged(from, new First(true, false), seat);
            case NEAREST ->
                new Run<>(
                        this,
                        from,
                        new Nearest(
                                text.records(),
                                query.reading().extent(),
                                paging.limit(),
                                (starts, collector) ->
                                        sweep(0).run(starts.from(), starts.to(), collector, seat.meter())),
                        seat);
            case COUNT -> merged(from, tally(paging), seat);
            case MATCHES -> merged(from, new MatchPage(paging, tally(paging)), seat);
        };
    }

    private <C extends Collector<C>> Run<?> merged(long from, C collector, SearchThreads.Seat seat) {
        return rule == null
                ? new Run<>(this, from, collector, seat)
                : new Run<>(this, from, new Merging<>(collector, rule.until(seat.deadline())), seat);
    }

    private Tally tally(Paging paging) {
        if (paging.resume() != null || !paging.counted()) {
            return Tally.known(paging.resume() == null ? 0 : paging.resume().total());
        }
        if (paging.bins() > 0) {
            return Tally.counting(new Histogram(query.region(), paging.bins()));
        }
        return plan.bounds().knowsCount() && !query.merges()
                ? Tally.known(plan.bounds().least())
                : Tally.counting(null);
    }

    /** Whether it is a scan that memory bandwidth holds back, and small enough to wait beside others. */
    public boolean suitsConvoy(int limit) {
        return plan.name() == EngineName.VECTOR
                && query.within() == null
                && query.result() != ResultKind.NEAREST
                && plan.nanosPerWindow() <= VectorScan.NANOS_PER_WINDOW
                && query.region().length() >= Convoy.SHORTEST_REGION
                && query.target().length() <= Convoy.LONGEST_TARGET
                && (query.result() != ResultKind.MATCHES || limit <= Convoy.LONGEST_PAGE);
    }

    /** The sweep of the asking thread, or of one of its helpers. Each keeps its matchers for the next stretch or page. */
    synchronized Sweep sweep(int thread) {
        while (sweeps.size() <= thread) {
            sweeps.add(new Sweep(text, chunks, query, plan, granularity, memory));
        }
        return sweeps.get(thread);
    }

    Text text() {
        return text;
    }

    Query query() {
        return query;
    }

    Plan plan() {
        return plan;
    }

    Granularity granularity() {
        return granularity;
    }

    Allowance memory() {
        return memory;
    }
}
