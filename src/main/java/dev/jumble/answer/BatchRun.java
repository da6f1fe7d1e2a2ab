package dev.jumble.answer;

import dev.jumble.api.SearchRequest;
import dev.jumble.api.SearchResult;
import dev.jumble.limits.Lease;
import dev.jumble.limits.Refusal;
import dev.jumble.limits.Scratch;
import dev.jumble.search.Convoy;
import dev.jumble.search.PeakPass;
import dev.jumble.search.Run;
import dev.jumble.search.SearchThreads;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Answers one batch. Peak lists share a pass, scans go in convoys, and the threads share the rest query by query. */
public final class BatchRun {

    /** A batch is shared out in runs of at most this many queries. The scans of one run form a {@link Convoy}. */
    private static final int LONGEST_RUN = 64;

    private final SearchedText text;
    private final List<SearchRequest> queries;
    private final Lease request;
    private final Output output;
    private final SearchResult[] results;

    public BatchRun(SearchedText text, List<SearchRequest> queries, Lease request) {

        this.text = text;
        this.queries = queries;
        this.request = request;
        output = new Output(request);
        request.charge((long) Output.BYTES_PER_RESULT * queries.size());
        results = new SearchResult[queries.size()];
    }

    public List<SearchResult> answer(SearchThreads.Seat seat) {
        try (PeakLists lists = new PeakLists(request)) {
            lists.gather(queries, false, place -> {
                seat.meter().spend(1024);
                return prepare(place, seat);
            });
            lists.groups().forEach(group -> answer(group, seat));
            int[] others = IntStream.range(0, queries.size())
                    .filter(place -> !lists.holds(place))
                    .toArray();
            inRuns(seat, others.length, (own, from, to) -> answer(Arrays.copyOfRange(others, from, to), own));
        }
        return Arrays.asList(results);
    }

    private PreparedQuery prepare(int place, SearchThreads.Seat seat) {
        queries.get(place).checkInBatch(false);
        return PreparedQuery.of(text, queries.get(place), seat, request);
    }

    private void answer(PeakLists.Group group, SearchThreads.Seat seat) {
        long began = System.nanoTime();
        try (Scratch pages = new Scratch(request)) {
            try (PeakPass pass = group.pass(seat, pages)) {
                pages.charge((long) PreparedQuery.BYTES_PER_MATCH * pass.mostListed());
                long[] held = {0};
                pass.drive(
                        group.queries().stream()
                                .<Run<?>>map(query -> query.run(false))
                                .toList(),
                        member -> {
                            SearchRequest asked = queries.get(group.places().getInt(member));
                            return asked.merges() || asked.histogram() != null;
                        },
                        more -> {
                            held[0] += more;
                            Output.requireAtMost(held[0]);
                            pages.charge((long) PreparedQuery.BYTES_PER_MATCH * more);
                        });
            }
            long nanosEach = (System.nanoTime() - began) / group.queries().size();
            for (int i = 0; i < group.queries().size(); i++) {
                group.queries().get(i).addNanos(nanosEach);
                finish(group.places().getInt(i), group.queries().get(i));
            }
        }
    }

    private void answer(int[] places, SearchThreads.Seat seat) {
        Map<Integer, PreparedQuery> waiting = new LinkedHashMap<>();
        try {
            for (int place : places) {
                PreparedQuery query = begin(place, seat);
                if (query != null && places.length > 1 && query.suitsConvoy()) {
                    waiting.put(place, query);
                } else if (query != null) {
                    finish(place, query);
                }
            }
            if (!waiting.isEmpty()) {
                driveConvoy(List.copyOf(waiting.values()));
                waiting.forEach(this::finish);
            }
        } finally {
            waiting.values().forEach(PreparedQuery::close);
        }
    }

    /** Null if the query is refused, which then stands in its place. */
    private @Nullable PreparedQuery begin(int place, SearchThreads.Seat seat) {
        PreparedQuery query = null;
        try {
            query = prepare(place, seat);
            query.run();
            return query;
        } catch (Refusal refusal) {
            if (query != null) {
                query.close();
            }
            results[place] = output.inPlace(null, refusal);
            return null;
        }
    }

    private void driveConvoy(List<PreparedQuery> members) {
        long[] nanos = Convoy.drive(
                text.text(), members.stream().<Run<?>>map(PreparedQuery::run).toList());
        for (int i = 0; i < nanos.length; i++) {
            members.get(i).addNanos(nanos[i]);
        }
    }

    private void finish(int place, PreparedQuery query) {
        try {
            results[place] = query.finish(output);
        } catch (Refusal refusal) {
            results[place] = output.inPlace(null, refusal);
        }
    }

    public interface Work {
        void on(SearchThreads.Seat seat, int from, int to);
    }

    /** Shares so many queries among the threads, a run at a time. */
    public static void inRuns(SearchThreads.Seat seat, int count, Work work) {
        int run = Math.max(1, Math.min(LONGEST_RUN, seat.threads() == 1 ? count : count / (2 * seat.threads())));
        seat.share((count + run - 1) / run, own -> task -> {
            own.meter().spend(1024L * run);
            work.on(own, task * run, Math.min(count, (task + 1) * run));
        });
    }
}
