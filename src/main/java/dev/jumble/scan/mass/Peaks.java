package dev.jumble.scan.mass;

import dev.jumble.limits.Allowance;
import dev.jumble.query.Extent;
import dev.jumble.query.Mass;
import dev.jumble.query.mass.MassTable;
import dev.jumble.text.Symbols;
import dev.jumble.text.Text;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;

/**
 * Any number of masses with one table and one enzyme. Each wants an interval of bare masses for each shift. A bit map of all
 * those intervals turns most windows away, and a table of cells finds the intervals of the others. Both wrap round, so their size
 * follows the number of masses and not their range. Immutable.
 */
public final class Peaks {
    /** The longest window that a {@link PeakScan} takes. */
    private static final int LONGEST = 1 << 16;
    /** A scan meets every interval that holds a window, where a {@link MassMatcher} stops at the first. */
    private static final int MOST_OVERLAPS = 128;
    /** A cell is about as wide as an interval, and has two to this power of the map's bins. */
    private static final int CELL_BITS = 3;

    /** While they fit the cache, there are so many cells that few are shared. The loop over one then mostly ends as foreseen. */
    private static final int MOST_SPARSE_CELLS = 1 << 15;

    private static final int MOST_BINS = 1 << 23;
    private static final int BINS_PER_INTERVAL = 1 << 12;
    /** To weigh so many more lengths costs about as much as another band. */
    private static final int LENGTHS_PER_BAND = 16;

    final Mass any;
    final int size;
    final int longest;
    final long least;
    final long most;
    /** The bounds of the bands, ascending. No interval is in a gap between two. */
    final long[] bands;
    /** The bits of a sum that its bin leaves out. */
    final int dropped;
    /** With one more bin above each interval, since the difference of two rounded sums may be one too high. */
    final int[] map;

    /** For each interval, the number of its mass, and the first variant of its shift. */
    final int[] owners;

    final int[] variants;
    private final long[] lows;
    private final long[] highs;
    /** The intervals of each cell, by their lower bound, and where those of a cell begin. */
    private final int[] inCells;

    private final int[] cellStarts;
    /** The most intervals in one cell. */
    final int fullest;

    /** Whether a scan can take a mass. */
    public static boolean take(Mass mass, Text text) {
        int longest = Math.min(mass.longest(), text.records().longest());
        return Symbols.widthFor(text.vocabulary().size()) == 1
                && longest <= LONGEST
                && Math.min(mass.table().heaviest(), mass.mostBare()) < Long.MAX_VALUE / (longest + 2);
    }

    /**
     * Whether a scan can take a mass, and gains by it. It takes time for each match, so where any window counts, a start should
     * have one at most.
     */
    public static boolean suit(Mass mass, Text text, Extent extent) {
        MassTable table = mass.table();
        long width = mass.most() - mass.least();
        return take(mass, text)
                && (width <= table.lightest() || mass.digestion() != null || extent == Extent.WHOLE)
                && (double) width * table.sums()
                        <= MOST_OVERLAPS * (1.0 + width + table.greatestShift() - table.leastShift());
    }

