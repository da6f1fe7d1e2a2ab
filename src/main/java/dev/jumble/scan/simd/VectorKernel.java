package dev.jumble.scan.simd;

import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel on the Vector API. It uses only operations that JDK 17 compiles to instructions, and no vector leaves its
 * method, since one that does is boxed.
 */
final class VectorKernel implements Kernel {
    private static final VectorSpecies<Short> SHORTS =
            ShortVector.SPECIES_PREFERRED.length() > BLOCK ? ShortVector.SPECIES_512 : ShortVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
    private static final int LANES = SHORTS.length();

    /** Loaded from {@code LANES - n}, it has ones in the first n lanes and zeroes in the rest. */
    private static final short[] FIRST_LANES = new short[2 * LANES];

    static {
        Arrays.fill(FIRST_LANES, 0, LANES, (short) 1);
    }

    static int bits() {
        return SHORTS.vectorBitSize();
    }

    @Override
    public int next(short[] sums, int from, int to, int length, short sum) {
        ShortVector wanted = ShortVector.broadcast(SHORTS, sum);
        for (int i = from; i < to; i += LANES) {
            VectorMask<Short> equal = ShortVector.fromArray(SHORTS, sums, i + length)
                    .sub(ShortVector.fromArray(SHORTS, sums, i))
                    .eq(wanted);
            if (equal.anyTrue()) {
                return Math.min(to, i + equal.firstTrue());
            }
        }
        return to;
    }

    @Override
    public int count(short[] sums, int from, int to, int length, short sum) {
        ShortVector wanted = ShortVector.broadcast(SHORTS, sum);
        int count = 0;
        int i = from;
        for (; i < to - LANES; i += LANES) {
            count += ShortVector.fromArray(SHORTS, sums, i + length)
                    .sub(ShortVector.fromArray(SHORTS, sums, i))
                    .eq(wanted)
                    .trueCount();
        }
        ShortVector outside =
                ShortVector.fromArray(SHORTS, FIRST_LANES, LANES - (to - i)).sub((short) 1);
        return count
                + ShortVector.fromArray(SHORTS, sums, i + length)
                        .sub(ShortVector.fromArray(SHORTS, sums, i))
                        .sub(wanted)
                        .or(outside)
                        .eq((short) 0)
                        .trueCount();
    }

    @Override
    public void distances(short[] sums, long[] samples, int from, int to, int length, int[] counts, short[] out) {
        ShortVector others = ShortVector.broadcast(SHORTS, (short) counts[4]);
        ShortVector fiveBits = ShortVector.broadcast(SHORTS, (short) 31);
        int ones = counts[1];
        int twos = counts[2];
        int threes = counts[3];
        for (int i = from; i < to; i += LANES) {
            int block = i & -BLOCK;
            long anchor = PortableKernel.anchor(sums, samples, block, length);
            ShortVector left = ShortVector.fromArray(SHORTS, sums, i).sub(sums[block]);
            ShortVector entered =
                    ShortVector.fromArray(SHORTS, sums, i + length).sub(sums[block + length]);
            ShortVector d1 =
                    entered.and(fiveBits).sub(left.and(fiveBits)).add((short) (PortableKernel.field(anchor, 0) - ones));
            ShortVector d2 = entered.lanewise(VectorOperators.ASHR, 5)
                    .and(fiveBits)
                    .sub(left.lanewise(VectorOperators.ASHR, 5).and(fiveBits))
                    .add((short) (PortableKernel.field(anchor, 1) - twos));
            ShortVector d3 = entered.lanewise(VectorOperators.ASHR, 10)
                    .sub(left.lanewise(VectorOperators.ASHR, 10))
                    .add((short) (PortableKernel.field(anchor, 2) - threes));
            d1.add(d2)
                    .add(d3)
                    .sub(others)
                    .abs()
                    .add(others)
                    .add(d1.abs())
                    .add(d2.abs())
                    .add(d3.abs())
                    .intoArray(out, i - from);
        }
    }

    @Override
    public int countAtMost(short[] values, int from, int to, short limit) {
        ShortVector bound = ShortVector.broadcast(SHORTS, limit);
        int count = to - from;
        int i = from;
        for (; i <= to - LANES; i += LANES) {
            count -= bound.lt(ShortVector.fromArray(SHORTS, values, i)).trueCount();
        }
        for (; i < to; i++) {
            count -= values[i] > limit ? 1 : 0;
        }
        return count;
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
}
