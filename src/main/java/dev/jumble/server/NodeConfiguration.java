package dev.jumble.server;

import dev.jumble.export.OpenExports;
import dev.jumble.limits.MemoryBudget;
import dev.jumble.node.AnalysisOperations;
import dev.jumble.node.ExportOperations;
import dev.jumble.node.IndexOperations;
import dev.jumble.node.LocalNode;
import dev.jumble.node.Node;
import dev.jumble.node.RepeatingTask;
import dev.jumble.node.SearchOperations;
import dev.jumble.node.Searching;
import dev.jumble.node.ShuffleOperations;
import dev.jumble.node.StreamOperations;
import dev.jumble.node.TextOperations;
import dev.jumble.registry.BuildWorkers;
import dev.jumble.registry.Placement;
import dev.jumble.registry.StreamRegistry;
import dev.jumble.registry.TextRegistry;
import dev.jumble.scan.simd.KernelWarmUp;
import dev.jumble.search.SearchThreads;
import dev.jumble.settings.JumbleProperties;
import dev.jumble.settings.StartupRefusal;
import dev.jumble.store.TextStore;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.ApplicationRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.Environment;

/** Puts one process together. A cluster contributes a {@link Placement}, and a {@link Node} that goes before this one. */
@Configuration(proxyBeanMethods = false)
class NodeConfiguration {
    private static final Duration IDLE_STREAM_SWEEP = Duration.ofSeconds(1);
    private static final Duration MENDING = Duration.ofSeconds(1);

    @Bean
    MemoryBudget memoryBudget(JumbleProperties properties) {
        long heap = Runtime.getRuntime().maxMemory();
        if (properties.memory().bytes() > heap) {
            LoggerFactory.getLogger(MemoryBudget.class)
                    .warn(
                            "jumble.memory.budget is more than the heap of {} MB, so it cannot keep the heap from running out",
                            heap >> 20);
        }
        return new MemoryBudget(properties.memory().bytes());
    }

    @Bean
    TextStore textStore(JumbleProperties properties) {
        String directory = properties.storage().directory();
        try {
            return directory.isBlank()
                    ? TextStore.none()
                    : TextStore.open(Path.of(directory), properties.cluster().members());
        } catch (IOException e) {
            throw new StartupRefusal(
                    "The storage directory " + directory + " cannot be opened: " + e.getMessage(),
                    "Stop the process that is using it, mend its permissions, or set jumble.storage.directory to another.");
        }
    }

    @Bean
    BuildWorkers buildWorkers(JumbleProperties properties) {
        return new BuildWorkers(
                properties.build().threadCount(), properties.build().queue());
    }

    @Bean
    SearchThreads searchThreads(JumbleProperties properties) {
        return new SearchThreads(properties.search().threadCount());
    }

    /** It runs beside the rest of the start-up. */
    @Bean(initMethod = "start")
    Thread kernelWarmUp() {
        Thread thread = new Thread(KernelWarmUp::run, "jumble-warm-up");
        thread.setDaemon(true);
        return thread;
    }

    @Bean
    TextRegistry textRegistry(
            TextStore store,
            MemoryBudget budget,
            BuildWorkers workers,
            JumbleProperties properties,
            ObjectProvider<Placement> placement) {
        return new TextRegistry(
                store,
                budget,
                workers,
                placement.getIfAvailable(Placement::alone),
                properties.storage().indexCache());
    }

    @Bean
    StreamRegistry streamRegistry(
            MemoryBudget budget, JumbleProperties properties, ObjectProvider<Placement> placement) {
        return new StreamRegistry(
                budget, placement.getIfAvailable(Placement::alone), properties.streams(), System::nanoTime);
    }

    @Bean
    OpenExports openExports(MemoryBudget budget, JumbleProperties properties, ObjectProvider<Placement> placement) {
        return new OpenExports(
                budget,
                placement.getIfAvailable(Placement::alone).streamPrefix(),
                properties.streams().idleTimeout());
    }

    /** Searches are right without vectors, only slower, so readiness waits for them briefly. */
    @Bean
    ApplicationRunner awaitVectors(Thread kernelWarmUp, JumbleProperties properties) {
        return arguments ->
                TimeUnit.NANOSECONDS.timedJoin(kernelWarmUp, properties.warmUp().toNanos());
    }

    @Bean
    LocalNode localNode(
            TextRegistry texts,
            StreamRegistry streams,
            TextStore store,
            MemoryBudget budget,
            SearchThreads threads,
            JumbleProperties properties,
            MeterRegistry metrics,
            OpenExports exports,
            Environment environment) {
        Searching searching = new Searching(texts, threads, properties.request().maxTimeout(), metrics);

        return new LocalNode(
                new TextOperations(
                        texts, store, budget, properties.upload().maxSize().toBytes()),
                new IndexOperations(texts),
                new SearchOperations(searching),
                new ExportOperations(searching, exports),
                new AnalysisOperations(texts, searching),
                new ShuffleOperations(texts, searching, exports),
                new StreamOperations(streams),
                () -> environment.getProperty("server.address") + ":" + environment.getProperty("local.server.port"));
    }

    /** Readiness waits for runners, and so for the texts and the cached indexes. */
    @Bean
    @Order(Ordered.HIGHEST_PRECEDENCE)
    ApplicationRunner loadTexts(TextRegistry texts) {
        return arguments -> texts.open();
    }

    @Bean
    RepeatingTask mendTexts(TextRegistry texts) {
        return new RepeatingTask("jumble-mending", MENDING, texts::mend);
    }

    @Bean
    RepeatingTask closeIdleStreams(StreamRegistry streams, OpenExports exports) {
        return new RepeatingTask("jumble-streams", IDLE_STREAM_SWEEP, () -> {
            streams.closeIdle();
            exports.closeIdle();
        });
    }
}
