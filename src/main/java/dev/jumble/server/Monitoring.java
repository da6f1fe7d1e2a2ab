package dev.jumble.server;

import dev.jumble.api.json.Json;
import dev.jumble.limits.MemoryBudget;
import dev.jumble.query.EngineName;
import dev.jumble.registry.BuildWorkers;
import dev.jumble.registry.StreamRegistry;
import dev.jumble.registry.TextRegistry;
import dev.jumble.store.TextStore;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** What operators scrape. */
@Configuration(proxyBeanMethods = false)
class Monitoring {
    private static final int MOST_PROBLEMS_SHOWN = 100;

    @Bean
    HealthIndicator storageHealthIndicator(TextRegistry texts, TextStore store) {
        return () -> {
            List<String> problems = Stream.concat(store.fault().stream(), texts.problems().values().stream())
                    .limit(MOST_PROBLEMS_SHOWN)
                    .toList();
            Health.Builder health = problems.isEmpty() ? Health.up() : Health.status("DEGRADED");
            health.withDetail("texts", texts.residents().size());
            if (!problems.isEmpty()) {
                health.withDetail("problems", problems);
            }
            return health.build();
        };
    }

    @Bean
    MeterBinder jumbleMetrics(TextRegistry texts, StreamRegistry streams, MemoryBudget budget, BuildWorkers workers) {
        return metrics -> {
            gauge(metrics, "texts", "Texts in memory", () -> texts.residents().size());
            gauge(
                    metrics,
                    "texts.unserved",
                    "Stored texts that are damaged, do not fit, or lack a stored index",
                    () -> texts.problems().size());
            gauge(
                    metrics,
                    "symbols",
                    "Symbols in all texts in memory",
                    () -> texts.residents().stream()
                            .mapToLong(text -> text.text().length())
                            .sum());
            gauge(
                    metrics,
                    "indexes",
                    "Indexes in any state",
                    () -> texts.residents().stream()
                            .mapToLong(text -> text.indexes().size())
                            .sum());
            gauge(metrics, "streams", "Open streams", streams::size);
            gauge(metrics, "memory.used.bytes", "Charged to the memory budget", budget::used);
            gauge(metrics, "memory.budget.bytes", "The memory budget", budget::total);
            gauge(metrics, "builds.queued", "Indexes waiting for a worker", workers::queued);
            gauge(metrics, "builds.running", "Indexes being built", workers::building);
        };
    }

    static ObjLongConsumer<EngineName> searchTimes(MeterRegistry metrics) {
        Map<EngineName, Timer> timers = new EnumMap<>(EngineName.class);
        for (EngineName engine : EnumSet.complementOf(EnumSet.of(EngineName.AUTO))) {
            timers.put(
                    engine,
                    Timer.builder("jumble.search")
                            .description("Time of each query, by the engine that ran")
                            .tag("engine", Json.label(engine))
                            .register(metrics));
        }
        return (engine, nanos) -> Objects.requireNonNull(timers.get(engine)).record(nanos, TimeUnit.NANOSECONDS);
    }

    private static void gauge(MeterRegistry metrics, String name, String description, Supplier<Number> value) {
        Gauge.builder("jumble." + name, value).description(description).register(metrics);
    }
}
