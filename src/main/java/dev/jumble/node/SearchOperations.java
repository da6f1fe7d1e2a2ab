package dev.jumble.node;

import dev.jumble.api.Cursor;
import dev.jumble.api.Fields;
import dev.jumble.api.Json;
import dev.jumble.api.SearchRequest;
import dev.jumble.api.SearchRequest.OutputFormat;
import dev.jumble.api.SearchResult;
import dev.jumble.api.SearchResult.ExportPage;
import dev.jumble.api.SearchResult.Results;
import dev.jumble.limits.Deadline;
import dev.jumble.limits.Refusal;
import dev.jumble.query.EngineName;
import dev.jumble.query.Query;
import dev.jumble.query.ResultKind;
import dev.jumble.registry.Lease;
import dev.jumble.registry.TextRegistry;
import dev.jumble.scan.simd.Kernel;
import dev.jumble.search.Answer;
import dev.jumble.search.IndexedText;
import dev.jumble.search.Paging;
import dev.jumble.search.SearchThreads;
import dev.jumble.search.Searcher;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Text;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Searches this process's texts: one query, a batch, many texts, or an export page by page. */
public final class SearchOperations {
    private static final int EXPORT_PAGE = 1 << 15;

    /** With {@code includeText} a page ends after about this many symbols, well within the limit on characters. */
    private static final int SYMBOLS_PER_PAGE = Output.MAX_CHARS / 4;

    /** A token is several characters, and a space. */
    private static final int CHARS_PER_TOKEN = 16;

    /** The buffers of one search thread, and the matches of one page before they are presented. */
    private static final int BYTES_PER_SWEEP = 1 << 20;

    private static final int BYTES_PER_MATCH = 56;

    /** Batches are shared out in runs of at most this many queries, since one may take only a microsecond. */
    private static final int LONGEST_RUN = 64;

    private final TextRegistry registry;
    private final SearchThreads threads;
    private final Searcher searcher = new Searcher(Kernel.best());
    private final Duration maxTimeout;
    private final Map<EngineName, Timer> timers = new EnumMap<>(EngineName.class);

    SearchOperations(TextRegistry registry, SearchThreads threads, Duration maxTimeout, MeterRegistry metrics) {
        this.registry = registry;
        this.threads = threads;
        this.maxTimeout = maxTimeout;
        for (EngineName engine : EnumSet.complementOf(EnumSet.of(EngineName.AUTO))) {
            timers.put(
                    engine,
                    Timer.builder("jumble.search")
                            .description("Time of each query, by the engine that ran")
                            .tag("engine", Json.label(engine))
                            .register(metrics));
        }
    }

    SearchResult one(String id, SearchRequest query, Lease request) {
        IndexedText text = registry.get(id).read(request);
        query.check();
        try (SearchThreads.Seat seat = seat(query.timeoutMs(), 0, request)) {
            return answer(text, query, seat, new Output(request), request);
        }
    }

    Results batch(String id, List<SearchRequest> queries, @Nullable Integer timeoutMs, Lease request) {
        IndexedText text = registry.get(id).read(request);
        Output output = new Output(request);
        return each(queries.size(), timeoutMs, request, (seat, i) -> {
            SearchRequest query = queries.get(i);
            try {
                query.check();
                Fields.forbid(query.outputFormat() != OutputFormat.JSON, "format", "in a batch");
                Fields.forbid(
                        query.timeoutMs() != null, "timeoutMs", "in one query of a batch, which takes one for all");
                Fields.forbid(query.texts() != null, "texts", "in a batch");
                return answer(text, query, seat, output, request);
            } catch (Refusal refusal) {
                return failed(null, refusal, output);
            }
        });
    }

    Results many(List<String> ids, boolean named, SearchRequest query, Lease request) {
        Output output = new Output(request);
        return each(ids.size(), query.timeoutMs(), request, (seat, i) -> {
            String id = ids.get(i);
            try (Lease reading = request.sibling()) {
                return answer(registry.get(id).read(reading), query, seat, output, request)
                        .in(id);
            } catch (Refusal refusal) {
                if (registry.isUnserved(id) && refusal.code() != Refusal.Code.BUSY) {
                    return SearchResult.failed(id, refusal);
                }
                if (named) {
                    throw new Refusal(
                            refusal.code(), refusal.field(), "In text " + Refusal.quote(id) + ": " + refusal.detail());
                }
                return failed(id, refusal, output);
            }
        });
    }

    /** A fault of one query stands in its place. Running out of time, memory or room ends the whole request. */
    private static SearchResult failed(@Nullable String id, Refusal refusal, Output output) {
        if (refusal.code().status() >= 500 || output.isOverfull()) {
            throw refusal;
        }
        return SearchResult.failed(id, refusal);
    }

