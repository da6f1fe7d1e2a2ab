package dev.jumble.limits;

import java.util.concurrent.CancellationException;

/** How far a background build has come, and the switch that cancels it. One thread builds; any may look or cancel. */
public final class Progress {
    private volatile double fraction;
    private volatile boolean cancelled;

    public double fraction() {
        return fraction;
    }

    public void cancel() {
        cancelled = true;
    }

    /** A meter that moves the fraction between two values as the steps are spent, and throws once cancelled. */
    public Meter stage(double from, double to, long steps) {
        stopIfCancelled();
        fraction = from;
        return new Meter(spent -> {
            stopIfCancelled();
            fraction = from + (to - from) * Math.min(1, (double) spent / Math.max(1, steps));
        });
    }

    private void stopIfCancelled() {
        if (cancelled) {
            throw new CancellationException();
        }
    }
}
