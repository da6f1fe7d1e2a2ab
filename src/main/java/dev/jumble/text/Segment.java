package dev.jumble.text;

import dev.jumble.limits.Accountable;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Heap;
import java.io.IOException;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Whole records end to end, so that many short records scan as fast as one long one. Positions in a segment are ints. Segments
 * are loaded side by side, and indexed one by one.
 *
 * <p>A segment is <em>packed</em> if its symbols are {@link Planes}, and otherwise <em>plain</em>. A plain one keeps a sum for
 * every position, and a packed one for every sixteenth.
 */
public final class Segment implements Accountable {
    /** The most symbols in a record. */
    public static final int MAX_LENGTH = 2_000_000_000;
    /** Only a segment of one record is longer. Arrays of this size are easy to place, and a genome has one for each core. */
    public static final int USUAL_LENGTH = 1 << 28;
    /** Spare entries after the prefix sums, so that a kernel may load a whole vector at the last window. */
    public static final int PADDING = 64;

    private static final int PIECE = 1 << 12;
    private static final int PACKED_COUNTING_STEPS = 16;
    private static final short[] NO_SUMS = {};

    private final SegmentRecords records;
    private final Symbols symbols;
    private final Weights weights;
    private final short[] sums;
    private final @Nullable DigitCounts digits;
    private final @Nullable SampledCounts counts;
    private volatile Runs lowerCase;

    public Segment(SegmentRecords records, Symbols symbols, Runs lowerCase, int letters, Allowance memory) {
        this(records, symbols, lowerCase, letters, digitsOf(symbols.planes(), letters, memory), memory);
    }

    private Segment(
            SegmentRecords records,
            Symbols symbols,
            Runs lowerCase,
            int letters,
            @Nullable DigitCounts digits,
            Allowance memory) {
        this.records = records;
        this.symbols = symbols;
        this.lowerCase = lowerCase;
        Planes planes = symbols.planes();
        memory.charge(Heap.footprint(2L * letters));
        weights = planes == null ? Weights.scattered(letters) : Weights.digits(letters, planes);
        sums = planes == null ? prefixSums(symbols, weights, memory) : NO_SUMS;
        this.digits = digits;
        counts = planes == null ? new SampledCounts(symbols, letters, memory) : null;
    }

    private static @Nullable DigitCounts digitsOf(@Nullable Planes planes, int letters, Allowance memory) {
        return planes == null ? null : DigitCounts.of(planes, letters, memory);
    }

    private static short[] prefixSums(Symbols symbols, Weights weights, Allowance memory) {
        short[] sums = memory.shorts(symbols.length() + 1 + PADDING);
        if (symbols.width() == 1) {
            int[] wide = weights.widened();
            byte[] codes = new byte[PIECE];
            for (int from = 0; from < symbols.length(); from += PIECE) {
                int size = Math.min(PIECE, symbols.length() - from);
                symbols.read(from, from + size, codes, 0);
                for (int i = 0, sum = sums[from]; i < size; i++) {
                    sum += wide[codes[i] & 0xFF];
                    sums[from + i + 1] = (short) sum;
                }
            }
        } else {
            for (int i = 0, sum = 0; i < symbols.length(); i++) {
                sum += weights.of(symbols.get(i));
                sums[i + 1] = (short) sum;
            }
        }
        return sums;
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

    /** Where a sequence's file had lower case: its soft mask. */
    public Runs lowerCase() {
        return lowerCase;
    }

    void takeLowerCase(Runs runs) {
        lowerCase = runs;
    }

    public Weights weights() {
        return weights;
    }

    /** In a plain segment, entry i is the weight of the first i symbols, modulo 2^16. A packed one has none. */
    public short[] sums() {
        return sums;
    }

    /** The weight of a window, modulo 2^16. */
    public short sum(int from, int to) {
        return (short) (digits != null ? digits.sumBefore(to) - digits.sumBefore(from) : sums[to] - sums[from]);
    }

    /** Present when it is packed. */
    public @Nullable DigitCounts digits() {
        return digits;
    }

    /** Adds each code's count in the range to {@code tally}, in time independent of the range's length. */
    public void addCounts(int from, int to, int[] tally) {
        if (digits != null) {
            digits.addCounts(from, to, tally);
        } else if (counts != null) {
            counts.add(from, to, tally);
        }
    }

    /** About the most steps that {@link #addCounts} takes. */
    public int countingSteps() {
        return counts == null ? PACKED_COUNTING_STEPS : counts.interval();
    }

    public void write(StoredArrays.Sink file) throws IOException {
        symbols.write(file);
        if (digits != null) {
            digits.write(file);
        }
        lowerCase.write(file);
    }

    /** A plain segment works out its sums and counts again, which are larger than its codes. */
    public static Segment read(StoredArrays.Source file, SegmentRecords records, int letters, Allowance memory)
            throws IOException {
        Symbols symbols = Symbols.read(file, records.start(records.count()), letters, memory);
        Planes planes = symbols.planes();
        DigitCounts digits = planes == null ? null : DigitCounts.read(file, planes, letters, memory);
        return new Segment(records, symbols, Runs.read(file, symbols.length(), memory), letters, digits, memory);
    }

    @Override
    public long bytes(LongUnaryOperator array) {
        return symbols.bytes(array)
                + lowerCase.bytes(array)
                + weights.bytes(array)
                + (counts == null ? 0 : array.applyAsLong(2L * sums.length) + counts.bytes(array))
                + (digits == null ? 0 : digits.bytes(array));
    }
}
