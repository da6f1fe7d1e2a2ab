package dev.jumble.limits;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The moment at which work must stop. Immutable, so threads may share one. */
public final class Deadline {
    private static final Deadline NEVER = after(Duration.ofDays(36_500));

    private final long endNanos;
    private final Duration allowed;
    private final @Nullable Lease request;

    private Deadline(Duration allowed, long endNanos, @Nullable Lease request) {
        this.request = request;
        this.allowed = allowed;
        this.endNanos = endNanos;
    }

    public static Deadline after(Duration allowed) {
        return new Deadline(allowed, System.nanoTime() + allowed.toNanos(), null);
    }

    /** The same moment, or sooner if this request's answer is no longer wanted. */
    public Deadline during(Lease other) {
        return new Deadline(allowed, endNanos, other);
    }

    /** The deadline of work that has already used some of its time. */
    public Deadline less(Duration spent) {
        return new Deadline(allowed, endNanos - spent.toNanos(), request);
    }

    public static Deadline never() {
        return NEVER;
    }

    public long remainingNanos() {
        return endNanos - System.nanoTime();
    }

    /** Throws the timeout once the time is up. It reads the clock, so inner loops use a {@link Meter}. */
    public void check() {
        if (remainingNanos() <= 0) {
            throw timeout();
        }
        if (request != null) {
            request.requireWanted();
        }
    }

    public Refusal timeout() {
        return new Refusal(
                Refusal.Code.TIMEOUT,
                "The work did not finish within " + allowed.toMillis() + " ms. Raise timeoutMs or ask for less.");
    }

    public Meter meter() {
        return new Meter(spent -> check());
    }
}
