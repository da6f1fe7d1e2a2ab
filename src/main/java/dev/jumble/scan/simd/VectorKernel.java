package dev.jumble.scan.simd;

import dev.jumble.limits.NeverInlined;
import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel on the Vector API. It uses only operations that JDK 17 compiles to instructions, and no vector leaves its
 * method, since one that does is boxed.
 *
 * <p>Masks are slow on JDK 17, so the long loops do without. They shift each window's sum to make the wanted one the least
 * short, and a {@code min} then finds it. */
final class VectorKernel implements Kernel {
    static final VectorSpecies<Short> SHORTS =
            ShortVector.SPECIES_PREFERRED.length() > BLOCK ? ShortVector.SPECIES_512 : ShortVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
    private static final int LANES = SHORTS.length();

    /** A large array starts on a cache line, and its elements follow a header of this size. It bears on speed alone. */
    private static final int HEADER_SHORTS = 8;

    /** So many windows can be counted in a short. */
    private static final int LONGEST_TALLY = 1 << 15;

    /** Loaded from {@code LANES - n}, it has zeroes in the first n lanes and all bits set in the rest. */
    private static final short[] PAST_LANES = new short[2 * LANES];

    static {
        Arrays.fill(PAST_LANES, LANES, 2 * LANES, (short) -1);
    }

    /** Two lanes of shorts make one of ints. */
    private static final VectorSpecies<Integer> PAIRS = SHORTS.withLanes(int.class);

    /** The bit of each lane of shorts within its half of a block. */
    private static final short[] LANE_BITS = new short[BLOCK];

    /** How far each pair of lanes is shifted for its half of the block. */
    private static final int[] PAIR_SHIFTS = new int[BLOCK / 2];

    static {
        for (int lane = 0; lane < BLOCK; lane++) {
            LANE_BITS[lane] = (short) (1 << (lane % Short.SIZE));
            PAIR_SHIFTS[lane / 2] = lane / Short.SIZE * Short.SIZE;
        }
    }

    /** A bit for each lane of ints. */
    static final int[] PAIR_BITS =
            IntStream.range(0, PAIRS.length()).map(lane -> 1 << lane).toArray();

    private static final CountKernel COUNTS = new VectorCountKernel();
    private static final PlaneKernel PLANES = new VectorPlaneKernel();

    static int bits() {
        return SHORTS.vectorBitSize();
    }

    @Override
    public int blocks(short[] sums, int from, int to, int length, short sum, int[] blocks) {
        blocks[0] = from;
        int body = alignedAfter(from);
        int tail = body + Math.max(0, to - body) / (4 * LANES) * (4 * LANES);
        int listed = NeverInlined.get(() -> listBody(sums, body, tail, length, sum, blocks));
        for (int block = tail; block < to; block += BLOCK) {
            blocks[listed++] = block;
        }
        return listed;
    }

    /** The next index, at most a vector on, whose load most likely stays within one cache line. */
    private static int alignedAfter(int index) {
        return index + LANES - ((index + HEADER_SHORTS) & (LANES - 1));
    }

    /** Tests four vectors of windows at a time, and lists their blocks after the first. */
    private static int listBody(short[] sums, int from, int to, int length, short sum, int[] blocks) {
        ShortVector shift = ShortVector.broadcast(SHORTS, (short) (sum - Short.MIN_VALUE));
        ShortVector least = ShortVector.broadcast(SHORTS, Short.MIN_VALUE);
        int listed = 1;
        for (int i = from; i < to; i += 4 * LANES) {
            int end = i + length;
            ShortVector a = ShortVector.fromArray(SHORTS, sums, end).sub(ShortVector.fromArray(SHORTS, sums, i));
            ShortVector b = ShortVector.fromArray(SHORTS, sums, end + LANES)
                    .sub(ShortVector.fromArray(SHORTS, sums, i + LANES));
            ShortVector c = ShortVector.fromArray(SHORTS, sums, end + 2 * LANES)
                    .sub(ShortVector.fromArray(SHORTS, sums, i + 2 * LANES));
            ShortVector d = ShortVector.fromArray(SHORTS, sums, end + 3 * LANES)
                    .sub(ShortVector.fromArray(SHORTS, sums, i + 3 * LANES));
            if (a.sub(shift)
                    .min(b.sub(shift))
                    .min(c.sub(shift).min(d.sub(shift)))
                    .eq(least)
                    .anyTrue()) {
                for (int block = 0; block < 4 * LANES; block += BLOCK) {
                    blocks[listed++] = i + block;
                }
            }
        }
        return listed;
    }

