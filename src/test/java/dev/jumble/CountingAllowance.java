package dev.jumble;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;

/** An allowance with a limit, which remembers what is charged now and the most that ever was. */
public final class CountingAllowance implements Allowance {
    private final long limit;
    private long charged;
    private long peak;

    public CountingAllowance() {
        this(Long.MAX_VALUE);
    }

    public CountingAllowance(long limit) {
        this.limit = limit;
    }

    @Override
    public synchronized void charge(long bytes) {
        if (bytes > limit - charged) {
            throw new Refusal(Refusal.Code.MEMORY_BUDGET, "Over the limit of " + limit + " bytes.");
        }
        charged += bytes;
        peak = Math.max(peak, charged);
    }

    @Override
    public synchronized void release(long bytes) {
        charged -= bytes;
    }

    public synchronized long charged() {
        return charged;
    }

    public synchronized long peak() {
        return peak;
    }
}
