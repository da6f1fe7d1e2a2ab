package dev.jumble.scan.simd;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Gets a kernel compiled before anyone waits for it. Until then each vector is an object on the heap, and a scan is
 * hundreds of times slower.
 */
public final class KernelWarmUp {
    private static final int WINDOWS = 512;
    private static final int LONGEST = 64;

    /** HotSpot optimises a method after some 5,000 calls, or several times as many while it is busy, as at start-up. */
    private static final int ROUNDS = 50_000;

    private KernelWarmUp() {}

    /**
     * Runs the search loops over random ranges, some with matches and some without, so that the compiled code has every
     * branch.
     *
     * @return a sum of the results, which keeps the compiler from dropping the calls
     */
    public static long run(Kernel kernel) {
        SplittableRandom random = new SplittableRandom(0);
        short[] sums = new short[2 * WINDOWS];
        for (int i = 1; i < sums.length; i++) {
            sums[i] = (short) (sums[i - 1] + random.nextInt(256));
        }
        long[] samples = new long[sums.length / Kernel.BLOCK];
        int[] counts = new int[5];
        int[] wideSums = IntStream.range(0, 2 * LONGEST).map(i -> sums[i]).toArray();
        long[] passed = new long[2];
        short[] distances = new short[sums.length];
        long results = 0;
        for (int round = 0; round < ROUNDS; round++) {
            int to = random.nextInt(1, WINDOWS);
            int from = random.nextInt(to);
            int length = random.nextInt(1, LONGEST);
            int match = random.nextInt(WINDOWS);
            short sum = (short) (sums[match + length] - sums[match]);
            results += kernel.next(sums, from, to, length, sum) + kernel.count(sums, from, to, length, sum);
            kernel.distances(sums, samples, from & -Kernel.BLOCK, to, length, counts, distances);
            results += kernel.sift(wideSums, Kernel.BLOCK, length, from * 16, from * 16 + length, passed);
            results += kernel.having(sums, from, length, sum) + kernel.atMost(distances, from, (short) length);
            results += kernel.countAtMost(distances, 0, to - from, (short) length);
        }
        return results + run(kernel.counts(), random);
    }

    private static long run(CountKernel kernel, SplittableRandom random) {
        int[] digits = random.ints(4 * CountKernel.RUNS_IN_GROUP).toArray();
        CountKernel.Steps count = new CountKernel.Steps(new int[digits.length], digits, digits);
        int[] column = new int[2 * CountKernel.GROUP];
        int[] bits = new int[digits.length];
        List<CountKernel.Operation> operations = List.of(CountKernel.Operation.values());
        long results = 0;
        for (int round = 0; round < ROUNDS / 4; round++) {
            int runs = random.nextInt(1, 2 * CountKernel.RUNS_IN_GROUP);
            kernel.select(digits, digits, round % 3, round % 16, runs, bits);
            kernel.shift(digits, random.nextInt(LONGEST), runs, bits);
            kernel.within(count, runs, round % 2 * LONGEST, LONGEST + round, bits);
            kernel.spread(count, runs, column);
            kernel.combine(operations.get(round % operations.size()), column, 2, 1, column, 3, 0, runs, column);
            kernel.within(column, runs, 0, round, bits);
            results += bits[0];
        }
        return results;
    }
}
