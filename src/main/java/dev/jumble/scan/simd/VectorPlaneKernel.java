package dev.jumble.scan.simd;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;

import dev.jumble.limits.NeverInlined;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/** The loops of {@link PortablePlaneKernel}, with a word in each lane. */
final class VectorPlaneKernel implements PlaneKernel {
    private static final VectorSpecies<Short> SHORTS = VectorKernel.SHORTS;
    private static final VectorSpecies<Integer> INTS = SHORTS.withLanes(int.class);
    private static final VectorSpecies<Long> LONGS = SHORTS.withLanes(long.class);
    private static final int LANES = SHORTS.length();

    /** So many rows are taken in one pass, which the registers just allow. */
    private static final int PASS = 4;

    @Override
    public void rows(int[] lows, int[] highs, int first, int words, short[] rows, int from) {
        for (int pass = 0; pass < WORD; pass += PASS) {
            int row = pass;
            NeverInlined.run(() -> fourRows(lows, highs, first, words, rows, row * ROW + from, row));
        }
    }

    /** Four positions' bits for each digit lie in that digit's field, so one shift and one mask give a position's weight. */
    private static void fourRows(int[] lows, int[] highs, int first, int words, short[] rows, int before, int row) {
        IntVector nibbles = IntVector.broadcast(INTS, 0x000F000F);
        ShortVector each = ShortVector.broadcast(SHORTS, (short) ONE_OF_EACH);
        for (int at = 0, pairs = (words + 1) >> 1; at < pairs; at += LANES / 2) {
            IntVector low = IntVector.fromArray(INTS, lows, first + at)
                    .lanewise(ASHR, row)
                    .and(nibbles);
            IntVector high = IntVector.fromArray(INTS, highs, first + at)
                    .lanewise(ASHR, row)
                    .and(nibbles);
            IntVector both = low.and(high);
            ShortVector fields = low.sub(both)
                    .or(high.sub(both).lanewise(LSHL, FIELD_BITS))
                    .or(both.lanewise(LSHL, 2 * FIELD_BITS))
                    .reinterpretAsShorts();
            int i = before + 2 * at;
            ShortVector sum = ShortVector.fromArray(SHORTS, rows, i).add(fields.and(each));
            sum.intoArray(rows, i + ROW);
            sum = sum.add(fields.lanewise(ASHR, 1).and(each));
            sum.intoArray(rows, i + 2 * ROW);
            sum = sum.add(fields.lanewise(ASHR, 2).and(each));
            sum.intoArray(rows, i + 3 * ROW);
            sum.add(fields.lanewise(ASHR, 3).and(each)).intoArray(rows, i + 4 * ROW);
        }
    }

    @Override
    public void matches(Windows windows, short sum, long[] bits) {
        for (int pass = WORD - PASS; pass >= 0; pass -= PASS) {
            int row = pass;
            NeverInlined.run(() -> fourBits(windows, row, sum, bits));
        }
    }

