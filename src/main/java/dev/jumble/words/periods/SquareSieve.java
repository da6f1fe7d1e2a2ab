package dev.jumble.words.periods;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.words.Word;
import java.util.Arrays;

/**
 * The runs of heads at which a period may have two or more equivalent blocks. It leaves out no such head.
 *
 * <p>The plane of heads and periods is quartered again and again, and a cell that the {@link Walks} rule out is
 * dropped whole. Each level remembers the surviving cells of one strip of periods, so asking for the periods in order
 * tests each cell at most once. Memory is linear up to a fixed ceiling, as long words get wider cells.
 */
final class SquareSieve {
    private static final int FINEST_SHIFT = 3;
    private static final int MOST_TILES_SHIFT = 17;

    private final int length;

    /** A cell of level l is {@code 1 << (shift + l)} heads by as many periods. */
    private final int shift;

    private final Walks[] walks;
    private final int[] strips;
    private final int[][] survivors;
    private final int[] sizes;
    private final Meter meter;

    /** The survivors of the finest level with neighbours joined, as pairs of a first head and an end. */
    private final int[] runs;

    private int runCount;

    /** @param counts the word's Parikh vector */
    SquareSieve(Word word, int[] counts, Allowance memory, Meter meter) {
        this.meter = meter;
        length = word.length();
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(length);
        shift = Math.max(FINEST_SHIFT, bits - MOST_TILES_SHIFT);
        int top = Math.max(1, bits - shift);
        walks = new Walks[top + 1];
        survivors = new int[top + 1][];
        for (int level = 0; level <= top; level++) {
            walks[level] =
                    level == 0 ? Walks.of(word, counts, 1 << shift, memory, meter) : walks[level - 1].coarser(memory);
            survivors[level] = memory.ints(walks[level].tiles());
        }
        runs = memory.ints(walks[0].tiles() + 1);
        // The top level's one cell is the whole plane.
        strips = new int[top + 1];
        Arrays.fill(strips, 0, top, -1);
        sizes = new int[top + 1];
        sizes[top] = 1;
    }

    /** Turns to a period, and returns the number of its runs. They ascend, and may overshoot the valid heads. */
    int select(int period) {
        if (strips[0] != period >> shift) {
            refine(0, period >> shift);
            joinRuns();
        }
        return runCount;
    }

    int runStart(int run) {
        return runs[2 * run];
    }

    int runEnd(int run) {
        return runs[2 * run + 1];
    }

    private void refine(int level, int strip) {
        if (strips[level] == strip) {
            return;
        }
        refine(level + 1, strip / 2);
        int size = 0;
        for (int i = 0; i < sizes[level + 1]; i++) {
            int parent = survivors[level + 1][i];
            for (int tile = 2 * parent; tile <= 2 * parent + 1; tile++) {
                if (survives(level, tile, strip)) {
                    survivors[level][size++] = tile;
                }
            }
            meter.spend(16);
        }
        sizes[level] = size;
        strips[level] = strip;
    }

    private boolean survives(int level, int tile, int strip) {
        long width = 1L << (shift + level);
        boolean someHaveTwoBlocks = tile <= strip && (tile + 2L * strip) * width <= length;
        boolean allHaveThreeBlocks = (tile + 3L * strip + 4) * width <= length;
        return someHaveTwoBlocks
                && walks[level].allowSquare(tile, strip, 0)
                && (!allHaveThreeBlocks || walks[level].allowSquare(tile, strip, 1));
    }

    private void joinRuns() {
        runCount = 0;
        for (int i = 0; i < sizes[0]; i++) {
            int start = survivors[0][i] << shift;
            if (runCount == 0 || runEnd(runCount - 1) != start) {
                runs[2 * runCount++] = start;
            }
            runs[2 * runCount - 1] = start + (1 << shift);
        }
    }
}
