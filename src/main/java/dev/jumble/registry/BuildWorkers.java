package dev.jumble.registry;

import dev.jumble.limits.Refusal;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** The background threads that build indexes. They are few and apart from the search threads, so builds starve no search. */
public final class BuildWorkers implements AutoCloseable {
    private final int capacity;
    private final ThreadPoolExecutor pool;

    public BuildWorkers(int threads, int capacity) {
        this.capacity = capacity;
        AtomicInteger number = new AtomicInteger();
        // Requests are held to the capacity; the indexes of stored texts all come back, however many they are.
        pool = new ThreadPoolExecutor(
                threads,
                threads,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                task -> {
                    Thread thread = new Thread(task, "jumble-build-" + number.incrementAndGet());
                    thread.setDaemon(true);
                    return thread;
                },
                new ThreadPoolExecutor.DiscardPolicy());
    }

    void requireRoom() {
        if (queued() >= capacity && building() >= pool.getCorePoolSize()) {
            throw new Refusal(
                    Refusal.Code.BUSY,
                    "The build queue holds its limit of " + capacity
                            + " indexes (jumble.build.queue). Try again when some are built.");
        }
    }

    void submit(ResidentIndex index) {
        pool.execute(index);
    }

    void cancel(ResidentIndex index) {
        index.drop();
        pool.remove(index);
    }

    public int queued() {
        return pool.getQueue().size();
    }

    public int building() {
        return pool.getActiveCount();
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
