package dev.jumble.scan.simd;

import static dev.jumble.scan.simd.CountKernel.GROUP;
import static dev.jumble.scan.simd.CountKernel.RUN;
import static dev.jumble.scan.simd.CountKernel.RUNS_IN_GROUP;
import static dev.jumble.scan.simd.CountKernel.place;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;

/** Holds both count kernels to plain loops, on batches of up to three groups. */
@PropertyDefaults(tries = 150)
class CountKernelTest {
    private static final List<CountKernel> KERNELS = List.of(
            Kernel.vectors().counts(), Kernel.portable().counts(), Kernel.best().counts());
    private static final int MOST_RUNS = 3 * RUNS_IN_GROUP;

    @Example
    void theKernelsDiffer() {
        assertThat(KERNELS.get(0)).isNotInstanceOf(PortableCountKernel.class);
    }

    @Example
    void eachWindowHasAPlaceOfItsOwnInItsGroup() {
        assertThat(IntStream.range(GROUP, 2 * GROUP)
                        .map(CountKernel::place)
                        .sorted()
                        .toArray())
                .isEqualTo(IntStream.range(GROUP, 2 * GROUP).toArray());
    }

    @Property
    void positionsAreSelectedByTheirDigits(@ForAll long seed) {
        Random random = new Random(seed);
        int runs = 1 + random.nextInt(MOST_RUNS);
        int from = random.nextInt(200);
        int wanted = random.nextInt(16);
        int[] lows = random.ints(from / RUN + runs + RUNS_IN_GROUP + 1).toArray();
        int[] highs = random.ints(lows.length).toArray();

        for (CountKernel kernel : KERNELS) {
            int[] bits = random.ints(MOST_RUNS).toArray();
            int first = from & -RUN;
            kernel.select(lows, highs, from / RUN, wanted, runs, bits);
            assertMarks(bits, runs, i -> (wanted >> (bit(lows, first + i) + 2 * bit(highs, first + i)) & 1) == 1);
            int[] shifted = lows.clone();
            kernel.shift(shifted, from, runs, shifted);
            assertMarks(shifted, runs, i -> bit(lows, from + i) == 1);
        }
    }

    /** A run may rise or fall at every step, and a bound may lie within its reach or far beyond. */
    @Property
    void aCountFollowsItsSteps(@ForAll long seed) {
        Random random = new Random(seed);
        int runs = 1 + random.nextInt(MOST_RUNS);
        int level = RUN * runs + (random.nextBoolean() ? 0 : 1_000_000);
        IntUnaryOperator anyBits = run -> random.nextBoolean() ? random.nextInt() : -random.nextInt(2);
        CountKernel.Steps steps = new CountKernel.Steps(
                random.ints(MOST_RUNS + 1).toArray(),
                IntStream.range(0, MOST_RUNS).map(anyBits).toArray(),
                IntStream.range(0, MOST_RUNS).map(anyBits).toArray());
        steps.firsts()[0] = level;
        for (int run = 0; run < runs; run++) {
            steps.firsts()[run + 1] = steps.firsts()[run]
                    + Integer.bitCount(steps.entering()[run])
                    - Integer.bitCount(steps.leaving()[run]);
        }
        int least = random.nextInt(4) == 0
                ? 0
                : IntStream.of(steps.firsts()).limit(runs + 1).max().orElseThrow()
                        + random.nextInt(-20, 10)
                        - random.nextInt(2) * 12;
        int most = random.nextInt(4) == 0 ? Integer.MAX_VALUE : Math.max(least, level) + random.nextInt(60);
        IntUnaryOperator count = window -> steps.firsts()[window / RUN]
                + IntStream.range(window & -RUN, window)
                        .map(i -> bit(steps.entering(), i) - bit(steps.leaving(), i))
                        .sum();

        for (CountKernel kernel : KERNELS) {
            int[] bits = random.ints(MOST_RUNS).toArray();
            int[] column = new int[MOST_RUNS * RUN];
            kernel.within(steps, runs, least, most, bits);
            kernel.spread(steps, runs, column);
            assertMarks(bits, runs, i -> least <= count.applyAsInt(i) && count.applyAsInt(i) <= most);
            assertColumn(column, runs, count);
        }
    }

    @Property
    void boundsHoldThroughEachRunAndAreReachedWhereItsStepsAllow(@ForAll long seed) {
        Random random = new Random(seed);
        int runs = 1 + random.nextInt(MOST_RUNS);
        int greatest = 1000 + random.nextInt(40);
        CountKernel.Steps steps = new CountKernel.Steps(
                new int[MOST_RUNS + 1],
                random.ints(MOST_RUNS).toArray(),
                random.ints(MOST_RUNS).toArray());
        steps.follow(random.nextBoolean() ? 5 : 1000, runs);

        for (CountKernel kernel : KERNELS) {
            int[] lows = new int[MOST_RUNS];
            int[] highs = new int[MOST_RUNS];
            kernel.bound(steps, runs, greatest, lows, highs);
            for (int run = 0; run < runs; run++) {
                int[] moves = IntStream.range(run * RUN, (run + 1) * RUN)
                        .map(i -> bit(steps.entering(), i) - bit(steps.leaving(), i))
                        .toArray();
                assertThat(lows[run])
                        .isEqualTo(Math.max(
                                0,
                                steps.firsts()[run]
                                        + IntStream.of(moves)
                                                .filter(move -> move < 0)
                                                .sum()));
                assertThat(highs[run])
                        .isEqualTo(Math.min(
                                greatest,
                                steps.firsts()[run]
                                        + IntStream.of(moves)
                                                .filter(move -> move > 0)
                                                .sum()));
            }
        }
    }

