package dev.jumble.text.build;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Shares the building of one text among the cores. */
final class Cores {
    private Cores() {}

    /** Begins the tasks in order. When it returns or throws, none is running, so nothing is charged or held after that. */
    static void run(int tasks, IntConsumer work) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Runnable worker = () -> {
            for (int task = next.getAndIncrement(); task < tasks; task = next.getAndIncrement()) {
                try {
                    work.accept(task);
                } catch (RuntimeException | Error e) {
                    failure.compareAndSet(null, e);
                    next.set(tasks);
                }
            }
        };
        List<CompletableFuture<Void>> others = new ArrayList<>();
        try {
            for (int i = 1; i < Math.min(tasks, Runtime.getRuntime().availableProcessors()); i++) {
                others.add(CompletableFuture.runAsync(worker, Cores::start));
            }
            worker.run();
        } finally {
            others.forEach(CompletableFuture::join);
        }
        if (failure.get() instanceof RuntimeException unchecked) {
            throw unchecked;
        }
        if (failure.get() instanceof Error error) {
            throw error;
        }
    }

    static void start(Runnable task) {
        Thread thread = new Thread(task, "jumble-load");
        thread.setDaemon(true);
        thread.start();
    }
}
