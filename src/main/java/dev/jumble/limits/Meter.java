package dev.jumble.limits;

/** Counts one thread's steps and runs a checkpoint, which may throw, about every 65,000 of them. */
public final class Meter {
    private static final long STEPS_BETWEEN_CHECKS = 1 << 16;

    private final Runnable checkpoint;
    private long untilCheck = STEPS_BETWEEN_CHECKS;

    public Meter(Runnable checkpoint) {
        this.checkpoint = checkpoint;
    }

    public void spend(long steps) {
        untilCheck -= steps;
        if (untilCheck < 0) {
            untilCheck = STEPS_BETWEEN_CHECKS;
            checkpoint.run();
        }
    }
}
