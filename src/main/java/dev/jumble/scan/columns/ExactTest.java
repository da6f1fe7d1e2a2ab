package dev.jumble.scan.columns;

import dev.jumble.formula.Condition;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** Tests one window of a batch by its number, in fractions of any size. A window with the counts of the last one has its outcome. */
final class ExactTest implements IntPredicate {
    private final Batch batch;
    private final Condition.Test test;

    /** All that the test depends on, or none if it has an entropy. */
    private final List<Term> counts;

    private final long[] lastCounts;
    private boolean lastOutcome;

    ExactTest(Batch batch, Condition.Test test, List<Term> counts) {
        this.batch = batch;
        this.test = test;
        this.counts = counts;
        lastCounts = new long[counts.size()];
        Arrays.fill(lastCounts, -1);
    }

    @Override
    public boolean test(int window) {
        boolean same = !counts.isEmpty();
        for (int i = 0; i < lastCounts.length; i++) {
            long count = counts.get(i).in(window);
            same &= count == lastCounts[i];
            lastCounts[i] = count;
        }
        if (!same) {
            lastOutcome = batch.gauges.holds(test, batch.from + window, batch.from + window + batch.length);
        }
        return lastOutcome;
    }
}
