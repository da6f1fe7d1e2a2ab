package dev.jumble.node;

import dev.jumble.answer.BatchRun;
import dev.jumble.answer.Output;
import dev.jumble.answer.PreparedQuery;
import dev.jumble.api.Note;
import dev.jumble.api.SearchRequest;
import dev.jumble.limits.Lease;
import dev.jumble.limits.Refusal;
import dev.jumble.search.SearchThreads;
import java.util.List;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * One member's part of a search of many texts.
 *
 * @param misfit of the texts that were passed over because the query does not fit them, the first by id
 */
public record Share<T>(List<T> results, @Nullable Misfit misfit) {
    /** If it is {@code fatal} and the query fits no text at all, the query itself is at fault. */
    public record Misfit(
            String text, boolean fatal, @Nullable String field, String detail) {
        static Misfit of(String text, Refusal refusal) {
            return new Misfit(text, refusal.code() == Refusal.Code.INVALID_REQUEST, refusal.field(), refusal.detail());
        }
    }

    /** A text that an export's query fits. */
    public record Fit(String text, boolean stranded, List<Note> notes) {}

    /** Asks each of this member's texts. Unless the user named them, those that the query does not fit are passed over. */
    static <T> Share<T> of(
            LocalNode node,
            List<String> ids,
            SearchRequest query,
            Lease request,
            BiFunction<String, PreparedQuery, T> answer,
            BiFunction<String, Refusal, T> failure) {
        request.charge((long) Output.BYTES_PER_RESULT * ids.size());
        SortedMap<Integer, T> results = new ConcurrentSkipListMap<>();
        AtomicReference<@Nullable Misfit> misfit = new AtomicReference<>();
        try (SearchThreads.Seat seat = node.seat(query.timeoutMs(), request)) {
            BatchRun.inRuns(seat, ids.size(), (own, from, to) -> {
                for (int i = from; i < to; i++) {
                    String id = ids.get(i);
                    try (Lease reading = request.sibling();
                            PreparedQuery prepared =
                                    PreparedQuery.of(node.searched(id, reading), query, own, request)) {
                        results.put(i, answer.apply(id, prepared));
                    } catch (Refusal refusal) {
                        if (query.texts() == null && refusal.reason() == Refusal.Reason.MISFIT) {
                            misfit.updateAndGet(first ->
                                    first != null && first.text().compareTo(id) < 0 ? first : Misfit.of(id, refusal));
                        } else {
                            results.put(i, failure.apply(id, refusal));
                        }
                    }
                }
            });
        }
        return new Share<>(List.copyOf(results.values()), misfit.get());
    }
}
