package dev.jumble.limits;

import java.util.concurrent.Semaphore;

/** Caps how many of one kind of thing are under way, and refuses the rest at once. */
public final class Gate {
    private final Semaphore places;
    private final int size;
    private final String full;

    public Gate(int size, String what, String property) {
        this.size = size;
        places = new Semaphore(size);
        full = "The limit of " + size + " " + what + " at once (" + property + ") is reached. Try again shortly.";
    }

    /** Takes a place until the lease ends. */
    public void enter(Lease lease) {
        if (!places.tryAcquire()) {
            throw new Refusal(Refusal.Code.BUSY, full);
        }
        lease.whenEnded(places::release);
    }

    public int size() {
        return size;
    }

    /** Whether a holder may be in another's way: it is not alone, or it has the last place. */
    public boolean isCrowded() {
        int free = places.availablePermits();
        return free == 0 || size - free > 1;
    }
}
