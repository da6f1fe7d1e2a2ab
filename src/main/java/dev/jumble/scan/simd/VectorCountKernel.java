package dev.jumble.scan.simd;

import static dev.jumble.scan.simd.PortableCountKernel.ONES;
import static dev.jumble.scan.simd.PortableCountKernel.TOPS;
import static dev.jumble.scan.simd.PortableCountKernel.parity;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.jumble.limits.NeverInlined;
import io.swagger.v3.oas.annotations.Operation;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops of {@link PortableCountKernel}, with a run in each lane.
 *
 * <p>Each type of element has one species in this package. With two, JDK 17 no longer knows a vector's class, and boxes it.
 */
final class VectorCountKernel implements CountKernel {
    private static final VectorSpecies<Integer> INTS = VectorKernel.SHORTS.withLanes(int.class);
    private static final int LANES = INTS.length();

    /** No window is more steps than this from one whose count is known beforehand. */
    private static final int NEAR = Byte.SIZE / 2;

    @Override
    public void select(int[] lows, int[] highs, int firstRun, int wanted, int runs, int[] bits) {
        NeverInlined.run(() -> {
            IntVector always = IntVector.broadcast(INTS, parity(wanted, 0b0001));
            IntVector ifLow = IntVector.broadcast(INTS, parity(wanted, 0b0011));
            IntVector ifHigh = IntVector.broadcast(INTS, parity(wanted, 0b0101));
            IntVector ifBoth = IntVector.broadcast(INTS, parity(wanted, 0b1111));
            for (int run = 0; run < runs; run += LANES) {
                IntVector low = IntVector.fromArray(INTS, lows, firstRun + run);
                IntVector high = IntVector.fromArray(INTS, highs, firstRun + run);
                high.and(low.and(ifBoth).lanewise(XOR, ifHigh))
                        .lanewise(XOR, low.and(ifLow).lanewise(XOR, always))
                        .intoArray(bits, run);
            }
        });
    }

    @Override
    public void shift(int[] source, int from, int runs, int[] bits) {
        NeverInlined.run(() -> {
            for (int run = 0; run < runs; run += LANES) {
                int at = (from >>> 5) + run;
                IntVector.fromArray(INTS, source, at)
                        .lanewise(LSHR, from)
                        .or(IntVector.fromArray(INTS, source, at + 1)
                                .lanewise(LSHL, 1)
                                .lanewise(LSHL, ~from))
                        .intoArray(bits, run);
            }
        });
    }

    @Override
    public void within(Steps count, int runs, int least, int most, int[] bits) {
        NeverInlined.run(() -> movesBeforeBytes(count.entering(), count.leaving(), runs, bits));
        NeverInlined.run(() -> within(count.firsts(), count.entering(), count.leaving(), runs, least, most, bits));
    }

    /** Writes into each byte how far the count has moved since the start of its run. */
    private static void movesBeforeBytes(int[] entering, int[] leaving, int runs, int[] moves) {
        for (int run = 0; run < runs; run += LANES) {
            IntVector in = IntVector.fromArray(INTS, entering, run);
            IntVector kept = IntVector.fromArray(INTS, leaving, run).not();
            IntVector inPairs = in.sub(in.lanewise(LSHR, 1).and(0x55555555));
            IntVector keptPairs = kept.sub(kept.lanewise(LSHR, 1).and(0x55555555));
            IntVector fours = inPairs.and(0x33333333)
                    .add(inPairs.lanewise(LSHR, 2).and(0x33333333))
                    .add(keptPairs
                            .and(0x33333333)
                            .add(keptPairs.lanewise(LSHR, 2).and(0x33333333)));
            fours.and(0x0F0F0F0F)
                    .add(fours.lanewise(LSHR, 4).and(0x0F0F0F0F))
                    .sub(Byte.SIZE * ONES)
                    .mul(ONES << Byte.SIZE)
                    .intoArray(moves, run);
        }
    }

    /** Replaces the moves with the bits. It takes no steps where no count is near enough to the lower bound to reach it. */
    private static void within(
            int[] firsts, int[] entering, int[] leaving, int runs, int least, int most, int[] moves) {
        IntVector ones = IntVector.broadcast(INTS, ONES);
        for (int run = 0; run < runs; run += LANES) {
            IntVector first = IntVector.fromArray(INTS, firsts, run);
            IntVector overLeast = first.sub(least).min(RUN).max(-RUN);
            IntVector overMost = first.sub(most).min(RUN).max(-RUN);
            IntVector lead = overLeast.add(128).mul(ones).add(IntVector.fromArray(INTS, moves, run));
            IntVector width = overLeast.sub(overMost).add(1).mul(ones);
            IntVector passed = IntVector.broadcast(INTS, 0);
            if (lead.add(NEAR * ONES).and(TOPS).eq(0).allTrue() && firsts[run + LANES] < least - NEAR) {
                passed.intoArray(moves, run);
                continue;
            }
            IntVector in = IntVector.fromArray(INTS, entering, run);
            IntVector out = IntVector.fromArray(INTS, leaving, run);
            for (int step = 0; step < Byte.SIZE; step++) {
                passed = passed.lanewise(LSHR, 1)
                        .or(lead.and(lead.sub(width).not()).and(TOPS));
                lead = lead.add(in.and(ones).sub(out.and(ones)));
                in = in.lanewise(LSHR, 1);
                out = out.lanewise(LSHR, 1);
            }
            passed.intoArray(moves, run);
        }
    }

