package dev.jumble.scan.simd;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Made-up calls of each {@link Loop}. The ranges are random, some with matches and some without, so that the compiled code has every
 * branch. Each method returns how many elements its call went through.
 */
final class TrialInput {
    private static final int MOST = 1024;
    private static final int LONGEST = 64;
    private static final List<CountKernel.Operation> OPERATIONS = List.of(CountKernel.Operation.values());

    private final SplittableRandom random = new SplittableRandom(0);
    private final int[] wideSums = new int[2 * MOST];
    private final int[] farSums = new int[2 * MOST];
    private final short[] sums = new short[2 * MOST];
    private final short[] rows = new short[PlaneKernel.ROWS * PlaneKernel.ROW];
    private final short[][] lacking = new short[3][MOST / 2];
    private final long[] marks = new long[MOST];
    private final long[] passed = new long[2 * MOST / Long.SIZE];

    private final int[] digits =
            IntStream.generate(random::nextInt).limit(2 * MOST).toArray();
    private final CountKernel.Steps steps = new CountKernel.Steps(
            new int[2 * MOST],
            digits,
            IntStream.generate(random::nextInt).limit(2 * MOST).toArray());
    private final int[] column = new int[2 * MOST];
    private final int[] bits = new int[2 * MOST];

    private final long[] groups =
            LongStream.generate(random::nextLong).limit(MOST).toArray();
    private final List<FactorTally> tallies = List.of(
            new FactorTally(new int[LONGEST / 4], 2, 4, 3, int[]::new),
            new FactorTally(new int[MOST / 4], 2, 7, 9, int[]::new),
            new FactorTally(new int[MOST], 2, 16, 5, int[]::new));

    /** Results go here, which keeps the compiler from dropping the calls. */
    private final long[] results = new long[1];

    TrialInput() {
        for (int i = 1; i < sums.length; i++) {
            wideSums[i] = wideSums[i - 1] + random.nextInt(256);
            farSums[i] = wideSums[i] + MOST;
            sums[i] = (short) wideSums[i];
        }
    }

    /** Very short ranges have branches of their own. */
    private int size() {
        return random.nextInt(1, random.nextInt(8) == 0 ? Kernel.BLOCK : MOST);
    }

    private int small() {
        return random.nextInt(1, LONGEST);
    }

    private int runs() {
        return random.nextInt(1, MOST / CountKernel.RUN);
    }

    private short someSum(int length) {
        int start = random.nextInt(MOST);
        return (short) (sums[start + length] - sums[start]);
    }

    int blocks(Kernel kernel) {
        int from = small();
        int size = size();
        int length = small();
        results[0] += kernel.blocks(sums, from, from + size, length, someSum(length), bits);
        return size;
    }

    int having(Kernel kernel) {
        int length = small();
        results[0] += kernel.having(sums, size(), length, someSum(length));
        return Kernel.BLOCK;
    }

    int count(Kernel kernel) {
        int from = small();
        int size = size();
        int length = small();
        results[0] += kernel.count(sums, from, from + size, length, someSum(length));
        return size;
    }

    private int words() {
        return size() / 4 + 1;
    }

    private PlaneKernel.Windows windows() {
        return new PlaneKernel.Windows(rows, small(), size(), words());
    }

    int rows(Kernel kernel) {
        int words = words();
        kernel.planes().rows(digits, digits, small(), words, rows, small());
        return words * PlaneKernel.WORD;
    }

    int matches(Kernel kernel) {
        PlaneKernel.Windows windows = windows();
        kernel.planes().matches(windows, (short) small(), marks);
        return windows.words() * PlaneKernel.WORD;
    }

    int near(Kernel kernel) {
        PlaneKernel.Windows windows = windows();
        kernel.planes().near(windows, lacking, small(), small(), marks);
        return windows.words() * PlaneKernel.WORD;
    }

    int extremes(Kernel kernel) {
        int size = size();
        results[0] += kernel.extremes(wideSums, 0, size, small());
        return size;
    }

    int sift(Kernel kernel) {
        int size = runs() * Kernel.BLOCK;
        int least = random.nextInt(128 * LONGEST);
        results[0] += kernel.sift(wideSums, size, small(), least, least + small(), passed);
        return size;
    }

    int select(Kernel kernel) {
        int size = size();
        kernel.counts().select(digits, digits, small(), random.nextInt(16), size, bits);
        return size;
    }

    int shift(Kernel kernel) {
        int size = size();
        kernel.counts().shift(digits, small(), size, bits);
        return size;
    }

    int stepsWithin(Kernel kernel) {
        int size = size() / 4 + 1;
        steps.follow(MOST, size);
        int least = MOST + (random.nextBoolean() ? small() - CountKernel.RUN : size());
        kernel.counts().within(steps, size, least, least + small(), bits);
        return size;
    }

    int bound(Kernel kernel) {
        int size = size();
        kernel.counts().bound(steps, size, MOST, column, bits);
        return size;
    }

    int settle(Kernel kernel) {
        int size = size();
        int least = wideSums[size()];
        results[0] += kernel.counts().settle(wideSums, farSums, size, least, least + MOST * small(), bits, column);
        return size;
    }

    int spread(Kernel kernel) {
        int runs = runs();
        kernel.counts().spread(steps, runs, column);
        return runs * CountKernel.RUN;
    }

    int combine(Kernel kernel) {
        int runs = runs();
        CountKernel.Operation operation = OPERATIONS.get(random.nextInt(OPERATIONS.size()));
        kernel.counts().combine(operation, digits, small(), small(), column, small(), small(), runs, column);
        return runs * CountKernel.RUN;
    }

    int columnWithin(Kernel kernel) {
        int runs = runs();
        kernel.counts().within(column, runs, 0, small(), bits);
        return runs * CountKernel.RUN;
    }

    int distances(Kernel kernel) {
        FactorTally tally = tallies.get(random.nextInt(tallies.size()));
        int blocks = random.nextInt(1, 4);
        kernel.counts().distances(tally, groups, blocks, column);
        return blocks * tally.running.length;
    }
}
