package dev.jumble.limits;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * What one request, text, index or stream holds. Its bytes go back to the budget once it is closed and no other lease
 * {@link #keep keeps} it, so a deleted text stays charged for as long as a search is still reading it.
 */
public final class Lease implements Allowance, AutoCloseable {
    private final MemoryBudget budget;
    private final AtomicLong bytes = new AtomicLong();
    private volatile Runnable watch = () -> {};
    private final List<Runnable> endings = new ArrayList<>(2);
    private int holders = 1;
    private boolean closed;

    Lease(MemoryBudget budget) {
        this.budget = budget;
    }

    @Override
    public void charge(long more) {
        budget.take(more, bytes.get());
        bytes.addAndGet(more);
    }

    @Override
    public void release(long fewer) {
        bytes.addAndGet(-fewer);
        budget.give(fewer);
    }

    /** Makes the charge just what a finished structure takes. */
    public void settle(Accountable kept) {
        long excess = bytes.get() - kept.footprint();
        if (excess >= 0) {
            release(excess);
        } else {
            charge(-excess);
        }
    }

    /** A new lease on the same budget, for work that ends sooner than this one does. */
    public Lease sibling() {
        Lease sibling = budget.lease();
        sibling.watch = watch;
        return sibling;
    }

    /** Sets what tells whether a request's answer is still wanted. Any thread may run it, often, and it throws if not. */
    public void watchWith(Runnable wanted) {
        watch = wanted;
    }

    /** Throws a {@link Refusal} if nobody is waiting for this request's answer any more. */
    public void requireWanted() {
        watch.run();
    }

    /** Keeps another lease's bytes charged until this one ends. */
    public void keep(Lease other) {
        if (other.addHolder()) {
            whenEnded(other::dropHolder);
        }
    }

    public synchronized void whenEnded(Runnable ending) {
        endings.add(ending);
    }

    private synchronized boolean addHolder() {
        return holders > 0 && ++holders > 0;
    }

    private void dropHolder() {
        synchronized (this) {
            if (--holders > 0) {
                return;
            }
        }
        budget.give(bytes.getAndSet(0));
        endings.forEach(Runnable::run);
    }

    @Override
    public void close() {
        synchronized (this) {
            if (closed) {
                return;
            }
            closed = true;
        }
        dropHolder();
    }
}
