package dev.jumble.scan.factors;

import dev.jumble.limits.Allowance;
import dev.jumble.query.Hits;
import dev.jumble.query.Matcher;
import dev.jumble.scan.simd.CountKernel;
import dev.jumble.text.Symbols;
import java.util.Arrays;

/**
 * For long windows. It finds the excess only at checkpoints, and slides between two only if their excesses leave room for a match: a step
 * changes the excess by one at most. A checkpoint's counts are the difference of running counts at its two ends, so each factor is counted
 * once and never taken out.
 */
final class CheckpointMatcher implements Matcher {
    /** Comparing two tables must cost less than sliding from one checkpoint to the next. */
    private static final int ENTRIES_PER_START = 8;

    private static final int SHORTEST_BLOCK = 64;

    private final ExcessSlide slide;
    private final CountKernel kernel;
    private final int maxExcess;
    private final FactorCodes codes;
    private final int numbered;

    /** The number of factors in the segment. */
    private final int all;

    /** From one checkpoint to the next. */
    private final int block;

    /** A checkpoint counts only so many of its window's factors, which makes whole groups. */
    private final int core;

    private final int[] pattern;
    private final int[] running;

    /** The running counts at the start of each checkpoint whose end is yet to come. */
    private final int[][] starts;

    /** By a checkpoint's parity, for the last two: how many more of each factor it may have, and its excess. */
    private final int[][] rooms = new int[2][];

    private final int[] excesses = new int[2];

    /** The last checkpoint that was worked out, by its number. */
    private int reached = Integer.MIN_VALUE;

    /** The first checkpoint whose start is yet to come, and that start. */
    private int begun;

    private int nextStart;

    /** The factors before this one are counted, and {@link #codes} has read from and to the other two. */
    private int counted;

    private int readFrom;
    private int readTo;

    CheckpointMatcher(
            Symbols symbols,
            FactorTable table,
            FactorCodes.Digits digits,
            ExcessSlide slide,
            int maxExcess,
            CountKernel kernel,
            Allowance memory) {
        this.slide = slide;
        this.kernel = kernel;
        this.maxExcess = maxExcess;
        codes = new FactorCodes(symbols, digits);
        numbered = table.numbered(digits);
        all = symbols.length() - table.k + 1;
        block = blockFor(table.factors);
        core = table.factors & -FactorCodes.GROUP;
        pattern = table.counts(digits, memory);
        running = memory.ints(pattern.length);
        starts = new int[2 * Integer.highestOneBit(core / block)][];
        Arrays.setAll(starts, unused -> memory.ints(pattern.length));
        Arrays.setAll(rooms, unused -> memory.ints(pattern.length));
    }

    /** By chance alone, a window's excess varies about as the root of its length. */
    private static int blockFor(int factors) {
        return (int) (3 * Math.sqrt(factors)) & -FactorCodes.GROUP;
    }

    static boolean suits(int factors, int entries) {
        return entries >= CountKernel.RUNS_IN_GROUP
                && blockFor(factors) >= Math.max(SHORTEST_BLOCK, entries / ENTRIES_PER_START);
    }

    @Override
    public void find(int from, int to, Hits hits) {
        int allowed = Math.min(maxExcess, hits.maxDistance() / 2);
        int point = from / block;
        int start = from;
        for (int last = (all - core) / block; start < to && point < last; start = ++point * block) {
            reach(point + 1);
            if (excesses[0] + excesses[1] - block <= 2 * allowed) {
                slide.moveTo(point * block, point * block + core, rooms[point & 1], excesses[point & 1]);
                slide.find(start, Math.min(to, (point + 1) * block), allowed, hits);
            }
        }
        slide.find(start, to, allowed, hits);
    }

    /** Works out a checkpoint and the one before it. */
    private void reach(int point) {
        if (reached > point || reached < point - starts.length - 1) {
            reached = point - 2;
            begun = point - 1;
            counted = readTo = nextStart = begun * block;
        }
        while (reached < point) {
            reached++;
            countTo(reached * block + core);
            excesses[reached & 1] =
                    kernel.room(pattern, starts[reached & (starts.length - 1)], running, rooms[reached & 1]);
        }
    }

    private void countTo(int end) {
        while (counted < end) {
            if (counted == nextStart) {
                System.arraycopy(running, 0, starts[begun++ & (starts.length - 1)], 0, running.length);
                nextStart += block;
            }
            if (counted == readTo) {
                int size = Math.min(FactorCodes.STRETCH, all - counted) & -FactorCodes.GROUP;
                codes.read(counted, size, numbered);
                slide.meter.spend(size);
                readFrom = counted;
                readTo = counted + size;
            }
            int stop = Math.min(Math.min(end, readTo), nextStart);
            countGroups((counted - readFrom) >> 3, (stop - readFrom) >> 3);
            counted = stop;
        }
    }

    private void countGroups(int from, int to) {
        int[] own = running;
        int bits = slide.bits;
        for (int group = from; group < to; group++) {
            long digits = codes.group(group);
            for (int i = 0; i < FactorCodes.GROUP; i++, digits >>>= bits) {
                own[(int) digits & (own.length - 1)]++;
            }
        }
    }
}