    @Override
    public int count(short[] sums, int from, int to, int length, short sum) {
        int count = 0;
        for (int i = from; i < to; i += LONGEST_TALLY) {
            count += tally(sums, i, Math.min(to, i + LONGEST_TALLY), length, sum);
        }
        return count;
    }

    /** A match adds -32768 to its lane, and any other window one more. The lanes are even in number, so only the ones remain. */
    private static int tally(short[] sums, int from, int to, int length, short sum) {
        ShortVector shift = ShortVector.broadcast(SHORTS, (short) (sum - Short.MIN_VALUE));
        ShortVector miss = ShortVector.broadcast(SHORTS, (short) (Short.MIN_VALUE + 1));
        int body = Math.min(to, alignedAfter(from));
        ShortVector misses = ShortVector.fromArray(SHORTS, sums, from + length)
                .sub(ShortVector.fromArray(SHORTS, sums, from))
                .sub(shift)
                .or(ShortVector.fromArray(SHORTS, PAST_LANES, LANES - (body - from)))
                .min(miss);
        int i = body;
        for (; i < to - LANES; i += LANES) {
            misses = misses.add(ShortVector.fromArray(SHORTS, sums, i + length)
                    .sub(ShortVector.fromArray(SHORTS, sums, i))
                    .sub(shift)
                    .min(miss));
        }
        misses = misses.add(ShortVector.fromArray(SHORTS, sums, i + length)
                .sub(ShortVector.fromArray(SHORTS, sums, i))
                .sub(shift)
                .or(ShortVector.fromArray(SHORTS, PAST_LANES, LANES - (to - i)))
                .min(miss));
        return i - body + 2 * LANES - Short.toUnsignedInt(misses.reduceLanes(VectorOperators.ADD));
    }

    @Override
    public long extremes(int[] sums, int from, int to, int length) {
        IntVector least = IntVector.broadcast(INTS, Integer.MAX_VALUE);
        IntVector greatest = IntVector.zero(INTS);
        int i = from;
        for (; i <= to - INTS.length(); i += INTS.length()) {
            IntVector window = IntVector.fromArray(INTS, sums, i + length).sub(IntVector.fromArray(INTS, sums, i));
            least = least.min(window);
            greatest = greatest.max(window);
        }
        return PortableKernel.extremes(
                sums, i, to, length, least.reduceLanes(VectorOperators.MIN), greatest.reduceLanes(VectorOperators.MAX));
    }

    /** JDK 17 cannot turn a mask into bits, so each lane that passes holds its own bit, and the lanes are joined. */
    @Override
    public int having(short[] sums, int from, int length, short sum) {
        IntVector bits = IntVector.zero(PAIRS);
        for (int i = 0; i < BLOCK; i += LANES) {
            ShortVector gap = ShortVector.fromArray(SHORTS, sums, from + i + length)
                    .sub(ShortVector.fromArray(SHORTS, sums, from + i))
                    .sub(sum);
            IntVector pairs = gap.sub((short) 1)
                    .and(gap.not())
                    .lanewise(VectorOperators.ASHR, Short.SIZE - 1)
                    .and(ShortVector.fromArray(SHORTS, LANE_BITS, i))
                    .reinterpretAsInts();
            bits = bits.or(pairs.and(0xFFFF)
                    .or(pairs.lanewise(VectorOperators.LSHR, Short.SIZE))
                    .lanewise(VectorOperators.LSHL, IntVector.fromArray(PAIRS, PAIR_SHIFTS, i / 2)));
        }
        return bits.reduceLanes(VectorOperators.OR);
    }

    @Override
    public PlaneKernel planes() {
        return PLANES;
    }

