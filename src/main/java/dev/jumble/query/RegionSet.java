package dev.jumble.query;

import dev.jumble.limits.Allowance;
import dev.jumble.text.Region;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The regions that a search's windows must lie in, without those that are empty or inside another. So both their starts and their ends
 * ascend, and of all that hold a position the last reaches farthest. Immutable.
 */
public final class RegionSet {
    private final long[] starts;
    private final long[] ends;
    private final int size;
    private final long length;
    private final int hash;
    private final boolean overlapping;

    /** For regions in any order. */
    public RegionSet(int count, IntFunction<Region> regions, Allowance memory) {
        starts = memory.longs(count);
        ends = memory.longs(count);
        Arrays.setAll(starts, i -> regions.apply(i).from());
        Arrays.setAll(ends, i -> regions.apply(i).to());
        LongArrays.radixSort(starts, ends);
        int kept = 0;
        boolean shared = false;
        for (int i = 0; i < count; i++) {
            long reached = kept == 0 ? 0 : ends[kept - 1];
            shared |= starts[i] < Math.min(reached, ends[i]);
            if (ends[i] > Math.max(reached, starts[i])) {
                kept -= kept > 0 && starts[kept - 1] == starts[i] ? 1 : 0;
                starts[kept] = starts[i];
                ends[kept++] = ends[i];
            }
        }
        size = kept;
        overlapping = shared;
        length = IntStream.range(0, size).mapToLong(i -> ownEnd(i) - starts[i]).sum();
        hash = IntStream.range(0, size)
                .reduce(size, (before, i) -> 31 * (31 * before + Long.hashCode(starts[i])) + Long.hashCode(ends[i]));
    }

    /** Whether any two of the regions that it was given share a position. */
    public boolean wereOverlapping() {
        return overlapping;
    }

    public int size() {
        return size;
    }

    /** How many positions it covers. */
    public long length() {
        return length;
    }

    public long start(int region) {
        return starts[region];
    }

    public long end(int region) {
        return ends[region];
    }

    /** Up to here, no other region reaches farther from a start than this one. */
    public long ownEnd(int region) {
        return region + 1 < size ? Math.min(ends[region], starts[region + 1]) : ends[region];
    }

    /** The last region that does not start after a position, or else the first. */
    public int at(long position) {
        int found = Arrays.binarySearch(starts, 0, size, position);
        return found >= 0 ? found : Math.max(0, ~found - 1);
    }

    /** A hash that is the same in every process. */
    int fingerprint() {
        return hash;
    }
}