    /** For masses that a scan can {@link #take}. */
    public Peaks(List<Mass> masses, Text text, Allowance memory) {
        any = masses.get(0);
        size = masses.size();
        least = masses.stream().mapToLong(Mass::leastBare).min().orElseThrow();
        most = masses.stream().mapToLong(Mass::mostBare).max().orElseThrow();
        longest = (int) Math.min(most / any.table().lightest(), text.records().longest());

        MassTable table = any.table();
        int[] own = memory.ints(table.sums());
        Arrays.setAll(own, table.variants()::firstOfShift);
        IntToLongFunction shift = i -> table.variants().shift(own[i % own.length]);
        IntToLongFunction low = i -> masses.get(i / own.length).least() - shift.applyAsLong(i);
        IntToLongFunction high = i -> masses.get(i / own.length).most() - shift.applyAsLong(i);
        owners = memory.ints(size * own.length);
        int count = 0;
        for (int i = 0; i < owners.length; i++) {
            owners[count] = i;
            count += Math.max(1, low.applyAsLong(i)) <= high.applyAsLong(i) ? 1 : 0;
        }
        long[] keys = memory.longs(owners.length);
        Arrays.setAll(keys, low);
        IntArrays.stableSort(owners, 0, count, (a, b) -> Long.compare(keys[a], keys[b]));
        memory.free(keys);
        lows = memory.longs(count);
        highs = memory.longs(count);
        variants = memory.ints(count);
        double widths = 0;
        for (int i = 0; i < count; i++) {
            lows[i] = Math.max(1, low.applyAsLong(owners[i]));
            highs[i] = high.applyAsLong(owners[i]);
            variants[i] = own[owners[i] % own.length];
            owners[i] /= own.length;
            widths += (double) (highs[i] - lows[i]);
        }
        bands = bands();
        dropped = Math.max(0, Long.SIZE - 1 - Long.numberOfLeadingZeros((long) (widths / count)) - CELL_BITS);
        long bins = Math.min(Math.min(MOST_BINS, (long) BINS_PER_INTERVAL * count), 2 * (most >> dropped));
        map = memory.ints(powerOfTwoAbove(bins / Integer.SIZE));
        int entries = 0;
        for (int i = 0; i < count; i++) {
            for (long bin = lows[i] >> dropped; bin <= (highs[i] >> dropped) + 1; bin++) {
                map[(int) (bin >>> 5) & (map.length - 1)] |= 1 << (int) bin;
            }
            entries += (int) (cell(highs[i]) - cell(lows[i])) + 1;
        }

        cellStarts = memory.ints(powerOfTwoAbove(Math.max(entries, Math.min(MOST_SPARSE_CELLS, 16L * entries))) + 1);
        inCells = memory.ints(entries);
        forEachCell((cell, interval) -> cellStarts[cell]++);
        fullest = Arrays.stream(cellStarts).max().orElseThrow();
        for (int cell = 1; cell < cellStarts.length; cell++) {
            cellStarts[cell] += cellStarts[cell - 1];
        }
        forEachCell((cell, interval) -> inCells[--cellStarts[cell]] = interval);
    }

    private static int powerOfTwoAbove(long number) {
        return (int) Long.highestOneBit(2 * number + 1);
    }

    private long[] bands() {
        LongList bounds = new LongArrayList();
        for (int i = 0; i < lows.length; i++) {
            int last = bounds.size() - 1;
            if (i == 0
                    || (lows[i] - bounds.getLong(last)) / LENGTHS_PER_BAND
                            > any.table().lightest()) {
                bounds.add(lows[i]);
                bounds.add(highs[i]);
            } else {
                bounds.set(last, Math.max(highs[i], bounds.getLong(last)));
            }
        }
        return bounds.toLongArray();
    }

    private long cell(long bare) {
        return bare >> (dropped + CELL_BITS);
    }

    private interface CellAction {
        void accept(int cell, int interval);
    }

    /** From the last interval to the first. */
    private void forEachCell(CellAction action) {
        for (int i = lows.length - 1; i >= 0; i--) {
            for (long cell = cell(lows[i]); cell <= cell(highs[i]); cell++) {
                action.accept((int) cell & (cellStarts.length - 2), i);
            }
        }
    }

    /** 0 if no interval reaches a bin, and otherwise perhaps 1. */
    static int passes(int[] map, int bin) {
        return (map[(bin >>> 5) & (map.length - 1)] >>> bin) & 1;
    }

    /** Lists the intervals that hold a bare mass in an array of {@link #fullest} places, and returns their number. */
    int holding(long bare, int[] intervals) {
        int cell = (int) cell(bare) & (cellStarts.length - 2);
        int count = 0;
        for (int at = cellStarts[cell]; at < cellStarts[cell + 1]; at++) {
            int interval = inCells[at];
            intervals[count] = interval;
            count += (int) (~((bare - lows[interval]) | (highs[interval] - bare)) >>> 63);
        }
        return count;
    }
}