    @Property
    void runsAreSettledOrLeftOpen(@ForAll long seed) {
        Random random = new Random(seed);
        int runs = 1 + random.nextInt(MOST_RUNS);
        int unit = random.nextBoolean() ? 1 : ((1 << 30) - 1) / 5;
        int[] lows = random.ints(MOST_RUNS, -5, 4).map(step -> step * unit).toArray();
        int[] highs =
                IntStream.of(lows).map(low -> low + unit * random.nextInt(3)).toArray();
        int least = random.nextInt(-5, 6) * unit;
        int most = random.nextInt(least / unit, 6) * unit;
        IntPredicate inside = run -> least <= lows[run] && highs[run] <= most;

        for (CountKernel kernel : KERNELS) {
            int[] bits = random.ints(MOST_RUNS).toArray();
            int[] open = new int[MOST_RUNS];
            int size = kernel.settle(lows, highs, runs, least, most, bits, open);
            assertMarks(bits, runs, i -> inside.test(i / RUN));
            assertThat(Arrays.copyOf(open, size))
                    .isEqualTo(IntStream.range(0, runs)
                            .filter(run -> !inside.test(run) && highs[run] >= least && lows[run] <= most)
                            .toArray());
        }
    }

    @Property
    void columnsCombine(@ForAll long seed, @ForAll CountKernel.Operation operation) {
        Random random = new Random(seed);
        int runs = 1 + random.nextInt(MOST_RUNS);
        int[] xs = random.ints(MOST_RUNS * RUN, -3000, 3000).toArray();
        int[] ys = random.ints(MOST_RUNS * RUN, -3000, 3000).toArray();

        for (CountKernel kernel : KERNELS) {
            int[] column = new int[xs.length];
            kernel.combine(operation, xs, 3, -7, ys, -2, 11, runs, column);
            assertColumn(column, runs, i -> switch (operation) {
                case SUM -> (3 * xs[place(i)] - 7) + (11 - 2 * ys[place(i)]);
                case PRODUCT -> (3 * xs[place(i)] - 7) * (11 - 2 * ys[place(i)]);
                case GREATER -> Math.max(3 * xs[place(i)] - 7, 11 - 2 * ys[place(i)]);
            });
        }
    }

    @Property
    void boundsHoldUpToTheLargestValuesAllowed(@ForAll long seed) {
        Random random = new Random(seed);
        int runs = 1 + random.nextInt(MOST_RUNS);
        int unit = random.nextBoolean() ? 1 : ((1 << 30) - 1) / 3;
        int[] column =
                random.ints(MOST_RUNS * RUN, -3, 4).map(step -> step * unit).toArray();
        int least = random.nextInt(-3, 4) * unit;
        int most = random.nextInt(least / unit, 4) * unit;

        for (CountKernel kernel : KERNELS) {
            int[] bits = random.ints(MOST_RUNS).toArray();
            kernel.within(column, runs, least, most, bits);
            assertMarks(bits, runs, i -> least <= column[place(i)] && column[place(i)] <= most);
        }
    }

    private static int bit(int[] bits, int position) {
        return bits[position / RUN] >>> position % RUN & 1;
    }

    private static void assertMarks(int[] bits, int runs, IntPredicate expected) {
        assertThat(IntStream.range(0, runs * RUN).filter(i -> bit(bits, i) == 1).toArray())
                .isEqualTo(IntStream.range(0, runs * RUN).filter(expected).toArray());
    }

    private static void assertColumn(int[] column, int runs, IntUnaryOperator expected) {
        assertThat(IntStream.range(0, runs * RUN).map(i -> column[place(i)]).toArray())
                .isEqualTo(IntStream.range(0, runs * RUN).map(expected).toArray());
    }

    @Property
    void distancesAreThoseOfTheLatestBlocks(@ForAll long seed) {
        Random random = new Random(seed);
        int bits = 1 + random.nextInt(4);
        int[] wanted = random.ints(1 << (bits * random.nextInt(1, 3)), 0, 9).toArray();
        int inBlock = 1 + random.nextInt(5);
        int together = 1 + random.nextInt(6);
        long[] groups = random.longs(20L * inBlock).toArray();
        int[] expected = IntStream.range(0, 20)
                .map(block -> {
                    int[] gaps = wanted.clone();
                    for (int i = Math.max(0, block + 1 - together) * inBlock * 8; i < (block + 1) * inBlock * 8; i++) {
                        gaps[(int) (groups[i / 8] >>> (i % 8 * bits)) & (gaps.length - 1)]--;
                    }
                    return IntStream.of(gaps).map(Math::abs).sum();
                })
                .toArray();

        for (CountKernel kernel : KERNELS) {
            FactorTally tally = new FactorTally(wanted, bits, inBlock, together, int[]::new);
            int[] distances = new int[20];
            // Counts that have passed 16 bits lose nothing.
            kernel.distances(tally, new long[9000 * inBlock], random.nextInt(12) == 0 ? 9000 : 0, new int[9000]);
            kernel.distances(tally, groups, 20, distances);
            assertThat(Arrays.copyOfRange(distances, together, 20))
                    .isEqualTo(Arrays.copyOfRange(expected, together, 20));
            tally.clear();
            kernel.distances(tally, groups, 20, distances);
            assertThat(distances).isEqualTo(expected);
        }
    }
}
