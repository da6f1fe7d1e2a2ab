package dev.jumble.scan.mass;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.query.Hits;
import dev.jumble.query.Mass;
import dev.jumble.query.Matcher;
import dev.jumble.query.Spans;
import dev.jumble.query.mass.MassTable;
import dev.jumble.scan.simd.Kernel;
import dev.jumble.text.EightBytes;
import dev.jumble.text.Segment;
import dev.jumble.text.Symbols;
import dev.jumble.text.Vocabulary;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds short windows of one narrow mass on vectors. It makes rounded prefix sums for a batch of starts, and tries longer windows
 * until all are too heavy, and shorter ones until all are too light. The exact weights decide for the few starts that pass.
 */
public final class MassFilter implements Matcher {
    /** More tests than this for each start, divided by the lanes, take longer than moving two ends does. */
    private static final int MOST_TESTS = 24;

    private static final int LONGEST = 1024;
    private static final int BATCH = 4096;

    /** After so many batches that needed no shorter windows, the first length to be tried grows by one. */
    private static final int SURE_BATCHES = 8;

    private final Mass mass;
    private final Balance balance;
    private final Symbols symbols;
    /** In a packed segment: those of the batch, and of the windows that start in it. */
    private final byte[] codes;

    private final boolean packed;

    private final Kernel kernel;
    private final Meter meter;
    private final int shortest;
    private final int longest;
    private final long leastBare;
    private final long mostBare;

    /** By code, rounded down in a unit that lets any window fit an int. A letter that is in no match passes for the heaviest other. */
    private final int[] weights;

    private final int heaviest;
    private final List<Sought> sought;
    private final int[] sums;
    private final long[] passed = new long[BATCH / Long.SIZE + 1];

    /** The rounded sums that may match with one shift. */
    private static final class Sought {
        final int least;
        final int most;

        /** The search begins one length later for each {@link #SURE_BATCHES} of these. */
        int lead;

        Sought(long least, long most) {
            this.least = (int) Math.max(0, least);
            this.most = (int) Math.max(0, most);
        }
    }

    /** Whether few windows match, and all are so short that sums of a batch's weights cannot overflow and few lengths are tried. */
    public static boolean suits(Mass mass, Vocabulary vocabulary, Kernel kernel) {
        return Symbols.widthFor(vocabulary.size()) == 1
                && mass.most() - mass.least() <= mass.table().lightest() / 8
                && mass.longest() <= LONGEST
                && mass.mostBare() < Long.MAX_VALUE / (4L * LONGEST)
                && (mass.longest() - shortest(mass, vocabulary) + 1L)
                                * mass.table().sums()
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
        symbols = segment.symbols();
        packed = symbols.planes() != null;
        shortest = shortest(mass, vocabulary);
        longest = mass.longest();
        leastBare = mass.leastBare();
        mostBare = mass.mostBare();
        long usable = Arrays.stream(balance.byCode())
                .filter(weight -> weight <= mostBare)
                .max()
                .orElse(0);
        long greatest = Math.max(mostBare, usable * (longest + Kernel.LENGTHS));
        int dropped = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(greatest) - (Integer.SIZE - 2));
        heaviest = (int) (usable >> dropped);
        weights = Arrays.stream(balance.byCode())
                .mapToInt(weight -> (int) (Math.min(weight, usable) >> dropped))
                .toArray();
        sought = Arrays.stream(mass.table().shifts())
                .mapToObj(shift -> new Sought(
                        ((mass.least() - shift) >> dropped) - (dropped > 0 ? longest : 0),
                        (mass.most() - shift) >> dropped))
                .toList();
        sums = memory.ints(BATCH + longest + Kernel.LENGTHS + 2);
        codes = memory.bytes(sums.length);
    }

    @Override
    public void find(int from, int to, Hits hits) {
        for (int first = from; first < to && shortest <= longest; first += BATCH) {
            int size = Math.min(BATCH, to - first);
            int padded = (size + Kernel.BLOCK - 1) & -Kernel.BLOCK;
            addUp(first, padded + longest + Kernel.LENGTHS + 1);
            for (Sought one : sought) {
                sift(padded, one);
            }
            for (int word = 0; word < passed.length; word++) {
                for (; passed[word] != 0; passed[word] &= passed[word] - 1) {
                    int start = Long.SIZE * word + Long.numberOfTrailingZeros(passed[word]);
                    if (start < size) {
                        confirm(first, first + start, hits.spans());
                    }
                }
            }
            meter.spend(size);
        }
    }

    /** Past the text's end the sums go on growing, so that no window there seems too light for a shorter one to match. */
    private void addUp(int first, int size) {
        int inText = Math.min(size, symbols.length() - first);

        if (packed) {
            symbols.read(first, first + inText, codes, 0);
        }
        // The mask spares the bounds check, and the compiler would not unroll the eight steps.
        int[] byCode = weights;
        int[] own = sums;
        int last = byCode.length - 1;
        int done = 0;
        for (int sum = 0; done < inText - 7; done += Long.BYTES) {
            long eight = packed ? EightBytes.get(codes, done) : symbols.eight(first + done);
            own[done + 1] = sum += byCode[(int) eight & last];
            own[done + 2] = sum += byCode[(int) (eight >>> 8) & last];
            own[done + 3] = sum += byCode[(int) (eight >>> 16) & last];
            own[done + 4] = sum += byCode[(int) (eight >>> 24) & last];
            own[done + 5] = sum += byCode[(int) (eight >>> 32) & last];
            own[done + 6] = sum += byCode[(int) (eight >>> 40) & last];
            own[done + 7] = sum += byCode[(int) (eight >>> 48) & last];
            own[done + 8] = sum += byCode[(int) (eight >>> 56) & last];
        }
        for (; done < size; done++) {
            own[done + 1] = own[done] + (done < inText ? byCode[symbols.get(first + done)] : heaviest);
        }
    }

    private void sift(int size, Sought one) {
        int begin = shortest + one.lead / SURE_BATCHES;
        int atBegin = kernel.sift(sums, size, begin, one.least, one.most, passed);
        for (int length = begin + Kernel.LENGTHS, advice = atBegin;
                length <= longest && (advice & Kernel.TRY_LONGER) != 0;
                length += Kernel.LENGTHS) {
            advice = kernel.sift(sums, size, length, one.least, one.most, passed);
        }
        int length = begin;
        for (int advice = atBegin; length > shortest && (advice & Kernel.TRY_SHORTER) != 0; ) {
            length = Math.max(shortest, length - Kernel.LENGTHS);
            advice = kernel.sift(sums, size, length, one.least, one.most, passed);
        }
        one.lead += length < begin ? -SURE_BATCHES : begin + Kernel.LENGTHS <= longest ? 1 : 0;
    }

    private void confirm(int first, int start, Spans spans) {
        if (balance.sites != null && !balance.sites.opens(start)) {
            return;
        }
        long[] exact = balance.byCode();
        long bare = 0;
        for (int end = start + 1; end <= symbols.length() && bare <= mostBare; end++) {
            bare += exact[packed ? codes[end - 1 - first] & 0xFF : symbols.get(end - 1)];
            if (bare >= leastBare && bare <= mostBare && balance.matches(mass, start, end, bare)) {
                spans.add(start, end, end);
            }
        }
    }
}
