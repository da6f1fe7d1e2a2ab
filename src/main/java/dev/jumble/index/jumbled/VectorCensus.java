package dev.jumble.index.jumbled;

import dev.jumble.index.PositionTable;
import dev.jumble.limits.Allowance;
import dev.jumble.text.Segment;
import dev.jumble.text.Text;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.stream.IntStream;

/** About how many windows and distinct Parikh vectors a segment has at each length, from samples at the powers of two. */
final class VectorCensus {
    private static final int MOST_WINDOWS_READ = 1 << 22;
    private static final int MOST_KEYS_KEPT = 1 << 16;

    private final int[] lengths;
    private final double[] windows;
    private final double[] distinct;

    VectorCensus(Text text, Segment segment, int maxLength) {
        lengths = IntStream.concat(
                        IntStream.iterate(1, length -> length < maxLength, length -> 2 * length),
                        IntStream.of(maxLength))
                .toArray();
        windows = new double[lengths.length];
        distinct = new double[lengths.length];
        VectorKeys keys = new VectorKeys(text, maxLength, Allowance.UNLIMITED);
        for (int i = 0; i < lengths.length; i++) {
            for (int record = 0; record < segment.records().count(); record++) {
                windows[i] += Math.max(0, segment.records().length(record) - lengths[i] + 1);
            }
            distinct[i] = countDistinct(new KeyedWindows(segment, keys, lengths[i]), windows[i]);
        }
    }

    /** Counts the keys that fall in a share of the hash values, among the first windows, and scales up. */
    private static double countDistinct(KeyedWindows walk, double windows) {
        int read = (int) Math.min(windows, MOST_WINDOWS_READ);
        int oneIn = Integer.highestOneBit(read / MOST_KEYS_KEPT + 1);
        LongOpenHashSet kept = new LongOpenHashSet();
        for (int i = 0; i < read && walk.next(); i++) {
            if (((PositionTable.scatter(walk.key() + 1) >>> 40) & (oneIn - 1)) == 0) {
                kept.add(walk.key());
            }
        }
        double found = Math.max(1, Math.min(read, (double) kept.size() * oneIn));
        // Vectors that were nearly all new go on growing with the text; ones that mostly repeated do not.
        return found * Math.pow(windows / read, found / read);
    }

    double windows(int length) {
        return interpolate(windows, length);
    }

    double distinct(int length) {
        return interpolate(distinct, length);
    }

    /** Along a power law through the samples on either side. */
    private double interpolate(double[] values, int length) {
        int at = Arrays.binarySearch(lengths, Math.max(1, length));
        if (at >= 0) {
            return values[at];
        }
        int above = ~at;
        double part =
                Math.log((double) length / lengths[above - 1]) / Math.log((double) lengths[above] / lengths[above - 1]);
        return values[above - 1] * Math.pow(values[above] / values[above - 1], part);
    }
}
