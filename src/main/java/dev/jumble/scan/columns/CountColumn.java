package dev.jumble.scan.columns;

import dev.jumble.formula.Gauges;
import dev.jumble.formula.Measure;
import dev.jumble.limits.NeverInlined;
import dev.jumble.scan.simd.CountKernel;

/** A count of letters, of a word or of lower case, from a bit for what enters and a bit for what leaves at each step. */
final class CountColumn extends WindowColumn {

    private interface Occurrences {
        /** Marks the positions of so many runs at which what is counted starts. */
        void mark(int from, int runs, int[] bits);
    }

    private final Gauges.Gauge gauge;
    private final Occurrences occurrences;
    private final CountKernel.Steps steps;
    private final Runnable catchingUp = this::catchUp;

    /** The start after the last that was counted, and the count there. */
    private int next = -1;

    private int nextCount;
    private long stepsOf;

    private CountColumn(Batch batch, Measure measure, int length, Occurrences occurrences) {
        super(batch, 0, batch.length - length + 1);
        this.occurrences = occurrences;
        gauge = batch.gauges.of(measure);
        steps = new CountKernel.Steps(batch.newSteps(), batch.newSteps(), batch.newSteps());
    }

    /** For codes that the text has. */
    static WindowColumn ofLetters(Batch batch, Measure measure, int[] codes) {
        return new CountColumn(batch, measure, 1, new WordOccurrences(batch, codes)::mark);
    }

    static WindowColumn ofLowerCase(Batch batch, Measure measure) {
        return new CountColumn(batch, measure, 1, batch.gauges.lowerCase()::mark);
    }

    /** For a word no longer than the window, with codes of the text for each of its places. */
    static WindowColumn ofWord(Batch batch, Measure measure, int[][] places) {
        return new CountColumn(batch, measure, places.length, new WordOccurrences(batch, places)::mark);
    }

    private CountKernel.Steps steps() {
        if (stepsOf != batch.number) {
            NeverInlined.run(catchingUp);
            stepsOf = batch.number;
        }
        return steps;
    }

    /** Where tests had no need of it for a while, sliding on may cost less than counting the window afresh. */
    private void catchUp() {
        if (next < 0 || next > batch.from || batch.from - next > 8L * batch.length) {
            next = batch.from;
            nextCount = (int) gauge.in(batch.from, batch.from + batch.length);
        }
        while (next < batch.from) {
            slide(Math.min(batch.capacity, batch.from - next));
        }
        slide(batch.size);
    }

    private void slide(int size) {
        int runs = Batch.runsFor(size);
        markSteps(runs);
        steps.follow(nextCount, runs);
        int past = -2 << (size - 1);
        nextCount = steps.firsts()[runs]
                - Integer.bitCount(steps.entering()[runs - 1] & past)
                + Integer.bitCount(steps.leaving()[runs - 1] & past);
        next += size;
        batch.meter.spend(size / 8);
    }

    /** What enters leaves a window's length later, so a short window's symbols are read once for both. */
    private void markSteps(int runs) {
        int factors = (int) most;
        if (factors < runs * CountKernel.RUN) {
            occurrences.mark(next, runs + Batch.runsFor(factors), steps.leaving());
            batch.kernel.shift(steps.leaving(), factors, runs, steps.entering());
        } else {
            occurrences.mark(next, runs, steps.leaving());
            occurrences.mark(next + factors, runs, steps.entering());
        }
    }

    @Override
    void fill(int[] values) {
        batch.kernel.spread(batch.picked(steps()), batch.picked, values);
    }

    @Override
    void bound(int[] lows, int[] highs) {
        batch.kernel.bound(steps(), batch.runs, (int) most, lows, highs);
    }

    @Override
    void within(int low, int high, int[] bits) {
        batch.kernel.within(steps(), batch.runs, low, high, bits);
    }
}
