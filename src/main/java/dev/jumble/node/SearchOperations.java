package dev.jumble.node;

import dev.jumble.answer.BatchRun;
import dev.jumble.answer.Output;
import dev.jumble.answer.PreparedQuery;
import dev.jumble.answer.Profiler;
import dev.jumble.api.Note;
import dev.jumble.api.ProfileMessages;
import dev.jumble.api.SearchRequest;
import dev.jumble.api.SearchResult;
import dev.jumble.api.SearchResult.Results;
import dev.jumble.limits.Lease;
import dev.jumble.limits.Refusal;
import dev.jumble.search.Convoy;
import dev.jumble.search.IndexedText;
import dev.jumble.search.SearchThreads;
import dev.jumble.text.Text;
import java.util.List;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Searches this process's texts: one query, a profile, a batch, or many texts. */
public final class SearchOperations {
    /** A batch is shared out in runs of at most this many queries. The scans of one run form a {@link Convoy}. */
    private static final int LONGEST_RUN = 16;

    public static final int BYTES_PER_RESULT = 128;

    private final Searching searching;

    public SearchOperations(Searching searching) {
        this.searching = searching;
    }

    SearchResult one(String id, SearchRequest query, Lease request) {
        IndexedText text = searching.read(id, request);
        query.check();
        try (SearchThreads.Seat seat = searching.seat(query.timeoutMs(), request)) {
            return searching.finish(PreparedQuery.of(text, query, seat, request), new Output(request));
        }
    }

    ProfileMessages.Profile profile(String id, ProfileMessages.ProfileRequest asked, Lease request) {
        Text text = searching.read(id, request).text();
        asked.check();
        try (SearchThreads.Seat seat = searching.seat(asked.timeoutMs(), request)) {
            return new Profiler(text, asked, seat.meter(), request).page();
        }
    }

    Results batch(String id, List<SearchRequest> queries, @Nullable Integer timeoutMs, Lease request) {
        IndexedText text = searching.read(id, request);
        try (SearchThreads.Seat seat = searching.seat(timeoutMs, request)) {
            return new Results(new BatchRun(searching, text, queries, request).answer(seat));
        }
    }

    Share<SearchResult> many(List<String> ids, boolean named, SearchRequest query, Lease request) {
        Output output = new Output(request);
        return inEach(
                ids,
                named,
                query,
                request,
                (id, prepared) -> searching.finish(prepared, output).in(id),
                (id, refusal) -> {
                    if (named && refusal.reason() != Refusal.Reason.UNSERVED) {
                        output.requireWithinLimits();
                        throw inText(id, refusal);
                    }
                    return output.inPlace(id, refusal);
                });
    }

    /** Finds the texts that an export's query fits. No row can stand for a text's fault, so any other fault ends it. */
    Share<Share.Fit> fitting(List<String> ids, boolean named, SearchRequest query, Lease request) {
        return inEach(
                ids,
                named,
                query,
                request,
                (id, prepared) -> new Share.Fit(
                        id,
                        prepared.text().alphabet().isNucleotide(),
                        prepared.notes().stream().map(Note::code).toList()),
                (id, refusal) -> {
                    throw inText(id, refusal);
                });
    }

    private static Refusal inText(String id, Refusal refusal) {
        return refusal.after("In text " + Refusal.quote(id) + ": ");
    }

    /** Unless the user named the texts, those that the query does not fit are passed over. */
    private <T> Share<T> inEach(
            List<String> ids,
            boolean named,
            SearchRequest query,
            Lease request,
            BiFunction<String, PreparedQuery, T> answer,
            BiFunction<String, Refusal, T> failure) {
        request.charge((long) BYTES_PER_RESULT * ids.size());
        SortedMap<Integer, T> results = new ConcurrentSkipListMap<>();
        AtomicReference<Share.@Nullable Misfit> misfit = new AtomicReference<>();
        try (SearchThreads.Seat seat = searching.seat(query.timeoutMs(), request)) {
            inRuns(seat, ids.size(), (own, from, to) -> {
                for (int i = from; i < to; i++) {
                    String id = ids.get(i);
                    try (Lease reading = request.sibling();
                            PreparedQuery prepared =
                                    PreparedQuery.of(searching.read(id, reading), query, own, request)) {
                        results.put(i, answer.apply(id, prepared));
                    } catch (Refusal refusal) {
                        if (!named && refusal.reason() == Refusal.Reason.MISFIT) {
                            misfit.updateAndGet(
                                    first -> first != null && first.text().compareTo(id) < 0
                                            ? first
                                            : Share.Misfit.of(id, refusal));
                        } else {
                            results.put(i, failure.apply(id, refusal));
                        }
                    }
                }
            });
        }
        return new Share<>(List.copyOf(results.values()), misfit.get());
    }

    public interface Work {
        void on(SearchThreads.Seat seat, int from, int to);
    }

    public static void inRuns(SearchThreads.Seat seat, int count, Work work) {
        int run = Math.max(1, Math.min(LONGEST_RUN, seat.threads() == 1 ? count : count / (2 * seat.threads())));
        seat.share((count + run - 1) / run, own -> task -> {
            own.meter().spend(1024L * run);
            work.on(own, task * run, Math.min(count, (task + 1) * run));
        });
    }
}
