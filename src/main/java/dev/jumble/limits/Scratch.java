package dev.jumble.limits;

import java.util.concurrent.atomic.AtomicLong;

/** A part of an allowance for passing work. Closing it gives back whatever it still holds. */
public final class Scratch implements Allowance, AutoCloseable {
    private final Allowance whole;
    private final AtomicLong bytes = new AtomicLong();

    public Scratch(Allowance whole) {
        this.whole = whole;
    }

    @Override
    public void charge(long more) {
        whole.charge(more);
        bytes.addAndGet(more);
    }

    @Override
    public void release(long fewer) {
        whole.release(fewer);
        bytes.addAndGet(-fewer);
    }

    /** Leaves so many of its bytes charged to the whole for good, for a result that outlasts the work. */
    public void keep(long kept) {
        charge(Math.max(0, kept - bytes.get()));
        bytes.addAndGet(-kept);
    }

    @Override
    public void close() {
        if (bytes.get() != 0) {
            release(bytes.get());
        }
    }

    /** What it holds now. */
    public long held() {
        return bytes.get();
    }
}
