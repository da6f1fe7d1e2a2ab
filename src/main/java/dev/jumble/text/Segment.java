package dev.jumble.text;

import dev.jumble.limits.Accountable;
import dev.jumble.limits.Allowance;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Whole records end to end in one array, so that many short records scan as fast as one long one. Positions in a
 * segment are ints. A text has several segments only when it passes {@link #MAX_LENGTH}.
 */
public final class Segment implements Accountable {
    public static final int MAX_LENGTH = 2_000_000_000;

    /** Spare entries after the prefix sums, so that a kernel may load a whole vector at the last window. */
    public static final int PADDING = 64;

    /** Digit weights pay while there is at most one run of rare letters in this many symbols. */
    private static final int SYMBOLS_PER_RARE_RUN = 256;

    private final long offset;
    private final Symbols symbols;
    private final Weights weights;
    private final short[] sums;
    private final @Nullable DigitCounts digits;
    private final SampledCounts counts;

    /** @param commonCodes up to four codes that may make up nearly all of the symbols */
    Segment(long offset, Symbols symbols, int letters, int[] commonCodes, Allowance memory) {
        this.offset = offset;
        this.symbols = symbols;
        int[] rareRuns = letters == commonCodes.length ? new int[0] : rareRuns(symbols, letters, commonCodes);
        memory.charge(2L * letters + (rareRuns == null ? 0 : 4L * rareRuns.length));
        weights = rareRuns == null ? Weights.scattered(letters) : Weights.digits(letters, commonCodes);
        sums = prefixSums(symbols, weights, memory);
        digits = rareRuns == null ? null : new DigitCounts(sums, symbols.length(), rareRuns, memory);
        counts = new SampledCounts(symbols, letters, digits, commonCodes, memory);
    }

    private static short[] prefixSums(Symbols symbols, Weights weights, Allowance memory) {
        memory.charge(2L * (symbols.length() + 1 + PADDING));
        short[] sums = new short[symbols.length() + 1 + PADDING];
        if (symbols.width() == 1) {
            addUp(symbols.bytes(), weights.widened(), sums);
        } else {
            for (int i = 0, sum = 0; i < symbols.length(); i++) {
                sum += weights.of(symbols.get(i));
                sums[i + 1] = (short) sum;
            }
        }
        return sums;
    }

    private static void addUp(byte[] codes, int[] weights, short[] sums) {
        int sum = 0;
        for (int i = 0; i < codes.length; i++) {
            sum += weights[codes[i] & 0xFF];
            sums[i + 1] = (short) sum;
        }
    }

    /** The bounds of the runs of letters outside the common ones, or null if there are too many. */
    private static int @Nullable [] rareRuns(Symbols symbols, int letters, int[] commonCodes) {
        boolean[] common = new boolean[letters];
        for (int code : commonCodes) {
            common[code] = true;
        }
        int mostBounds = 2 * (1 + symbols.length() / SYMBOLS_PER_RARE_RUN);
        IntArrayList bounds = new IntArrayList();
        for (int at = runEnd(symbols, 0, common, true); at < symbols.length(); at = runEnd(symbols, at, common, true)) {
            if (bounds.size() == mostBounds) {
                return null;
            }
            bounds.add(at);
            at = runEnd(symbols, at, common, false);
            bounds.add(at);
        }
        return bounds.toIntArray();
    }

    /** Where a run of common letters ends, or one of rare letters. */
    private static int runEnd(Symbols symbols, int from, boolean[] common, boolean ofCommon) {
        int at = from;
        if (symbols.width() == 1) {
            byte[] codes = symbols.bytes();
            while (at < codes.length && common[codes[at] & 0xFF] == ofCommon) {
                at++;
            }
            return at;
        }
        while (at < symbols.length() && common[symbols.get(at)] == ofCommon) {
            at++;
        }
        return at;
    }

    /** The number of symbols in all earlier segments. */
    public long offset() {
        return offset;
    }

    public int length() {
        return symbols.length();
    }

    public Symbols symbols() {
        return symbols;
    }

    public Weights weights() {
        return weights;
    }

    /** Entry i is the weight of the first i symbols, modulo 2^16. */
    public short[] sums() {
        return sums;
    }

    /** Present when the weights are digits. */
    public @Nullable DigitCounts digits() {
        return digits;
    }

    /** Adds each code's count in the range to {@code tally}, in time independent of the range's length. */
    public void addCounts(int from, int to, int[] tally) {
        counts.add(from, to, tally);
    }

    /** About the most steps that {@link #addCounts} takes. */
    public int countingSteps() {
        return counts.interval();
    }

    @Override
    public long memoryBytes() {
        return symbols.memoryBytes()
                + weights.memoryBytes()
                + 2L * sums.length
                + counts.memoryBytes()
                + (digits == null ? 0 : digits.memoryBytes());
    }
}
