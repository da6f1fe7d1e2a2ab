package dev.jumble.scan;

import static dev.jumble.scan.simd.PlaneKernel.DRIFT;
import static dev.jumble.scan.simd.PlaneKernel.FIELD;
import static dev.jumble.scan.simd.PlaneKernel.FIELD_BITS;
import static dev.jumble.scan.simd.PlaneKernel.WORD;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.query.Hits;
import dev.jumble.query.Matcher;
import dev.jumble.query.Tolerance;
import dev.jumble.scan.simd.PlaneKernel;
import dev.jumble.text.DigitCounts;
import dev.jumble.text.Segment;
import java.util.Objects;

/**
 * Exact distances of a vector of windows at a time, for a packed segment. One with a rare letter is no nearer than it seems if
 * all those are taken for digit 0, so it is tested by itself only if it then seems near enough.
 */
final class DistanceMatcher extends PlaneMatcher {
    /** A sum times this, and masked, has its fields where {@link DigitCounts#pack} puts them. */
    private static final long SPREAD = DigitCounts.pack(1, 0, 0)
            + (DigitCounts.pack(0, 1, 0) >> FIELD_BITS)
            + (DigitCounts.pack(0, 0, 1) >> (2 * FIELD_BITS));

    private static final long SPREAD_FIELDS = DigitCounts.pack(FIELD, FIELD, FIELD);

    /** Keeps each packed field above 0, and vanishes in a short. */
    private static final int BIAS = 1 << Short.SIZE;

    private final long wanted;
    private final int others;
    private final int limit;
    /** For the windows with a rare letter, unless it takes those too. */
    private final Matcher rare;

    private final Hits slid = new Hits(Allowance.UNLIMITED);
    private final short[][] lacking = new short[3][mostWords()];

    DistanceMatcher(Segment segment, CodeCounts items, Tolerance tolerance, PlaneKernel kernel, Meter meter) {
        this(segment, items, tolerance, true, kernel, meter);
    }

    private DistanceMatcher(
            Segment segment, CodeCounts items, Tolerance tolerance, boolean exact, PlaneKernel kernel, Meter meter) {
        super(Objects.requireNonNull(segment.digits()), items.length(), exact, kernel);
        int[] counts = RareLetterSplit.digitCounts(items, digits.planes());
        wanted = DigitCounts.pack(counts[1] + DRIFT + BIAS, counts[2] + DRIFT + BIAS, counts[3] + DRIFT + BIAS);
        others = exact ? counts[4] : 0;
        limit = Math.min(tolerance.maxDistance(), 2 * length);
        rare = exact && digits.planes().rare().count() > 0
                ? new RareLetterSplit(digits, length)
                        .among(
                                new DistanceMatcher(segment, items, tolerance, false, kernel, meter),
                                new SymbolWindow(segment, items, tolerance, meter).everywhere())
                : (from, to, hits) -> {};
    }

    @Override
    public void find(int from, int to, Hits hits) {
        super.find(from, to, hits);
        rare.find(from, to, hits);
    }

    @Override
    public long count(int from, int to) {
        slid.reset(from, to, Integer.MAX_VALUE, false);
        rare.find(from, to, slid);
        return super.count(from, to) + slid.count(from, to);
    }

    @Override
    void mark(PlaneKernel.Windows windows, int base, int maxDistance, long[] bits) {
        followCounts(windows, wanted - digits.between(base, base + length));
        kernel.near(windows, lacking, others, Math.min(limit, maxDistance) >> 1, bits);
    }

    /** From one word's first window to the next word's, 16 letters leave and 16 enter, and their sums spell out which. */
    private void followCounts(PlaneKernel.Windows windows, long first) {
        short[] rows = windows.rows();
        short[] ones = lacking[0];
        short[] twos = lacking[1];
        short[] threes = lacking[2];
        int start = windows.start(0);
        int end = windows.end(0);
        long packed = first;
        for (int word = 0; word < windows.words(); word++) {
            ones[word] = (short) packed;
            twos[word] = (short) (packed >> DigitCounts.FIELD_BITS);
            threes[word] = (short) (packed >> (2 * DigitCounts.FIELD_BITS));
            packed += spread(rows[start + word + 1] - rows[start + word])
                    - spread(rows[end + word + 1] - rows[end + word]);
        }
    }

    private static long spread(int sum) {
        return (sum & 0xFFFF) * SPREAD & SPREAD_FIELDS;
    }

    @Override
    void add(PlaneKernel.Windows windows, int base, long[] bits, int longs, Hits hits) {
        if (!hits.wantsDistances()) {
            super.add(windows, base, bits, longs, hits);
            return;
        }
        for (int i = 0; i < longs; i++) {
            for (long near = bits[i]; near != 0; near &= near - 1) {
                int at = Long.SIZE * i + Long.numberOfTrailingZeros(near);
                hits.add(base + at, 2 * PlaneKernel.excess(windows, lacking, others, at / WORD, at % WORD));
            }
        }
    }
}