    private interface Part {
        SearchResult answer(SearchThreads.Seat seat, int index);
    }

    private Results each(int count, @Nullable Integer timeoutMs, Lease request, Part part) {
        request.charge(128L * count);
        SearchResult[] results = new SearchResult[count];
        int run = Math.max(1, Math.min(LONGEST_RUN, count / (16 * threads.size())));
        try (SearchThreads.Seat seat = seat(timeoutMs, 0, request)) {
            seat.share((count + run - 1) / run, own -> task -> {
                for (int i = task * run; i < Math.min(count, (task + 1) * run); i++) {
                    own.meter().spend(1024);
                    results[i] = part.answer(own, i);
                }
            });
        }
        return new Results(Arrays.asList(results));
    }

    ExportPage exportPage(String id, SearchRequest query, @Nullable String cursor, long spentMicros, Lease request) {
        IndexedText text = registry.get(id).read(request);
        query.check();
        long began = System.nanoTime();
        try (SearchThreads.Seat seat = seat(query.timeoutMs(), spentMicros, request)) {
            Found found = find(text, query, cursor, EXPORT_PAGE, false, seat, new Output(request), request);
            return new ExportPage(
                    text.text().alphabet().isNucleotide(),
                    found.matches,
                    found.next,
                    (System.nanoTime() - began) / 1000);
        }
    }

    private SearchThreads.Seat seat(@Nullable Integer timeoutMs, long spentMicros, Lease request) {
        Deadline deadline =
                Deadline.after(Fields.timeout(timeoutMs, maxTimeout)).less(Duration.ofNanos(1000 * spentMicros));
        deadline.check();
        request.charge(BYTES_PER_SWEEP);
        return threads.take(deadline);
    }

    private SearchResult answer(
            IndexedText text, SearchRequest query, SearchThreads.Seat seat, Output output, Lease request) {
        Found found = find(text, query, query.cursor(), Fields.limit(query.limit()), true, seat, output, request);
        Answer answer = found.answer;
        ResultKind kind = query.resultKind();
        return new SearchResult(
                null,
                answer.count() > 0,
                kind == ResultKind.MATCHES || kind == ResultKind.COUNT ? answer.count() : null,
                kind == ResultKind.MATCHES || kind == ResultKind.FIRST ? found.matches : null,
                Optional.ofNullable(found.next),
                answer.histogram() == null ? null : new Presenter(text.text(), output).bins(answer.histogram()),
                answer.engine(),
                found.nanos / 1000,
                null);
    }

    private record Found(
            Answer answer,
            List<SearchResult.MatchInfo> matches,
            @Nullable String next,
            long nanos) {}

    private Found find(
            IndexedText indexed,
            SearchRequest asked,
            @Nullable String cursor,
            int limit,
            boolean counted,
            SearchThreads.Seat seat,
            Output output,
            Lease request) {
        long began = System.nanoTime();
        Text text = indexed.text();
        try (Lease scratch = request.sibling()) {
            Query query = Queries.of(asked, text, scratch);
            boolean includeText = Fields.isSet(asked.includeText()) && query.result() != ResultKind.EXISTS;
            long maxSymbols = includeText
                    ? SYMBOLS_PER_PAGE / (text.alphabet() == Alphabet.TOKENS ? CHARS_PER_TOKEN : 1)
                    : Long.MAX_VALUE;
            if (query.result() == ResultKind.MATCHES) {
                scratch.charge((long) BYTES_PER_MATCH * limit);
            }
            Paging paging = new Paging(
                    limit,
                    maxSymbols,
                    cursor == null ? null : resume(text, query, cursor),
                    counted,
                    Objects.requireNonNullElse(asked.histogram(), 0));
            Answer answer = searcher.search(indexed, query, paging, seat, scratch);
            long nanos = System.nanoTime() - began;
            Objects.requireNonNull(timers.get(answer.engine())).record(nanos, TimeUnit.NANOSECONDS);
            Paging.Resume next = answer.next();
            return new Found(
                    answer,
                    query.result() == ResultKind.EXISTS
                            ? List.of()
                            : new Presenter(text, output).matches(answer.matches(), query.merge(), includeText),
                    next == null ? null : cursorOf(text, query).write(next.total(), next.start(), next.end()),
                    nanos);
        }
    }

    private static Paging.Resume resume(Text text, Query query, String cursor) {
        long[] place = cursorOf(text, query).read(cursor, 3);
        return new Paging.Resume(place[0], place[1], place[2]);
    }

    private static Cursor cursorOf(Text text, Query query) {
        return new Cursor(text.digest(), query.fingerprint());
    }
}
