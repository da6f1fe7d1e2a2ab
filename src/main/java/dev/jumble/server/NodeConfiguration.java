package dev.jumble.server;

import dev.jumble.export.OpenExports;
import dev.jumble.ingest.TextReader;
import dev.jumble.limits.MemoryBudget;
import dev.jumble.node.LocalNode;
import dev.jumble.node.Node;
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
import java.time.Instant;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.ApplicationRunner;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.Environment;
import org.springframework.scheduling.TaskScheduler;
import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;

/** Puts one process together. A cluster contributes a {@link Placement}, and a {@link Node} that goes before this one. */
@Configuration(proxyBeanMethods = false)
class NodeConfiguration {
    private static final Logger LOG = LoggerFactory.getLogger(NodeConfiguration.class);
    private static final Duration CHORE_PAUSE = Duration.ofSeconds(1);

    /** Mending, idle streams and stalled clients, and in a cluster pauses and rebalancing. */
    private static final int CHORES = 5;

    @Bean
    MemoryBudget memoryBudget(JumbleProperties properties) {
        long heap = Runtime.getRuntime().maxMemory();
        if (properties.memory().bytes() > heap) {
            LOG.warn(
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
                budget,
                placement.getIfAvailable(Placement::alone),
                properties.streams().maxOpen(),
                properties.streams().idleTimeout(),
                System::nanoTime);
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
        return new LocalNode(
                texts,
                store,
                new TextReader(properties.upload().maxSize().toBytes()),
                streams,
                exports,
                budget,
                threads,
                properties.request().maxTimeout(),
                Monitoring.searchTimes(metrics),
                () -> environment.getProperty("server.address") + ":" + environment.getProperty("local.server.port"));
    }

    /** Readiness waits for runners, and so for the texts and the cached indexes. */
    @Bean
    @Order(Ordered.HIGHEST_PRECEDENCE)
    ApplicationRunner loadTexts(TextRegistry texts) {
        return arguments -> texts.open();
    }

    /** Runs what repeats in the background, each task on a thread of its own, until the very end of a shutdown. */
    @Bean
    ThreadPoolTaskScheduler chores(ConfigurableApplicationContext context) {
        ThreadPoolTaskScheduler chores = new ThreadPoolTaskScheduler();
        chores.setPoolSize(CHORES);
        chores.setThreadNamePrefix("jumble-chores-");
        chores.setDaemon(true);
        chores.setAcceptTasksAfterContextClose(true);
        chores.setErrorHandler(failure -> {
            if (failure instanceof Error && !(failure instanceof OutOfMemoryError)) {
                Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), failure);
            } else if (!context.isClosed()) {
                LOG.warn("A background task failed, and will run again", failure);
            }
        });
        return chores;
    }

    @Bean(destroyMethod = "cancel")
    ScheduledFuture<?> mendTexts(TextRegistry texts, TaskScheduler chores) {
        return chores.scheduleWithFixedDelay(texts::mend, Instant.now().plus(CHORE_PAUSE), CHORE_PAUSE);
    }

    @Bean(destroyMethod = "cancel")
    ScheduledFuture<?> closeIdleStreams(StreamRegistry streams, OpenExports exports, TaskScheduler chores) {
        return chores.scheduleWithFixedDelay(
                () -> {
                    streams.closeIdle();
                    exports.closeIdle();
                },
                CHORE_PAUSE);
    }
}
