package dev.jumble.scan;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.query.Hits;
import dev.jumble.query.Matcher;
import dev.jumble.query.Tolerance;
import dev.jumble.scan.simd.Kernel;
import dev.jumble.text.DigitCounts;
import dev.jumble.text.Segment;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Exact distances of a vector of windows at a time, for a text with digit weights. Windows with a rare letter slide. */
final class DistanceMatcher implements Matcher.Counting {
    /** The distances held at once: few enough for the first-level cache. */
    private static final int BATCH = 2048;

    private final Segment segment;
    private final DigitCounts digits;
    private final Kernel kernel;
    private final int length;
    private final int[] counts;
    private final short limit;
    private final RareLetterSplit stretches;
    private final Matcher sliding;
    private final Hits slid = new Hits(Allowance.UNLIMITED);
    private final long[] anchors = new long[BATCH / Kernel.BLOCK];
    private final short[] distances = new short[BATCH + Segment.PADDING];

    DistanceMatcher(Segment segment, CodeCounts items, Tolerance tolerance, Kernel kernel, Meter meter) {
        this.segment = segment;
        this.kernel = kernel;
        digits = Objects.requireNonNull(segment.digits());
        length = items.length();
        counts = RareLetterSplit.digitCounts(items, digits.planes());
        limit = (short) Math.min(tolerance.maxDistance(), 2 * length);
        stretches = new RareLetterSplit(digits, length);
        sliding = WindowScan.letters(segment, items, tolerance, meter);
    }

    @Override
    public void find(int from, int to, Hits hits) {
        stretches.split(from, to, (first, last) -> measure(first, last, hits), RareLetterSplit.finding(sliding, hits));
    }

    @Override
    public long count(int from, int to) {
        return stretches.split(from, to, (first, last) -> measure(first, last, null), (first, last) -> {
            slid.reset(first, last, Integer.MAX_VALUE, false);
            sliding.find(first, last, slid);
            return slid.count(first, last);
        });
    }

    /** Counts the matches of a stretch with no rare letter, and lists them if there is somewhere to. */
    private long measure(int from, int to, @Nullable Hits hits) {
        short bound = hits == null ? limit : (short) Math.min(limit, hits.maxDistance());
        long count = 0;
        for (int base = from & -Kernel.BLOCK; base < to; base += BATCH) {
            int last = Math.min(to - base, BATCH);
            digits.everyThirtySecond(base, length, (last + Kernel.BLOCK - 1) / Kernel.BLOCK, anchors);
            kernel.distances(segment.sums(), anchors, base, base + last, length, counts, distances);
            int found = kernel.countAtMost(distances, Math.max(from, base) - base, last, bound);
            count += found;
            for (int i = 0; hits != null && found > 0 && i < last; i += Kernel.BLOCK) {
                add(base, i, kernel.atMost(distances, i, bound), from, to, hits);
            }
        }
        return count;
    }

    private void add(int base, int block, int near, int from, int to, Hits hits) {
        if (!hits.wantsDistances()) {
            hits.addBits(base + block, Integer.toUnsignedLong(near), from, to);
            return;
        }
        for (; near != 0; near &= near - 1) {
            int i = block + Integer.numberOfTrailingZeros(near);
            if (base + i >= from && base + i < to) {
                hits.add(base + i, distances[i]);
            }
        }
    }
}