    /**
     * Shifts four more bits into each word. The wanted sum is moved to the greatest short, so {@code max} leaves a match one above
     * all other windows.
     */
    private static void fourBits(Windows windows, int row, short sum, long[] bits) {
        short[] rows = windows.rows();
        int start = windows.start(row);
        int endA = windows.end(row);
        int endB = windows.end(row + 1);
        int endC = windows.end(row + 2);
        int endD = windows.end(row + 3);
        ShortVector shift = ShortVector.broadcast(SHORTS, (short) (sum - Short.MAX_VALUE));
        ShortVector miss = ShortVector.broadcast(SHORTS, (short) (Short.MAX_VALUE - 1));
        ShortVector misses = ShortVector.broadcast(SHORTS, (short) (0b1111 * (Short.MAX_VALUE - 1)));
        for (int at = 0, longs = (windows.words() + 3) >> 2; at < longs; at += LANES / 4) {
            int i = 4 * at;
            ShortVector a = ShortVector.fromArray(SHORTS, rows, endA + i)
                    .sub(ShortVector.fromArray(SHORTS, rows, start + i))
                    .sub(shift)
                    .max(miss);
            ShortVector b = ShortVector.fromArray(SHORTS, rows, endB + i)
                    .sub(ShortVector.fromArray(SHORTS, rows, start + ROW + i))
                    .sub(shift)
                    .max(miss);
            ShortVector c = ShortVector.fromArray(SHORTS, rows, endC + i)
                    .sub(ShortVector.fromArray(SHORTS, rows, start + 2 * ROW + i))
                    .sub(shift)
                    .max(miss);
            ShortVector d = ShortVector.fromArray(SHORTS, rows, endD + i)
                    .sub(ShortVector.fromArray(SHORTS, rows, start + 3 * ROW + i))
                    .sub(shift)
                    .max(miss);
            LongVector.fromArray(LONGS, bits, at)
                    .reinterpretAsShorts()
                    .lanewise(LSHL, PASS)
                    .add(d.add(d).add(c).lanewise(LSHL, 2))
                    .add(b.add(b).add(a).sub(misses))
                    .reinterpretAsLongs()
                    .intoArray(bits, at);
        }
    }

    @Override
    public void near(Windows windows, short[][] lacking, int others, int mostExcess, long[] bits) {
        for (int pass = WORD - 1; pass >= 0; pass--) {
            int row = pass;
            NeverInlined.run(() -> nearBit(windows, row, lacking, others, mostExcess, bits));
        }
    }

    /** Shifts one more bit into each word. */
    private static void nearBit(Windows windows, int row, short[][] lacking, int others, int mostExcess, long[] bits) {
        short[] rows = windows.rows();
        short[] lackingOnes = lacking[0];
        short[] lackingTwos = lacking[1];
        short[] lackingThrees = lacking[2];
        int firstStart = windows.start(0);
        int firstEnd = windows.end(0);
        int start = windows.start(row);
        int end = windows.end(row);
        ShortVector field = ShortVector.broadcast(SHORTS, (short) FIELD);
        ShortVector drift = ShortVector.broadcast(SHORTS, (short) (DRIFT * ONE_OF_EACH));
        ShortVector rest = ShortVector.broadcast(SHORTS, (short) others);
        ShortVector tooMany = ShortVector.broadcast(SHORTS, (short) (mostExcess + 1));
        ShortVector none = ShortVector.broadcast(SHORTS, (short) 0);
        for (int at = 0, longs = (windows.words() + 3) >> 2; at < longs; at += LANES / 4) {
            int i = 4 * at;
            ShortVector moved = ShortVector.fromArray(SHORTS, rows, end + i)
                    .sub(ShortVector.fromArray(SHORTS, rows, start + i))
                    .sub(ShortVector.fromArray(SHORTS, rows, firstEnd + i))
                    .add(ShortVector.fromArray(SHORTS, rows, firstStart + i))
                    .add(drift);
            ShortVector ones = moved.and(field).sub(ShortVector.fromArray(SHORTS, lackingOnes, i));
            ShortVector twos =
                    moved.lanewise(ASHR, FIELD_BITS).and(field).sub(ShortVector.fromArray(SHORTS, lackingTwos, i));
            ShortVector threes =
                    moved.lanewise(ASHR, 2 * FIELD_BITS).sub(ShortVector.fromArray(SHORTS, lackingThrees, i));
            ShortVector passed = rest.sub(ones.add(twos).add(threes))
                    .max(none)
                    .add(ones.max(none))
                    .add(twos.max(none).add(threes.max(none)))
                    .sub(tooMany)
                    .lanewise(ASHR, Short.SIZE - 1);
            ShortVector earlier = LongVector.fromArray(LONGS, bits, at).reinterpretAsShorts();
            earlier.add(earlier).sub(passed).reinterpretAsLongs().intoArray(bits, at);
        }
    }
}
