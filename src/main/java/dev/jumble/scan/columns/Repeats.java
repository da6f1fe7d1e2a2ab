package dev.jumble.scan.columns;

import dev.jumble.scan.factors.FactorCodes;
import dev.jumble.scan.simd.CountKernel;
import java.util.Arrays;

/**
 * Bounds how many factors of each window of a batch repeat an earlier one of it, by where each factor was last seen. That takes half the
 * steps of sliding their counts. Rare letters pass for a digit, and only a long factor's first letters count, so it may see too many.
 */
final class Repeats {
    private final Batch batch;
    private final FactorCodes codes;
    private final int bits;
    private final int numbered;
    private final int factors;

    /** For each factor, the {@link #clock} when it was last seen. */
    private final int[] seen;

    /** It goes on by one for each factor, and by a window between batches, so that nothing need be forgotten. */
    private int clock;

    /** A column of how far back each factor was last seen. */
    private final int[] backs;

    private final int[] repeated;
    private final CountKernel.Steps steps;

    /** For windows that have no more factors than a batch has windows. */
    Repeats(Batch batch, FactorCodes.Digits digits, int numbered, int factors) {
        this.batch = batch;
        this.numbered = numbered;
        this.factors = factors;
        codes = new FactorCodes(batch.segment.symbols(), digits);
        bits = digits.bits();
        seen = batch.memory.ints(1 << (bits * numbered));
        backs = batch.memory.ints(2 * batch.capacity);
        repeated = batch.newSteps();
        steps = new CountKernel.Steps(batch.newSteps(), batch.newSteps(), batch.newSteps());
    }

    /** Marks the windows that may have at least so many. */
    void atLeast(int least, int[] marks) {
        int size = batch.size + factors - 1;
        clock += factors;
        for (int done = 0; done < size; done += FactorCodes.STRETCH) {
            int stretch = Math.min(FactorCodes.STRETCH, size - done);
            codes.read(batch.from + done, stretch, numbered);
            lookBack((stretch + FactorCodes.GROUP - 1) / FactorCodes.GROUP, done);
        }
        batch.meter.spend(size);
        batch.kernel.within(backs, Batch.runsFor(size), 1, factors - 1, repeated);

        // A repeat counts from when it enters until the factor that it repeats leaves.
        int[] leaving = steps.leaving();
        Arrays.fill(leaving, 0);
        int first = 0;
        repeated[(size - 1) >>> 5] &= -1 >>> -size;
        for (int run = 0; run < Batch.runsFor(size); run++) {
            for (int left = repeated[run]; left != 0; left &= left - 1) {
                int at = run * CountKernel.RUN + Integer.numberOfTrailingZeros(left);
                int earlier = at - backs[CountKernel.place(at)];
                leaving[Math.max(0, earlier) >>> 5] |= earlier < 0 ? 0 : 1 << earlier;
                first += at < factors ? 1 : 0;
            }
        }
        batch.kernel.shift(repeated, factors, batch.runs, steps.entering());
        steps.follow(first, batch.runs);
        batch.kernel.within(steps, batch.runs, least, Integer.MAX_VALUE, marks);
    }

    private void lookBack(int groups, int from) {
        int[] last = seen;
        int[] column = backs;
        int shift = bits;
        int now = clock;
        for (int group = 0; group < groups; group++) {
            long digits = codes.group(group);
            int place = CountKernel.place(from + group * FactorCodes.GROUP);
            column[place] = see(last, digits, now++);
            column[place + 1 * CountKernel.RUNS_IN_GROUP] = see(last, digits >>>= shift, now++);
            column[place + 2 * CountKernel.RUNS_IN_GROUP] = see(last, digits >>>= shift, now++);
            column[place + 3 * CountKernel.RUNS_IN_GROUP] = see(last, digits >>>= shift, now++);
            column[place + 4 * CountKernel.RUNS_IN_GROUP] = see(last, digits >>>= shift, now++);
            column[place + 5 * CountKernel.RUNS_IN_GROUP] = see(last, digits >>>= shift, now++);
            column[place + 6 * CountKernel.RUNS_IN_GROUP] = see(last, digits >>>= shift, now++);
            column[place + 7 * CountKernel.RUNS_IN_GROUP] = see(last, digits >>> shift, now++);
        }
        clock = now;
    }

    private static int see(int[] last, long digits, int now) {
        int number = (int) digits & (last.length - 1);
        int back = now - last[number];
        last[number] = now;
        return back;
    }
}