    @Override
    public CountKernel counts() {
        return COUNTS;
    }

    @Override
    public int lanes() {
        return LANES;
    }

    /**
     * Loads take the time, so three vectors of starts, one apart, meet four of ends, three apart. That leaves out some lengths at the
     * first two starts. The least sum is shifted to the least int: those below it become positive, and {@code min} finds the nearest above.
     */
    @Override
    public int sift(int[] sums, int size, int length, int least, int most, long[] passed) {
        int[] advice = {PortableKernel.siftStarts(sums, 2, length, least, most, passed)};

        long[] near = new long[size / (Long.SIZE * PAIRS.length()) + 1];
        NeverInlined.run(() -> {
            IntVector shift = IntVector.broadcast(PAIRS, least - Integer.MIN_VALUE);
            IntVector beyond = IntVector.broadcast(PAIRS, most + 1 - least + Integer.MIN_VALUE);
            IntVector anyFirst = IntVector.broadcast(PAIRS, 0);
            IntVector allLast = IntVector.broadcast(PAIRS, -1);
            for (int i = 0; i < size; i += PAIRS.length()) {
                IntVector a = IntVector.fromArray(PAIRS, sums, i).add(shift);
                IntVector b = IntVector.fromArray(PAIRS, sums, i + 1).add(shift);
                IntVector c = IntVector.fromArray(PAIRS, sums, i + 2).add(shift);
                IntVector w = IntVector.fromArray(PAIRS, sums, i + length + 2);
                IntVector x = IntVector.fromArray(PAIRS, sums, i + length + 5);
                IntVector y = IntVector.fromArray(PAIRS, sums, i + length + 8);
                IntVector z = IntVector.fromArray(PAIRS, sums, i + length + 11);
                IntVector first = w.sub(c);
                IntVector last = z.sub(a);
                anyFirst = anyFirst.or(first);
                allLast = allLast.and(last);
                IntVector fromA = w.sub(a).min(x.sub(a)).min(y.sub(a).min(last));
                IntVector fromB = w.sub(b).min(x.sub(b)).min(y.sub(b).min(z.sub(b)));
                IntVector fromC = first.min(x.sub(c)).min(y.sub(c).min(z.sub(c)));
                if (fromA.min(fromB).min(fromC).lt(beyond).anyTrue()) {
                    near[i / (Long.SIZE * PAIRS.length())] |= 1L << (i / PAIRS.length());
                }
            }
            advice[0] |= (anyFirst.reduceLanes(VectorOperators.OR) < 0 ? TRY_SHORTER : 0)
                    | (allLast.reduceLanes(VectorOperators.AND) < 0 ? 0 : TRY_LONGER);
        });
        NeverInlined.run(() -> {
            for (int word = 0; word < near.length; word++) {
                for (long left = near[word]; left != 0; left &= left - 1) {
                    mark(
                            sums,
                            (Long.SIZE * word + Long.numberOfTrailingZeros(left)) * PAIRS.length(),
                            length,
                            least,
                            most,
                            passed);
                }
            }
        });
        return advice[0];
    }

    /** Tries a vector of starts and the two after it at every length. */
    private static void mark(int[] sums, int first, int length, int least, int most, long[] passed) {
        for (int from = first; from <= first + 2; from += 2) {
            IntVector starts = IntVector.fromArray(PAIRS, sums, from).add(least - Integer.MIN_VALUE);
            IntVector beyond = IntVector.broadcast(PAIRS, most + 1 - least + Integer.MIN_VALUE);
            IntVector nearest = beyond;
            for (int end = from + length; end < from + length + LENGTHS; end++) {
                nearest = nearest.min(IntVector.fromArray(PAIRS, sums, end).sub(starts));
            }
            long bits = nearest.sub(beyond)
                    .lanewise(VectorOperators.ASHR, 31)
                    .and(IntVector.fromArray(PAIRS, PAIR_BITS, 0))
                    .reduceLanes(VectorOperators.OR);
            passed[from >>> 6] |= bits << from;
            passed[(from >>> 6) + 1] |= bits >>> 1 >>> ~from;
        }
    }
}
