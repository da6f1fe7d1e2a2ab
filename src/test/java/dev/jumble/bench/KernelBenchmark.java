package dev.jumble.bench;

import dev.jumble.scan.simd.Kernel;
import dev.jumble.scan.simd.PlaneKernel;
import dev.jumble.text.Segment;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The scan's inner loops over a million symbols, on vectors and without. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 600, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 600, timeUnit = TimeUnit.MILLISECONDS)
@State(Scope.Thread)
public class KernelBenchmark {
    private static final int WINDOWS = 1_000_000;
    private static final int LENGTH = 20;

    /** The words of bit planes that are read at once. */
    private static final int BLOCK = 512;

    /** Even weights never add up to this. */
    private static final short ABSENT = 31;

    @Param({"true", "false"})
    public boolean vectors;

    private Kernel kernel;
    private short[] sums;
    private int[] lows;
    private int[] highs;
    private final int[] blocks = new int[WINDOWS / Kernel.BLOCK + 2];
    private final short[] rows = new short[PlaneKernel.ROWS * PlaneKernel.ROW];
    private final long[] bits = new long[BLOCK];

    @Setup
    public void prepare() {
        kernel = vectors ? Kernel.vectors() : Kernel.portable();
        SplittableRandom random = new SplittableRandom(1);
        sums = new short[WINDOWS + LENGTH + Segment.PADDING];
        for (int i = 1; i < sums.length; i++) {
            sums[i] = (short) (sums[i - 1] + 2 * random.nextInt(1000));
        }
        lows = random.ints(WINDOWS / Integer.SIZE + BLOCK).toArray();
        highs = random.ints(lows.length).toArray();
    }

    @Benchmark
    public int count() {
        return kernel.count(sums, 0, WINDOWS, LENGTH, sums[LENGTH]);
    }

    @Benchmark
    public int blocks() {
        return kernel.blocks(sums, 0, WINDOWS, LENGTH, ABSENT, blocks);
    }

    @Benchmark
    public long[] planes() {
        for (int word = 0; word < WINDOWS / PlaneKernel.WORD; word += BLOCK) {
            kernel.planes().rows(lows, highs, word / 2, BLOCK + 2, rows, 0);
            kernel.planes().matches(new PlaneKernel.Windows(rows, 0, LENGTH, BLOCK), ABSENT, bits);
        }
        return bits;
    }
}
