package dev.jumble.scan.factors;

import dev.jumble.limits.Allowance;
import dev.jumble.text.EightBytes;
import dev.jumble.text.Symbols;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The spans of a search for letters, in a plain segment. Their counts are fields of three longs, so they stay in registers, where a
 * table's would wait for each other in memory. Letters may share a field, and a field may overflow into the next. Neither makes a
 * span seem to lack more than it does.
 */
final class LetterSpans extends SpanMatcher {
    private static final int BLOCK = 4;
    private static final int AT_ONCE = 1 << 10;

    /** A block's counts take three bits each, in one long. Every third of them goes to one of the three longs. */
    private static final int LONGS = 3;

    private static final int NARROW = 3;
    private static final int WIDE = LONGS * NARROW;
    private static final int FIELDS = Long.SIZE / NARROW;

    /** The lowest bit of each wide field. */
    private static final long ONES = Long.MAX_VALUE / ((1 << WIDE) - 1);

    private static final long NARROWS = ONES * ((1 << NARROW) - 1);

    /** A field holds this and the excess of its letters, so its top bit tells whether there is any. */
    private static final int LEVEL = 1 << (WIDE - 1);

    private final Symbols symbols;

    /** What each code adds to a block's counts. */
    private final long[] steps = new long[1 << Byte.SIZE];

    private final long[] levels = new long[LONGS];
    private final byte[] codes;

    /** Running counts before each block. */
    private final long[][] sums = new long[LONGS][];

    private final long[] ends;
    private final long[] excesses;

    /** For a pattern that it {@link #suits}. */
    LetterSpans(ExcessSlide slide, Symbols symbols, int maxExcess, Allowance memory) {
        super(slide, symbols.length(), BLOCK, atOnce(symbols), maxExcess);
        this.symbols = symbols;
        ends = memory.longs(atOnce(symbols));
        excesses = memory.longs(ends.length);
        codes = memory.bytes(BLOCK * (ends.length + blocksInSpan) + Long.BYTES);
        Arrays.setAll(sums, unused -> memory.longs(ends.length + blocksInSpan));
        Arrays.fill(levels, LEVEL * ONES);
        int[] fields = fields(slide.pattern);
        for (int code = 0; code < fields.length; code++) {
            steps[code] = 1L << (NARROW * fields[code]);
            levels[fields[code] % LONGS] -= (long) slide.pattern[code] << (WIDE * (fields[code] / LONGS));
        }
    }

    private static int atOnce(Symbols symbols) {
        return Math.min(AT_ONCE, symbols.length() / BLOCK + 1);
    }

    /** The pattern's letters take all fields but the last in turn, and all other letters have that. */
    private static int[] fields(int[] counts) {
        int[] fields = new int[counts.length];
        for (int code = 0, taken = 0; code < counts.length; code++) {
            fields[code] = counts[code] > 0 ? taken++ % (FIELDS - 1) : FIELDS - 1;
        }
        return fields;
    }

    /** Whether the pattern's counts, which are by code, fit the fields. */
    static boolean suits(int[] counts, int length) {
        int[] fields = fields(counts);
        int[] totals = new int[FIELDS];
        for (int code = 0; code < counts.length; code++) {
            totals[fields[code]] += counts[code];
        }
        return length <= BLOCK * AT_ONCE && IntStream.of(totals).allMatch(total -> total <= LEVEL);
    }

    /** What a span has in excess is its spare letters, and as many more as it lacks. */
    @Override
    void bound(int firstSpan, int count, int[] lacking) {
        int blocks = count + blocksInSpan - 1;
        symbols.read(BLOCK * firstSpan, BLOCK * (firstSpan + blocks), codes, 0);
        addUp(blocks);
        Arrays.fill(excesses, 0, count, 0);
        for (int i = 0; i < LONGS; i++) {
            System.arraycopy(sums[i], blocksInSpan, ends, 0, count);
            addExcesses(sums[i], ends, levels[i], excesses, count);
        }
        total(count, lacking);
        slide.meter.spend((long) BLOCK * blocks);
    }

    private void addUp(int blocks) {
        long[] own = steps;
        int last = own.length - 1;

        long[] firsts = sums[0];
        long[] seconds = sums[1];
        long[] thirds = sums[2];
        long a = 0;
        long b = 0;
        long c = 0;
        for (int i = 0; i < blocks; i++) {
            int four = (int) EightBytes.get(codes, BLOCK * i);
            long counts = own[four & last] + own[four >>> 8 & last] + own[four >>> 16 & last] + own[four >>> 24 & last];
            firsts[i + 1] = a += counts & NARROWS;
            seconds[i + 1] = b += (counts >>> NARROW) & NARROWS;
            thirds[i + 1] = c += (counts >>> (2 * NARROW)) & NARROWS;
        }
    }

    /** Its arrays have one index, so the compiler makes vector code of it. */
    private static void addExcesses(long[] starts, long[] ends, long level, long[] excesses, int count) {
        for (int i = 0; i < count; i++) {
            long fields = ends[i] - starts[i] + level;
            long tops = fields & (LEVEL * ONES);
            excesses[i] += fields & (tops - (tops >>> (WIDE - 1)));
        }
    }

    private void total(int count, int[] lacking) {
        for (int i = 0; i < count; i++) {
            lacking[i] = (int) ((excesses[i] * ONES) << 1 >>> (Long.SIZE - WIDE)) - spare;
        }
    }
}
