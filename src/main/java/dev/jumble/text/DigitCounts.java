package dev.jumble.text;

import dev.jumble.limits.Accountable;
import dev.jumble.limits.Allowance;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;

/**
 * A text's four common letters as {@link Weights digits} of two bits, each bit in an array of its own. One instruction so
 * counts a letter in 32 positions, and counts sampled far apart do the rest for a long window. That takes a quarter byte a symbol.
 *
 * <p>Counts of digits 1 to 3 are packed as 21-bit fields of a long. Rare letters count as digit 0, so callers keep clear of the
 * runs listed here.
 */
public final class DigitCounts implements Accountable {
    public static final int FIELD_BITS = 21;

    /** The longest window whose counts are sure to fit their fields. */
    public static final int MAX_LENGTH = (1 << FIELD_BITS) - 1;

    private static final int INTERVAL = 1 << 9;

    /** Spare ints after the bits, so that a kernel may load a whole vector at the last window. */
    private static final int PADDING = 24;

    private final int[] lows;
    private final int[] highs;
    private final long[] samples;
    private final int[] rareRuns;

    /**
     * @param commonCodes by digit
     * @param rareRuns the start and the end of each maximal run of rare letters, in order
     */
    DigitCounts(Symbols symbols, int letters, int[] commonCodes, int[] rareRuns, Allowance memory) {
        this.rareRuns = rareRuns;
        lows = plane(symbols, letters, commonCodes, 1, memory);
        highs = plane(symbols, letters, commonCodes, 2, memory);
        samples = memory.longs(symbols.length() / INTERVAL + 1);
        for (int i = 1; i < samples.length; i++) {
            samples[i] = samples[i - 1] + counted((i - 1) * INTERVAL, i * INTERVAL);
        }
    }

    private static int[] plane(Symbols symbols, int letters, int[] commonCodes, int bit, Allowance memory) {
        int[] bits = memory.ints(symbols.length() / Integer.SIZE + PADDING);
        int[] codes = IntStream.range(0, commonCodes.length)
                .filter(digit -> (digit & bit) != 0)
                .map(digit -> commonCodes[digit])
                .toArray();
        new CodeSet(letters, codes).mark(symbols, 0, bits.length, bits);
        return bits;
    }

    public static long pack(long ones, long twos, long threes) {
        return ones + (twos << FIELD_BITS) + (threes << (2 * FIELD_BITS));
    }

    /** The packed counts of a window of at most {@link #MAX_LENGTH} symbols. */
    public long between(int from, int to) {
        return to - from < INTERVAL ? counted(from, to) : before(to) - before(from);
    }

    /** The same for so many windows of one length that start 32 apart, from a multiple of 32. */
    public void everyThirtySecond(int from, int length, int windows, long[] counts) {
        long packed = between(from, from + length);
        for (int i = 0, at = from; i < windows; i++, at += Integer.SIZE) {
            counts[i] = packed;
            packed += tally(bitsAt(lows, at + length), bitsAt(highs, at + length))
                    - tally(lows[at >>> 5], highs[at >>> 5]);
        }
    }

    private long before(int position) {
        return samples[position / INTERVAL] + counted(position & -INTERVAL, position);
    }

    private long counted(int from, int to) {
        long packed = 0;
        int at = from;
        for (; at <= to - Integer.SIZE; at += Integer.SIZE) {
            packed += tally(bitsAt(lows, at), bitsAt(highs, at));
        }
        int rest = ~(-1 << (to - at));
        return packed + tally(bitsAt(lows, at) & rest, bitsAt(highs, at) & rest);
    }

    private static int bitsAt(int[] bits, int position) {
        return bits[position >>> 5] >>> position | bits[(position >>> 5) + 1] << 1 << ~position;
    }

    private static long tally(int low, int high) {
        return pack(Integer.bitCount(low & ~high), Integer.bitCount(high & ~low), Integer.bitCount(low & high));
    }

    /** The low bit of each position's digit, 32 to an int, for the kernels. */
    public int[] lows() {
        return lows;
    }

    public int[] highs() {
        return highs;
    }

    public boolean hasRareLetter(int from, int to) {
        return rareStart(rareRunAfter(from)) < to;
    }

    /** The number of the first run of rare letters that ends after a position. */
    public int rareRunAfter(int position) {
        int at = Arrays.binarySearch(rareRuns, position);
        return (at >= 0 ? at + 1 : ~at) / 2;
    }

    /** Where a run of rare letters starts; past the last run, {@code Integer.MAX_VALUE}. */
    public int rareStart(int run) {
        return 2 * run < rareRuns.length ? rareRuns[2 * run] : Integer.MAX_VALUE;
    }

    public int rareEnd(int run) {
        return 2 * run < rareRuns.length ? rareRuns[2 * run + 1] : Integer.MAX_VALUE;
    }

    @Override
    public long bytes(LongUnaryOperator array) {
        return 2 * array.applyAsLong(4L * lows.length)
                + array.applyAsLong(8L * samples.length)
                + array.applyAsLong(4L * rareRuns.length);
    }
}
