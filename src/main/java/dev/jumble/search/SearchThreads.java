package dev.jumble.search;

import dev.jumble.limits.Deadline;
import dev.jumble.limits.Lease;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Refusal;
import java.time.Duration;
import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The threads that all searches share. At most so many compute at once, whoever owns them: a request works
 * on its own thread, which spares it a hand-over, and pool threads join in on large jobs. Long jobs take turns, so that
 * none holds up a short one for more than a few milliseconds.
 */
public final class SearchThreads implements AutoCloseable {
    private static final long SLICE_NANOS = 2_000_000;

    private final int size;
    private final Semaphore seats;
    private final ThreadPoolExecutor helpers;

    public SearchThreads(int size) {
        this.size = size;
        seats = new Semaphore(size, true);
        AtomicInteger number = new AtomicInteger();
        helpers = new ThreadPoolExecutor(
                0,
                size,
                1,
                TimeUnit.MINUTES,
                new SynchronousQueue<>(),
                task -> {
                    Thread thread = new Thread(task, "jumble-search-" + number.incrementAndGet());
                    thread.setDaemon(true);
                    return thread;
                },
                new ThreadPoolExecutor.DiscardPolicy());
    }

    public int size() {
        return size;
    }

    /** Waits for a seat, or throws the timeout. */
    public Seat take(Deadline deadline) {
        Seat seat = new Seat(deadline);
        seat.sit();
        return seat;
    }

    /** One thread's right to compute for one request. */
    public final class Seat implements AutoCloseable {
        private Deadline deadline;
        private final Meter meter = new Meter(spent -> check());
        private boolean held;
        private boolean sharing;
        private long sliceEnd;
        private long leftAt;

        private Seat(Deadline deadline) {
            this.deadline = deadline;
        }

        public Deadline deadline() {
            return deadline;
        }

        /** Keeps the deadline and takes turns. */
        public Meter meter() {
            return meter;
        }

        /** How many threads there are to share with, its own among them. */
        public int threads() {
            return size;
        }

        /** Whether {@link #share} could use another thread. */
        public boolean canShare() {
            return size > 1 && !sharing;
        }

        /**
         * Runs tasks 0 to {@code tasks - 1} on this thread and on any that are idle, and returns once all have ended. Each
         * thread makes one worker, with its own seat, and gives it ascending tasks. If tasks fail, the lowest one's failure
         * is thrown, as it would be on one thread.
         */
        public void share(int tasks, Function<Seat, IntConsumer> workers) {
            boolean wasSharing = sharing;
            Job job = new Job(tasks, workers, deadline);
            for (int i = 1; canShare() && i < Math.min(size, tasks); i++) {
                helpers.execute(job::help);
            }
            sharing = wasSharing || tasks > 1;
            job.work(this);
            sharing = wasSharing;
            if (job.hasHelpers()) {
                // A helper may be waiting for this very seat.
                close();
                job.awaitHelpers();
                job.rethrow();
                sit();
            }
            job.rethrow();
        }

        /** Sits down again after it was closed, for another request. The time away does not count against the deadline. */
        public void resume(Lease request) {
            deadline =
                    deadline.less(Duration.ofNanos(leftAt - System.nanoTime())).during(request);
            deadline.check();
            sit();
        }

        private void check() {
            deadline.check();
            if (System.nanoTime() - sliceEnd > 0 && seats.hasQueuedThreads()) {
                close();
                sit();
            }
        }

        private void sit() {
            try {
                held = seats.tryAcquire(deadline.remainingNanos(), TimeUnit.NANOSECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new Refusal(Refusal.Code.BUSY, "The service is stopping. Try again shortly.");
            }
            if (!held) {
                throw deadline.timeout();
            }
            sliceEnd = System.nanoTime() + SLICE_NANOS;
        }

        @Override
        public void close() {
            if (held) {
                held = false;
                leftAt = System.nanoTime();
                seats.release();
            }
        }
    }

    private final class Job {
        /** How long the owner spins for a helper's last task before it sleeps, since waking takes longer than most do. */
        private static final long SPIN_NANOS = 50_000;

        private final int tasks;
        private final Function<Seat, IntConsumer> workers;
        private final Deadline deadline;
        private final AtomicInteger next = new AtomicInteger();
        private final Phaser working = new Phaser(1);
        private @Nullable Throwable failure;
        private int failedTask;

        Job(int tasks, Function<Seat, IntConsumer> workers, Deadline deadline) {
            this.tasks = tasks;
            this.workers = workers;
            this.deadline = deadline;
        }

        /** Joins only if a seat is free, so that sharing never takes from other requests. */
        void help() {
            if (seats.hasQueuedThreads() || !seats.tryAcquire()) {
                return;
            }
            try (Seat seat = new Seat(deadline)) {
                seat.held = true;
                seat.sharing = true;
                seat.sliceEnd = System.nanoTime() + SLICE_NANOS;
                working.register();
                work(seat);
                working.arriveAndDeregister();
            }
        }

        void work(Seat seat) {
            IntConsumer worker = null;
            for (int task = next.getAndIncrement(); task < tasks; task = next.getAndIncrement()) {
                try {
                    worker = worker == null ? workers.apply(seat) : worker;
                    worker.accept(task);
                } catch (RuntimeException | Error e) {
                    fail(task, e);
                }
            }
        }

        /** No further task begins. Every lower one already has, and may still fail. */
        private synchronized void fail(int task, Throwable thrown) {
            next.set(tasks);
            if (failure == null || task < failedTask) {
                failure = thrown;
                failedTask = task;
            }
        }

        boolean hasHelpers() {
            for (long end = System.nanoTime() + SPIN_NANOS; working.getRegisteredParties() > 1; Thread.onSpinWait()) {
                if (System.nanoTime() - end > 0) {
                    return true;
                }
            }
            return false;
        }

        void awaitHelpers() {
            working.arriveAndAwaitAdvance();
        }

        synchronized void rethrow() {
            if (failure instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            if (failure instanceof Error error) {
                throw error;
            }
        }
    }

    @Override
    public void close() {
        helpers.shutdown();
    }
}
