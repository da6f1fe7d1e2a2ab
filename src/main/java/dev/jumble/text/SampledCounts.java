package dev.jumble.text;

import dev.jumble.limits.Accountable;
import dev.jumble.limits.Allowance;
import java.util.function.LongUnaryOperator;

/** The Parikh vector of any range, in time proportional to the alphabet and at most a quarter byte a symbol. */
final class SampledCounts implements Accountable {
    private final Symbols symbols;
    private final int letters;
    private final int shift;

    /** Row j, from 1, counts each code among the first {@code j << shift} symbols. Row 0 is not stored. */
    private final int[] rows;

    SampledCounts(Symbols symbols, int letters, Allowance memory) {
        this.symbols = symbols;
        this.letters = letters;
        shift = Math.min(30, 64 - Long.numberOfLeadingZeros(Math.max(1024, 16L * letters) - 1));
        int samples = symbols.length() >>> shift;
        rows = memory.ints(samples * letters);
        for (int sample = 0; sample < samples; sample++) {
            int row = sample * letters;
            if (sample > 0) {
                System.arraycopy(rows, row - letters, rows, row, letters);
            }
            tally(sample << shift, (sample + 1) << shift, 1, rows, row);
        }
    }

    int interval() {
        return 1 << shift;
    }

    /** Adds each code's count in the range to {@code counts}. */
    void add(int from, int to, int[] counts) {
        if ((to - from) >>> shift == 0) {
            tally(from, to, 1, counts, 0);
        } else {
            addPrefix(to, 1, counts);
            addPrefix(from, -1, counts);
        }
    }

    private void addPrefix(int end, int sign, int[] counts) {
        int sample = end >>> shift;
        for (int code = 0; sample > 0 && code < letters; code++) {
            counts[code] += sign * rows[(sample - 1) * letters + code];
        }
        tally(sample << shift, end, sign, counts, 0);
    }

    private void tally(int from, int to, int sign, int[] counts, int row) {
        for (int i = from; i < to; i++) {
            counts[row + symbols.get(i)] += sign;
        }
    }

    @Override
    public long bytes(LongUnaryOperator array) {
        return array.applyAsLong(4L * rows.length);
    }
}
