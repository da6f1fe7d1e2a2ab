package dev.jumble.scan;

import dev.jumble.query.Hits;
import dev.jumble.query.Matcher;
import dev.jumble.scan.simd.PlaneKernel;
import dev.jumble.text.DigitCounts;
import dev.jumble.text.Runs;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Tests the windows of a packed segment, as many at a time as {@link SumRows} holds, with a bit for each. */
abstract class PlaneMatcher implements Matcher.Counting {
    final DigitCounts digits;
    final int length;
    final PlaneKernel kernel;

    /** The runs that no match may touch. */
    private final Runs rare;

    private final long[] bits =
            new long[(SumRows.MOST_WINDOWS + PlaneKernel.SPARE_WORDS * PlaneKernel.WORD) / Long.SIZE];

    /** @param skipsRare whether windows with a rare letter are left out; otherwise that letter counts as digit 0 */
    PlaneMatcher(DigitCounts digits, int length, boolean skipsRare, PlaneKernel kernel) {
        this.digits = digits;
        this.length = length;
        rare = skipsRare ? digits.planes().rare() : Runs.NONE;
        this.kernel = kernel;
    }

    /** Finds the windows whose digits have one sum. */
    static PlaneMatcher ofSum(DigitCounts digits, int length, short sum, boolean skipsRare, PlaneKernel kernel) {
        return new PlaneMatcher(digits, length, skipsRare, kernel) {
            @Override
            void mark(PlaneKernel.Windows windows, int base, int maxDistance, long[] bits) {
                kernel.matches(windows, sum, bits);
            }
        };
    }

    /** Sets the bits of the matches among the windows that start from {@code base}, and clears the others. */
    abstract void mark(PlaneKernel.Windows windows, int base, int maxDistance, long[] bits);

    /** Hands over the matches that were just marked. */
    void add(PlaneKernel.Windows windows, int base, long[] bits, int longs, Hits hits) {
        hits.addWords(base, bits, longs);
    }

    @Override
    public void find(int from, int to, Hits hits) {
        read(from, to, hits);
    }

    @Override
    public long count(int from, int to) {
        return read(from, to, null);
    }

    /** Lists the matches, or counts them if there is nowhere to. */
    private long read(int from, int to, @Nullable Hits hits) {
        long count = 0;
        int run = rare.after(from);
        for (int at = from; at < to; ) {
            if (rare.start(run) - length < at) {
                at = Math.max(at, rare.end(run++));
                continue;
            }
            int base = at & -Long.SIZE;
            int end = to - base <= SumRows.MOST_WINDOWS ? to : base + SumRows.MOST_WINDOWS - Long.SIZE;
            int longs = (end - base + Long.SIZE - 1) / Long.SIZE;
            PlaneKernel.Windows windows = SumRows.windows(digits, base, end, length, kernel);
            mark(windows, base, hits == null ? Integer.MAX_VALUE : hits.maxDistance(), bits);
            bits[0] &= -1L << at;
            bits[longs - 1] &= -1L >>> -end;
            at = end;
            for (; rare.start(run) - length + 1 < end; run++) {
                at = Math.max(at, rare.end(run));
                clear(rare.start(run) - length + 1 - base, Math.min(end, rare.end(run)) - base);
            }
            if (hits == null) {
                count += bitCount(longs);
            } else {
                add(windows, base, bits, longs, hits);
            }
        }
        return count;
    }

    private void clear(int from, int to) {
        int first = from / Long.SIZE;
        int last = (to - 1) / Long.SIZE;
        if (first == last) {
            bits[first] &= ~(-1L << from & -1L >>> -to);
        } else {
            bits[first] &= ~(-1L << from);
            Arrays.fill(bits, first + 1, last, 0);
            bits[last] &= ~(-1L >>> -to);
        }
    }

    private int bitCount(int longs) {
        int count = 0;
        for (int i = 0; i < longs; i++) {
            count += Long.bitCount(bits[i]);
        }
        return count;
    }
}
