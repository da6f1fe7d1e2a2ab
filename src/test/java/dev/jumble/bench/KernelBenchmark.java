package dev.jumble.bench;

import dev.jumble.Samples;
import dev.jumble.scan.simd.Kernel;
import dev.jumble.text.Alphabet;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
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

/** The scan's two inner loops over a million bases, on vectors and without. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 600, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 600, timeUnit = TimeUnit.MILLISECONDS)
@State(Scope.Thread)
public class KernelBenchmark {
    private static final int WINDOWS = 1_000_000;
    private static final int LENGTH = 20;

    /** Twenty digits never add up to this. */
    private static final short ABSENT = 31;

    @Param({"true", "false"})
    public boolean vectors;

    private Kernel kernel;
    private short[] sums;

    @Setup
    public void prepare() {
        kernel = vectors ? Kernel.vectors() : Kernel.portable();
        String bases = new SplittableRandom(1)
                .ints(WINDOWS + LENGTH, 0, 4)
                .mapToObj(base -> "ACGT".substring(base, base + 1))
                .collect(Collectors.joining());
        sums = Samples.text(Alphabet.DNA, bases).segments().get(0).sums();
    }

    @Benchmark
    public int count() {
        return kernel.count(sums, 0, WINDOWS, LENGTH, sums[LENGTH]);
    }

    @Benchmark
    public int next() {
        return kernel.next(sums, 0, WINDOWS, LENGTH, ABSENT);
    }
}
