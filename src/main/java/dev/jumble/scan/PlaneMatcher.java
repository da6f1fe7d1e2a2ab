package dev.jumble.scan;

import static dev.jumble.scan.simd.PlaneKernel.WORD;

import dev.jumble.query.Hits;
import dev.jumble.query.Matcher;
import dev.jumble.scan.simd.Kernel;
import dev.jumble.scan.simd.PlaneKernel;
import dev.jumble.text.DigitCounts;
import dev.jumble.text.Runs;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Tests the windows of a packed segment, as many at a time as {@link SumRows} holds, with a bit for each. */
abstract class PlaneMatcher implements Matcher.Counting {
    /** Fewer windows are counted sooner by their bits. */
    private static final int FEWEST_BY_ROW = 1 << 12;

    final DigitCounts digits;
    final int length;
    final PlaneKernel kernel;

    /** The runs that no match may touch. */
    private final Runs rare;

    private final long[] bits;

    /** @param skipsRare whether windows with a rare letter are left out; otherwise that letter counts as digit 0 */
    PlaneMatcher(DigitCounts digits, int length, boolean skipsRare, PlaneKernel kernel) {
        this.digits = digits;
        this.length = length;
        rare = skipsRare ? digits.planes().rare() : Runs.NONE;
        this.kernel = kernel;
        bits = new long[mostWords() * WORD / Long.SIZE];
    }

    /** How many words a kernel may go through at once. */
    final int mostWords() {
        return Math.min(SumRows.MOST_WINDOWS, digits.planes().length() + Long.SIZE) / WORD + PlaneKernel.SPARE_WORDS;
    }

    /** Finds the windows whose digits have one sum. */
    static PlaneMatcher ofSum(DigitCounts digits, int length, short sum, boolean skipsRare, Kernel loops) {
        return new PlaneMatcher(digits, length, skipsRare, loops.planes()) {
            @Override
            void mark(PlaneKernel.Windows windows, int base, int maxDistance, long[] bits) {
                kernel.matches(windows, sum, bits);
            }

            /** The windows that start in one row end in one other, so they are counted as those of a plain text are. */
            @Override
            int count(PlaneKernel.Windows windows, int base, int from, int to) {
                if (to - from < FEWEST_BY_ROW) {
                    return super.count(windows, base, from, to);
                }
                int count = 0;
                for (int i = 0; i < WORD; i++) {
                    // Each row is the one that the last ended in, which is still in the cache, until they come round.
                    int row = (i * length + i * Integer.lowestOneBit(length | WORD) / WORD) & (WORD - 1);
                    int start = windows.start(row);
                    count += loops.count(
                            windows.rows(),
                            start + (from - base - row + WORD - 1) / WORD,
                            start + (to - base - row + WORD - 1) / WORD,
                            windows.end(row) - start,
                            sum);
                }
                return count;
            }
        };
    }

    /** Sets the bits of the matches among the windows that start from {@code base}, and clears the others. */
    abstract void mark(PlaneKernel.Windows windows, int base, int maxDistance, long[] bits);

    /** Counts the matches in the range of starts that the windows were made for. */
    int count(PlaneKernel.Windows windows, int base, int from, int to) {
        markRange(windows, base, from, to, Integer.MAX_VALUE);
        return bitCount(windows);
    }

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

            PlaneKernel.Windows windows = SumRows.windows(digits, base, end, length, kernel);
            if (hits == null && end <= rare.start(run) - length + 1) {
                count += count(windows, base, at, end);
                at = end;
                continue;
            }
            markRange(windows, base, at, end, hits == null ? Integer.MAX_VALUE : hits.maxDistance());
            at = end;
            for (; rare.start(run) - length + 1 < end; run++) {
                at = Math.max(at, rare.end(run));
                clear(rare.start(run) - length + 1 - base, Math.min(end, rare.end(run)) - base);
            }
            if (hits == null) {
                count += bitCount(windows);
            } else {
                add(windows, base, bits, longs(windows), hits);
            }
        }
        return count;
    }

    private void markRange(PlaneKernel.Windows windows, int base, int from, int to, int maxDistance) {
        mark(windows, base, maxDistance, bits);
        bits[0] &= -1L << from;
        bits[longs(windows) - 1] &= -1L >>> -to;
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

    private static int longs(PlaneKernel.Windows windows) {
        return (windows.words() * WORD + Long.SIZE - 1) / Long.SIZE;
    }

    private int bitCount(PlaneKernel.Windows windows) {
        int count = 0;
        for (int i = 0, longs = longs(windows); i < longs; i++) {
            count += Long.bitCount(bits[i]);
        }
        return count;
    }
}
