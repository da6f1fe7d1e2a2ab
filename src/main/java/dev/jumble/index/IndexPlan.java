package dev.jumble.index;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.MemoryBudget;
import dev.jumble.limits.Progress;
import dev.jumble.limits.Refusal;
import java.util.Locale;

/**
 * A build that is ready to start.
 *
 * @param estimatedBytes about the most memory that it will hold at once
 * @param steps about how much work it is, in windows read
 */
public record IndexPlan(long estimatedBytes, double steps, Builder builder) {
    /** The most work that one build may take: about an hour. */
    public static final double MAX_STEPS = 1e12;

    public interface Builder {
        TextIndex build(Allowance memory, Progress progress);
    }

    public boolean isWithinReach(long availableBytes) {
        return estimatedBytes <= availableBytes && steps <= MAX_STEPS;
    }

    /** Refuses a build that clearly cannot fit the memory, or that would not end. */
    public void requireWithinReach(long availableBytes) {
        if (estimatedBytes > availableBytes) {
            throw MemoryBudget.refusal("Building this index would take about " + MemoryBudget.amount(estimatedBytes)
                    + ", and " + MemoryBudget.amount(availableBytes)
                    + " of the memory budget are free. A smaller index may fit.");
        }
        if (steps > MAX_STEPS) {
            throw Refusal.tooLarge(String.format(
                    Locale.ROOT,
                    "Building this index would take about %.0e steps, past the limit of %.0e. Lower maxLength.",
                    steps,
                    MAX_STEPS));
        }
    }
}
