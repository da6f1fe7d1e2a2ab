package dev.jumble.node;

import dev.jumble.answer.Output;
import dev.jumble.answer.PreparedQuery;
import dev.jumble.api.Fields;
import dev.jumble.api.SearchResult;
import dev.jumble.api.json.Json;
import dev.jumble.limits.Deadline;
import dev.jumble.limits.Lease;
import dev.jumble.query.EngineName;
import dev.jumble.registry.TextRegistry;
import dev.jumble.search.IndexedText;
import dev.jumble.search.SearchThreads;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What every operation that reads a text on the search threads needs: the texts, a seat, and the metrics. */
public final class Searching {
    private final TextRegistry registry;
    private final SearchThreads threads;
    private final Duration maxTimeout;
    private final Map<EngineName, Timer> timers = new EnumMap<>(EngineName.class);

    public Searching(TextRegistry registry, SearchThreads threads, Duration maxTimeout, MeterRegistry metrics) {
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

    /** The text stays charged until the lease ends. */
    IndexedText read(String id, Lease reading) {
        return registry.get(id).read(reading);
    }

    SearchThreads.Seat seat(@Nullable Integer timeoutMs, Lease request) {
        return seat(timeoutMs, 0, request);
    }

    /** For work that has used some of its time elsewhere. */
    SearchThreads.Seat seat(@Nullable Integer timeoutMs, long spentMicros, Lease request) {
        Deadline deadline = deadline(timeoutMs, request).less(Duration.ofNanos(1000 * spentMicros));
        deadline.check();
        return threads.take(deadline);
    }

    /** Takes a query that is done into the metrics. */
    public void record(PreparedQuery query) {
        Objects.requireNonNull(timers.get(query.engine())).record(query.nanos(), TimeUnit.NANOSECONDS);
    }

    /** Gives the result of a query, and closes it. */
    public SearchResult finish(PreparedQuery query, Output output) {
        try (query) {
            SearchResult result = query.result(output);
            record(query);
            return result;
        }
    }

    Deadline deadline(@Nullable Integer timeoutMs, Lease request) {
        return Deadline.after(Fields.timeout(timeoutMs, maxTimeout)).during(request);
    }
}
