package dev.jumble.web.tomcat;

import dev.jumble.limits.Gate;
import dev.jumble.limits.Refusal;
import java.time.Duration;

/**
 * Stops a request's work once its client has hung up. A client that has closed only its sending side looks the same, and may
 * still want the answer. So work stops only when it is long, and others are there to gain from that.
 */
final class Presence implements Runnable {
    private static final long FIRST_LOOK_NANOS = Duration.ofSeconds(1).toNanos();
    private static final long NANOS_BETWEEN_LOOKS = Duration.ofMillis(50).toNanos();

    private final Connection connection;
    private final Gate gate;
    private volatile long nextLook = System.nanoTime() + FIRST_LOOK_NANOS;
    private volatile boolean gone;

    Presence(Connection connection, Gate gate) {
        this.connection = connection;
        this.gate = gate;
    }

    @Override
    public void run() {
        if (!gone && System.nanoTime() - nextLook > 0) {
            nextLook = System.nanoTime() + NANOS_BETWEEN_LOOKS;
            gone = gate.isCrowded() && connection.hasHungUp();
        }
        if (gone) {
            throw Refusal.abandoned();
        }
    }
}
