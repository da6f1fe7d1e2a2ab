package dev.jumble.limits;

import java.util.function.LongConsumer;

/** Counts one thread's steps and runs a checkpoint, which may throw, about every 65,000 of them. */
public final class Meter {
    public static final int STEPS_BETWEEN_CHECKS = 1 << 16;

    private final LongConsumer checkpoint;
    private long spent;
    private long nextCheck = STEPS_BETWEEN_CHECKS;

    /** @param checkpoint is told the steps spent so far */
    public Meter(LongConsumer checkpoint) {
        this.checkpoint = checkpoint;
    }

    public long spent() {
        return spent;
    }

    public void spend(long steps) {
        spent += steps;
        if (spent > nextCheck) {
            nextCheck = spent + STEPS_BETWEEN_CHECKS;
            NeverInlined.run(() -> checkpoint.accept(spent));
        }
    }
}
