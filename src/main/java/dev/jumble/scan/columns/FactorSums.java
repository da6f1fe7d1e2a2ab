package dev.jumble.scan.columns;

import dev.jumble.scan.factors.FactorCodes;
import dev.jumble.scan.factors.FactorSlide;
import dev.jumble.scan.simd.CountKernel;
import dev.jumble.text.Planes;
import dev.jumble.text.Runs;
import dev.jumble.text.Symbols;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * For each window of a batch, the sum of some term of each of its factors' counts. That gives entropies and numbers of different factors.
 * Windows with a rare letter, and all where a table would be too large, are left to a gauge.
 */
final class FactorSums {
    private static final int MOST_BITS = 18;

    private final Batch batch;
    private final IntToLongFunction gauged;
    private final @Nullable Slide slide;
    private final Runs rare;
    private final long[] sums;
    private long sumsOf;
    private final FactorCodes.Digits digits;
    private final int numbered;
    private final int factors;

    /**
     * For factors no longer than the window.
     *
     * @param term of a count, and 0 for 0
     * @param gauged the sum in the window at a start
     */
    FactorSums(Batch batch, int length, IntToLongFunction term, IntToLongFunction gauged) {
        this.batch = batch;
        this.gauged = gauged;
        Symbols symbols = batch.segment.symbols();
        Planes planes = symbols.planes();
        rare = planes == null ? Runs.NONE : planes.rare();
        sums = batch.memory.longs(batch.capacity);
        int letters = batch.vocabulary.size();
        digits = planes != null
                ? FactorCodes.Digits.of(planes, letters)
                : length == 1 ? FactorCodes.Digits.BYTES : FactorCodes.Digits.ofCodes(letters);
        factors = batch.length - length + 1;
        numbered = symbols.width() > 1 ? 0 : Math.min(length, digits.lettersIn(MOST_BITS));
        slide = numbered == length && factors < 1 << MOST_BITS ? new Slide(term) : null;
    }

    /** What finds the windows with so many repeated factors, or null unless few random windows have that many. */
    @Nullable
    Repeats repeatsIfRare(int least) {
        Planes planes = digits.planes();
        int letters = Math.min(numbered, Repeats.MOST_LETTERS);
        return planes != null
                        && factors <= Repeats.MOST_FACTORS
                        && 2.0 * factors * factors < least * Math.pow(Planes.DIGITS, letters)
                ? new Repeats(batch, planes, letters, factors)
                : null;
    }

    /** In the order of the windows. */
    long[] sums() {
        if (sumsOf != batch.number) {
            fill(batch.from, batch.from + batch.size);
            sumsOf = batch.number;
        }
        return sums;
    }

    /** The same, but only the runs that have a mark are sure to be right. */
    long[] sums(int[] marks) {
        for (int run = 0; run < batch.runs && sumsOf != batch.number; run++) {
            int first = run;
            while (run < batch.runs && marks[run] != 0) {
                run++;
            }
            if (first < run) {
                fill(batch.from + first * CountKernel.RUN, batch.from + Math.min(batch.size, run * CountKernel.RUN));
            }
        }
        return sums;
    }

    private void fill(int from, int to) {
        if (slide == null) {
            gauge(from, to);
            return;
        }
        slide.fill(from, to);
        for (int at = from, run = rare.after(at); at < to && rare.start(run) - batch.length + 1 < to; run++) {
            int first = Math.max(at, rare.start(run) - batch.length + 1);
            at = Math.min(to, rare.end(run));
            // The windows inside one run are all alike.
            int inside = Math.min(at, Math.max(first, rare.start(run)) + 1);
            int leaving = Math.max(inside, Math.min(at, rare.end(run) - batch.length + 1));
            gauge(first, inside);
            Arrays.fill(sums, inside - batch.from, leaving - batch.from, sums[inside - 1 - batch.from]);
            gauge(leaving, at);
        }
    }

    private void gauge(int from, int to) {
        for (int start = from; start < to; start++) {
            sums[start - batch.from] = gauged.applyAsLong(start);
        }
        batch.meter.spend(4L * (to - from));
    }

    private final class Slide extends FactorSlide {
        /** What the term gains from each count to the next. */
        private final long[] gains;

        private long sum;

        Slide(IntToLongFunction term) {
            super(
                    batch.segment.symbols(),
                    digits,
                    FactorSums.this.numbered,
                    FactorSums.this.factors,
                    batch.memory.ints(1 << (digits.bits() * FactorSums.this.numbered)),
                    batch.meter);
            gains = batch.memory.longs(2 * Integer.highestOneBit(factors));
            for (int count = 0; count < factors; count++) {
                gains[count] = term.applyAsLong(count + 1) - term.applyAsLong(count);
            }
            meter.spend(factors);
        }

        void fill(int from, int to) {
            for (int start = from; start < to; start += FactorCodes.STRETCH) {
                slide(start, Math.min(FactorCodes.STRETCH, to - start), start - batch.from);
            }
            meter.spend(to - from);
        }

        @Override
        protected void count(int number, int change) {
            sum += change > 0 ? gains[counts[number]++] : -gains[--counts[number]];
        }

        @Override
        protected void note(int place) {
            sums[place] = sum;
        }

        @Override
        protected void slideGroups(int groups, int place) {
            int[] own = counts;
            long[] gain = gains;
            long[] noted = sums;
            int shift = bits;
            long total = sum;
            for (int group = 0, at = place; group < groups; group++, at += FactorCodes.GROUP) {
                long in = entering.group(group);
                long out = leaving.group(group);
                total = step(own, gain, in, out, total, noted, at);
                total = step(own, gain, in >>>= shift, out >>>= shift, total, noted, at + 1);
                total = step(own, gain, in >>>= shift, out >>>= shift, total, noted, at + 2);
                total = step(own, gain, in >>>= shift, out >>>= shift, total, noted, at + 3);
                total = step(own, gain, in >>>= shift, out >>>= shift, total, noted, at + 4);
                total = step(own, gain, in >>>= shift, out >>>= shift, total, noted, at + 5);
                total = step(own, gain, in >>>= shift, out >>>= shift, total, noted, at + 6);
                total = step(own, gain, in >>> shift, out >>> shift, total, noted, at + 7);
            }
            sum = total;
        }

        private static long step(int[] counts, long[] gains, long in, long out, long total, long[] noted, int at) {
            long whole = total + gains[counts[(int) in & (counts.length - 1)]++ & (gains.length - 1)];
            noted[at] = whole;
            return whole - gains[--counts[(int) out & (counts.length - 1)] & (gains.length - 1)];
        }
    }
}
