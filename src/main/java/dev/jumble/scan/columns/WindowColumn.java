package dev.jumble.scan.columns;

import dev.jumble.limits.NeverInlined;
import dev.jumble.scan.simd.CountKernel;
import java.util.Arrays;

/**
 * A whole number for each window of a batch, worked out when it is first needed. Bounds for a whole run take a thirtieth of the
 * work, and mostly settle a test for all its windows. So values are worked out only in the runs that they leave open.
 */
abstract class WindowColumn {
    final Batch batch;
    final long least;
    final long most;

    private int[] ints = {};
    private long intsOf;
    private int[] lows = {};
    private int[] highs = {};
    private long boundsOf;
    private int[] openBits = {};
    private final Runnable filling = this::refill;
    private final Runnable bounding = this::rebound;

    WindowColumn(Batch batch, long least, long most) {
        this.batch = batch;
        this.least = least;
        this.most = most;
    }

    /** For the {@link Batch#picked} runs. Each value goes to its window's {@link CountKernel#place}. */
    abstract void fill(int[] values);

    /** Writes bounds on the values of each run, no wider than those of the column. */
    void bound(int[] lows, int[] highs) {
        Arrays.fill(lows, 0, batch.runs, (int) least);
        Arrays.fill(highs, 0, batch.runs, (int) most);
    }

    final int[] ints() {
        if (intsOf != batch.picking) {
            NeverInlined.run(filling);
        }
        return ints;
    }

    private void refill() {
        ints = ints.length > 0 ? ints : batch.memory.ints(batch.capacity);
        fill(ints);
        intsOf = batch.picking;
        batch.meter.spend(4L * batch.picked);
    }

    /** The upper or the lower bound of each run. */
    final int[] bounds(boolean upper) {
        if (boundsOf != batch.number) {
            NeverInlined.run(bounding);
        }
        return upper ? highs : lows;
    }

    private void rebound() {
        if (lows.length == 0) {
            lows = batch.memory.ints((Batch.runsFor(batch.capacity) + CountKernel.GROUP - 1) & -CountKernel.GROUP);
            highs = batch.memory.ints(lows.length);
        }
        bound(lows, highs);
        boundsOf = batch.number;
        batch.meter.spend(batch.runs);
    }

    /** Marks the windows whose value lies between two of the column's possible values. */
    void within(int low, int high, int[] bits) {
        int open = batch.kernel.settle(bounds(false), bounds(true), batch.runs, low, high, bits, batch.pickedRuns);
        if (open > batch.runs - batch.runs / 4) {
            batch.kernel.within(ints(), batch.runs, low, high, bits);
        } else if (open > 0) {
            openBits = openBits.length > 0 ? openBits : batch.newBits();
            batch.pick(open, () -> batch.kernel.within(ints(), open, low, high, openBits));
            for (int place = 0; place < open; place++) {
                bits[batch.pickedRuns[place]] = openBits[place];
            }
        }
    }
}
