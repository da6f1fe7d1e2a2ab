package dev.jumble.registry;

import dev.jumble.index.TextIndex;
import dev.jumble.limits.Failures;
import dev.jumble.limits.Lease;
import dev.jumble.limits.MemoryBudget;
import dev.jumble.limits.Progress;
import dev.jumble.limits.Refusal;
import dev.jumble.store.TextStore.IndexKey;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One index of a resident text through its life: queued, building, and then ready or failed, until it is dropped. */
public final class ResidentIndex {
    private static final Logger LOG = LoggerFactory.getLogger(ResidentIndex.class);

    public enum State {
        QUEUED,
        BUILDING,
        READY,
        FAILED
    }

    /** All that can change about it, at one instant. */
    public record Status(
            State state,
            double progress,
            @Nullable TextIndex index,
            long buildMillis,
            @Nullable Refusal failure) {}

    private final ResidentText owner;
    private final StoredDefinition definition;
    private final String id;
    private final boolean restored;
    private final MemoryBudget budget;
    private final Progress progress = new Progress();
    private final CountDownLatch ended = new CountDownLatch(1);

    private boolean building;
    private boolean dropped;
    private @Nullable BuiltIndex built;
    private @Nullable Refusal failure;
    private long freeAtStart;

    /** @param restored whether it comes back from storage, and no request is waiting to hear how it went */
    ResidentIndex(ResidentText owner, StoredDefinition definition, boolean restored, MemoryBudget budget) {
        this.owner = owner;
        this.definition = definition;
        this.id = definition.index().id();
        this.restored = restored;
        this.budget = budget;
    }

    public String id() {
        return id;
    }

    public StoredDefinition definition() {
        return definition;
    }

    public synchronized Status status() {
        return built != null
                ? new Status(state(), 1, built.index(), built.buildMillis(), null)
                : new Status(state(), progress.fraction(), null, 0, failure);
    }

    private synchronized State state() {
        return failure != null ? State.FAILED : built != null ? State.READY : building ? State.BUILDING : State.QUEUED;
    }

    /** Returns once the build has ended or the index is dropped, or the time is up. */
    public void await(Duration longest) {
        try {
            ended.await(longest.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    ResidentText owner() {
        return owner;
    }

    IndexKey key() {
        return new IndexKey(owner.id(), owner.generation(), id);
    }

    Progress progress() {
        return progress;
    }

    /** Null until it is ready. */
    synchronized @Nullable BuiltIndex built() {
        return built;
    }

    synchronized boolean hasFailed() {
        return failure != null;
    }

    /** Why it did not come back from storage, if it did not. */
    synchronized @Nullable Refusal failureToReturn() {
        return restored ? failure : null;
    }

    /** Whether it did not come back for lack of memory, and clearly more is free now. */
    synchronized boolean deservesAnotherTry() {
        return restored
                && failure != null
                && failure.code() == Refusal.Code.MEMORY_BUDGET
                && budget.free() > freeAtStart + budget.total() / 100;
    }

    /** Makes it ready or failed by what the work does. If the work gives nothing, it is queued again. */
    void attempt(Supplier<Optional<BuiltIndex>> work) {
        if (!start()) {
            return;
        }
        try (Lease working = budget.lease()) {
            working.keep(owner.lease());
            work.get().ifPresent(this::succeed);
        } catch (CancellationException dropped) {
            LOG.debug("Stopped building index {} of text {}", id, owner.id());
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            fail(Failures.toRefusal(e));
        } finally {
            finish();
        }
    }

    synchronized boolean isQueued() {
        return state() == State.QUEUED && !dropped;
    }

    private synchronized boolean start() {
        if (!dropped) {
            building = true;
            freeAtStart = budget.free();
        }
        return !dropped;
    }

    private void succeed(BuiltIndex result) {
        // Whoever sees it ready must find that searches use it, so both change under the owner's lock.
        synchronized (owner) {
            synchronized (this) {
                if (dropped) {
                    result.lease().close();
                    return;
                }
                built = result;
            }
            owner.refresh();
        }
    }

    private synchronized void fail(Refusal refusal) {
        LOG.warn("Index {} of text {} failed: {}", id, owner.id(), refusal.detail());
        failure = refusal;
    }

    private synchronized void finish() {
        building = false;
        if (!isQueued()) {
            ended.countDown();
        }
    }

    /** Cancels the build or lets the index go. The memory is free as soon as nothing is using it. */
    synchronized void drop() {
        dropped = true;
        progress.cancel();
        if (built != null) {
            built.lease().close();
        }
        if (state() == State.QUEUED) {
            ended.countDown();
        }
    }
}
