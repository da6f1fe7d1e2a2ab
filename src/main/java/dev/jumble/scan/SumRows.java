package dev.jumble.scan;

import static dev.jumble.scan.simd.PlaneKernel.WORD;

import dev.jumble.query.Hits;
import dev.jumble.scan.simd.PlaneKernel;
import dev.jumble.text.DigitCounts;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * The prefix sums of a stretch of a packed segment, in the {@link PlaneKernel}'s rows. Each thread keeps the last that it made, so
 * that strands and queries which read one stretch in turn make them once.
 */
final class SumRows {
    /** The most windows at once, with the 64 that a range may begin amid. Their rows fit the second-level cache. */
    static final int MOST_WINDOWS = Hits.MOST_STARTS + Long.SIZE;

    /** Longer windows end in a stretch of their own, in the second half of each row. */
    private static final int REACH = 1 << 10;

    /** Weak, since any of hundreds of threads may serve a request, and no budget is charged for these. */
    private static final ThreadLocal<WeakReference<SumRows>> OWN =
            ThreadLocal.withInitial(() -> new WeakReference<>(null));

    private final short[] rows = new short[PlaneKernel.ROWS * PlaneKernel.ROW];
    private final Stretch starts = new Stretch(0);
    private final Stretch farEnds = new Stretch(PlaneKernel.ROW / 2);

    /** The windows that start in a range, from a multiple of 64. They are good until the thread asks for others. */
    static PlaneKernel.Windows windows(DigitCounts digits, int from, int to, int length, PlaneKernel kernel) {
        SumRows own = OWN.get().get();
        if (own == null) {
            own = new SumRows();
            OWN.set(new WeakReference<>(own));
        }
        return own.over(digits, from, to, length, kernel);
    }

    private PlaneKernel.Windows over(DigitCounts digits, int from, int to, int length, PlaneKernel kernel) {
        int first = from / WORD;
        int words = (to - from + WORD - 1) / WORD;
        int endsEnd = first + words + length / WORD + 1;
        Stretch ends = length <= REACH ? starts : farEnds;
        if (length <= REACH) {
            starts.cover(digits, first, endsEnd, kernel);
        } else {
            starts.cover(digits, first, first + words, kernel);
            ends.cover(digits, (first + length / WORD) & -2, endsEnd, kernel);
        }
        return new PlaneKernel.Windows(
                rows,
                starts.column + first - starts.firstWord,
                from + length - WORD * (ends.firstWord - ends.column),
                words);
    }

    private final class Stretch {
        /** Where in each row it begins. */
        private final int column;

        private @Nullable DigitCounts source;

        private int firstWord;
        private int endWord;

        Stretch(int column) {
            this.column = column;
        }

        void cover(DigitCounts digits, int from, int to, PlaneKernel kernel) {
            if (digits.equals(source) && from >= firstWord && to <= endWord) {
                return;
            }
            // A long stretch takes in a little more, which the next query may want for its longer windows.
            int wanted = to - from < MOST_WINDOWS / WORD / 2
                    ? to - from
                    : Math.max(to - from, (MOST_WINDOWS + REACH / 4) / WORD);
            int words = Math.min(wanted, digits.planes().length() / WORD + 1 - from);
            endWord = 0;
            source = digits;
            System.arraycopy(digits.wordSums(), from, rows, column, words);
            kernel.rows(digits.planes().lows(), digits.planes().highs(), from / 2, words, rows, column);
            firstWord = from;
            endWord = from + wanted;
        }
    }
}
