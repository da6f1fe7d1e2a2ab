package dev.jumble.scan.mass;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.query.Hits;
import dev.jumble.query.Mass;
import dev.jumble.query.MassTable;
import dev.jumble.query.Matcher;
import dev.jumble.query.Spans;
import dev.jumble.scan.simd.Kernel;
import dev.jumble.text.Segment;
import dev.jumble.text.Symbols;
import dev.jumble.text.Vocabulary;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds short windows of one narrow mass on vectors. It makes prefix sums for a batch of starts, and keeps 16 bits of each, in
 * a unit of about a quarter of the tolerance. Those wrap around, and so only filter: a vector of starts is tried at every
 * length that could reach the mass, and the exact weights decide for the few that pass.
 */
public final class MassFilter implements Matcher {
    /** More tests than this for each start, divided by the lanes, take longer than moving two ends does. */
    private static final int MOST_TESTS = 16;

    private static final int BATCH = 2048;

    private final Mass mass;
    private final Balance balance;
    private final byte[] codes;
    private final Kernel kernel;
    private final Meter meter;
    private final int shortest;
    private final int longest;
    private final long leastBare;
    private final long mostBare;

    /** By code, with 16 bits below the unit, and modulo 2^32. What is cut off adds up to less than a unit in any window. */
    private final int[] weights;

    /** For each shift, the least difference of two short sums that may match. */
    private final short[] lows;

    private final int width;
    private final short[] shortSums;
    private final short[] gaps = new short[BATCH];

    /** Whether few windows match, and all are so short that sums of a batch's weights cannot overflow. */
    public static boolean isNarrow(Mass mass, Vocabulary vocabulary, int longest) {
        long lightest = mass.table().lightest();
        return Symbols.widthFor(vocabulary.size()) == 1
                && mass.most() - mass.least() <= lightest / 8
                && mass.longest() <= longest
                && mass.mostBare() < Long.MAX_VALUE / (4L * longest);
    }

    public static boolean suits(Mass mass, Vocabulary vocabulary, Kernel kernel) {
        return isNarrow(mass, vocabulary, BATCH / 2)
                && (mass.longest() - shortest(mass, vocabulary) + 1L)
                                * mass.table().shifts().length
                        <= (long) MOST_TESTS * kernel.lanes();
    }

    private static int shortest(Mass mass, Vocabulary vocabulary) {
        MassTable table = mass.table();
        long heaviest = IntStream.range(0, table.letters().size())
                .filter(i -> vocabulary.code(table.letters().getInt(i)) != Vocabulary.ABSENT)
                .mapToLong(table.weights()::getLong)
                .max()
                .orElse(Long.MAX_VALUE);
        return (int) Math.min(mass.longest(), (mass.leastBare() - 1) / heaviest) + 1;
    }

    /** For a mass that it {@link #suits}. */
    public MassFilter(Mass mass, Segment segment, Vocabulary vocabulary, Kernel kernel, Meter meter, Allowance memory) {
        this.mass = mass;
        this.kernel = kernel;
        this.meter = meter;
        balance = Balance.of(mass, segment, vocabulary, meter, memory);
        codes = segment.symbols().bytes();
        shortest = shortest(mass, vocabulary);
        longest = mass.longest();
        leastBare = mass.leastBare();
        mostBare = mass.mostBare();
        long span = Math.max(0, mass.most() - mass.least());
        int dropped = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(span) - 3);
        long[] shifts = mass.table().shifts();
        lows = new short[shifts.length];
        for (int i = 0; i < lows.length; i++) {
            lows[i] = (short) (((mass.least() - shifts[i]) >> dropped) - 1);
        }
        width = (int) (span >> dropped) + 3;
        weights = Arrays.stream(balance.byCode())
                .mapToInt(weight -> (int)
                        (dropped >= Short.SIZE ? weight >> (dropped - Short.SIZE) : weight << (Short.SIZE - dropped)))
                .toArray();
        shortSums = memory.shorts(BATCH + longest + 2 * Kernel.BLOCK + 4);
    }

    @Override
    public void find(int from, int to, Hits hits) {
        for (int first = from; first < to; first += BATCH) {
            int size = Math.min(BATCH, to - first);
            int summed = Math.min(size + longest, codes.length - first);
            addUp(codes, first, summed, weights, shortSums);
            kernel.leastGaps(shortSums, size, shortest, longest, lows, gaps);
            for (int block = 0; block < size; block += Kernel.BLOCK) {
                for (int passed = kernel.atMost(gaps, block, (short) width); passed != 0; passed &= passed - 1) {
                    int start = block + Integer.numberOfTrailingZeros(passed);
                    if (start < size) {
                        confirm(first + start, hits.spans());
                    }
                }
            }
            meter.spend(size);
        }
    }

    private static void addUp(byte[] codes, int first, int size, int[] weights, short[] sums) {
        int sum = 0;
        for (int i = 0; i < size; i++) {
            sum += weights[codes[first + i] & 0xFF];
            sums[i + 1] = (short) (sum >> Short.SIZE);
        }
    }

    private void confirm(int start, Spans spans) {
        if (balance.sites != null && !balance.sites.opens(start)) {
            return;
        }
        long[] exact = balance.byCode();
        long bare = 0;
        for (int end = start + 1; end <= codes.length && bare <= mostBare; end++) {
            bare += exact[codes[end - 1] & 0xFF];
            if (bare >= leastBare && bare <= mostBare && balance.matches(mass, start, end, bare)) {
                spans.add(start, end, end);
            }
        }
    }
}