    @Override
    public void bound(Steps count, int runs, int greatest, int[] lows, int[] highs) {
        NeverInlined.run(() -> {
            for (int run = 0; run < runs; run += LANES) {
                IntVector rises = IntVector.fromArray(INTS, count.entering(), run)
                        .and(IntVector.fromArray(INTS, count.leaving(), run).not());
                IntVector pairs = rises.sub(rises.lanewise(LSHR, 1).and(0x55555555));
                IntVector fours =
                        pairs.and(0x33333333).add(pairs.lanewise(LSHR, 2).and(0x33333333));
                IntVector risen = fours.add(fours.lanewise(LSHR, 4))
                        .and(0x0F0F0F0F)
                        .mul(ONES)
                        .lanewise(LSHR, 24);
                IntVector.fromArray(INTS, count.firsts(), run)
                        .add(risen)
                        .min(greatest)
                        .intoArray(highs, run);
                IntVector.fromArray(INTS, count.firsts(), run + 1)
                        .sub(risen)
                        .max(0)
                        .intoArray(lows, run);
            }
        });
    }

    @Override
    public int settle(int[] lows, int[] highs, int runs, int least, int most, int[] bits, int[] open) {
        int[] listed = {0};
        NeverInlined.run(() -> {
            IntVector greatest = IntVector.broadcast(INTS, most);
            IntVector laneBits = IntVector.fromArray(INTS, VectorKernel.PAIR_BITS, 0);
            int size = 0;
            for (int run = 0; run < runs; run += LANES) {
                IntVector low = IntVector.fromArray(INTS, lows, run);
                IntVector high = IntVector.fromArray(INTS, highs, run);
                IntVector someFail = low.sub(least).or(greatest.sub(high)).lanewise(ASHR, 31);
                IntVector allFail = high.sub(least).or(greatest.sub(low)).lanewise(ASHR, 31);
                someFail.not().intoArray(bits, run);
                int lanes = someFail.sub(allFail).and(laneBits).reduceLanes(VectorOperators.OR);
                for (lanes &= ~(-1 << Math.min(LANES, runs - run)); lanes != 0; lanes &= lanes - 1) {
                    open[size++] = run + Integer.numberOfTrailingZeros(lanes);
                }
            }
            listed[0] = size;
        });
        return listed[0];
    }

    @Override
    public void spread(Steps count, int runs, int[] column) {
        NeverInlined.run(() -> {
            for (int run = 0; run < runs; run += LANES) {
                IntVector value = IntVector.fromArray(INTS, count.firsts(), run);
                IntVector in = IntVector.fromArray(INTS, count.entering(), run);
                IntVector out = IntVector.fromArray(INTS, count.leaving(), run);
                int first = CountKernel.place(run * RUN);
                for (int step = 0; step < RUN; step++) {
                    value.intoArray(column, first + step * RUNS_IN_GROUP);
                    value = value.add(in.and(1).sub(out.and(1)));
                    in = in.lanewise(LSHR, 1);
                    out = out.lanewise(LSHR, 1);
                }
            }
        });
    }

    @Override
    public void combine(Operation operation, int[] xs, int a, int b, int[] ys, int c, int d, int runs, int[] column) {
        NeverInlined.run(() -> {
            for (int i = 0, size = PortableCountKernel.valuesFor(runs); i < size; i += LANES) {
                IntVector x = IntVector.fromArray(INTS, xs, i).mul(a).add(b);
                IntVector y = IntVector.fromArray(INTS, ys, i).mul(c).add(d);
                if (operation == Operation.SUM) {
                    x.add(y).intoArray(column, i);
                } else if (operation == Operation.PRODUCT) {
                    x.mul(y).intoArray(column, i);
                } else {
                    x.max(y).intoArray(column, i);
                }
            }
        });
    }

    @Override
    public void within(int[] column, int runs, int least, int most, int[] bits) {
        NeverInlined.run(() -> {
            IntVector greatest = IntVector.broadcast(INTS, most);
            for (int run = 0; run < runs; run += LANES) {
                IntVector outside = IntVector.broadcast(INTS, 0);
                int first = CountKernel.place(run * RUN);
                for (int step = 0; step < RUN; step++) {
                    IntVector value = IntVector.fromArray(INTS, column, first + step * RUNS_IN_GROUP);
                    outside = outside.lanewise(LSHR, 1)
                            .or(value.sub(least).or(greatest.sub(value)).and(Integer.MIN_VALUE));
                }
                outside.not().intoArray(bits, run);
            }
        });
    }

    @Override
    public void distances(FactorTally tally, long[] groups, int blocks, int[] distances) {
        NeverInlined.run(() -> {
            int[] running = tally.running;
            int[] wanted = tally.wantedPairs;
            int[] pairs = tally.earlierPairs;
            for (int block = 0; block < blocks; block++) {
                int earlier = tally.count(groups, block);
                ShortVector gaps = ShortVector.broadcast(VectorKernel.SHORTS, (short) 0);
                for (int i = 0; i < wanted.length; i += LANES) {
                    IntVector now = IntVector.fromArray(INTS, running, i)
                            .and(0xFFFF)
                            .or(IntVector.fromArray(INTS, running, wanted.length + i)
                                    .lanewise(LSHL, Short.SIZE));
                    gaps = gaps.add(now.reinterpretAsShorts()
                            .sub(IntVector.fromArray(INTS, pairs, earlier + i).reinterpretAsShorts())
                            .sub(IntVector.fromArray(INTS, wanted, i).reinterpretAsShorts())
                            .abs());
                    now.intoArray(pairs, earlier + i);
                }
                IntVector both = gaps.reinterpretAsInts();
                distances[block] =
                        both.and(0xFFFF).add(both.lanewise(LSHR, Short.SIZE)).reduceLanes(VectorOperators.ADD);
            }
        });
    }
}
