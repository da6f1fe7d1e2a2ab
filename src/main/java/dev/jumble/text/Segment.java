package dev.jumble.text;

import dev.jumble.limits.Accountable;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Heap;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Whole records end to end in one array, so that many short records scan as fast as one long one. Positions in a
 * segment are ints. Segments are loaded side by side, and indexed one by one.
 */
public final class Segment implements Accountable {
    /** The most symbols in a record. */
    public static final int MAX_LENGTH = 2_000_000_000;

    /** Only a segment of one record is longer. Arrays of this size are easy to place, and a genome has one for each core. */
    public static final int USUAL_LENGTH = 1 << 28;

    /** Spare entries after the prefix sums, so that a kernel may load a whole vector at the last window. */
    public static final int PADDING = 64;

    /** Digit weights pay while there is at most one run of rare letters in this many symbols. */
    private static final int SYMBOLS_PER_RARE_RUN = 256;

    private final SegmentRecords records;
    private final Symbols symbols;
    private final Weights weights;
    private final short[] sums;
    private final @Nullable DigitCounts digits;
    private final SampledCounts counts;

    /** @param commonCodes up to four codes that may make up nearly all of the symbols */
    public Segment(SegmentRecords records, Symbols symbols, int letters, int[] commonCodes, Allowance memory) {
        this.records = records;
        this.symbols = symbols;
        int[] rareRuns = letters == commonCodes.length ? new int[0] : rareRuns(symbols, letters, commonCodes, memory);
        memory.charge(Heap.footprint(2L * letters));
        weights = rareRuns == null ? Weights.scattered(letters) : Weights.digits(letters, commonCodes);
        sums = prefixSums(symbols, weights, memory);
        digits = rareRuns == null ? null : new DigitCounts(symbols, letters, commonCodes, rareRuns, memory);
        counts = new SampledCounts(symbols, letters, digits, commonCodes, memory);
    }

    private static short[] prefixSums(Symbols symbols, Weights weights, Allowance memory) {
        short[] sums = memory.shorts(symbols.length() + 1 + PADDING);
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
    private static int @Nullable [] rareRuns(Symbols symbols, int letters, int[] commonCodes, Allowance memory) {
        boolean[] common = new boolean[letters];
        for (int code : commonCodes) {
            common[code] = true;
        }
        int mostBounds = 2 * (1 + symbols.length() / SYMBOLS_PER_RARE_RUN);
        int[] bounds = {};
        int size = 0;
        for (int at = runEnd(symbols, 0, common, true); at < symbols.length(); at = runEnd(symbols, at, common, true)) {
            if (size == mostBounds) {
                memory.free(bounds);
                return null;
            }
            bounds = size < bounds.length ? bounds : memory.resized(bounds, Math.min(mostBounds, 2 * size + 16));
            bounds[size++] = at;
            at = runEnd(symbols, at, common, false);
            bounds[size++] = at;
        }
        return memory.resized(bounds, size);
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
        return records.offset();
    }

    public SegmentRecords records() {
        return records;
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
    public long bytes(LongUnaryOperator array) {
        return symbols.bytes(array)
                + weights.bytes(array)
                + array.applyAsLong(2L * sums.length)
                + counts.bytes(array)
                + (digits == null ? 0 : digits.bytes(array));
    }
}
