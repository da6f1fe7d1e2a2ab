package dev.jumble.bench;

import dev.jumble.limits.Allowance;
import dev.jumble.online.Chunk;
import dev.jumble.online.StreamEngine;
import dev.jumble.online.SymbolStream;
import dev.jumble.text.Alphabet;
import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The symbols of random DNA that a stream reads in a second, with decoding and the digest for replays included. */
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 600, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 600, timeUnit = TimeUnit.MILLISECONDS)
@State(Scope.Thread)
public class StreamsBenchmark {
    private static final int CHUNK_SYMBOLS = 1 << 18;
    private static final int PATTERN_LENGTH = 100;

    @Param({"TABLE", "AMORTIZED", "REAL_TIME"})
    public StreamEngine engine;

    @Param({"1", "3", "9"})
    public int k;

    private final byte[] chunk = new byte[CHUNK_SYMBOLS];
    private SymbolStream stream;

    @Setup
    public void open() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < chunk.length; i++) {
            chunk[i] = (byte) "ACGT".charAt(random.nextInt(4));
        }
        String pattern = new String(chunk, 0, PATTERN_LENGTH, StandardCharsets.US_ASCII);
        stream = SymbolStream.open(Alphabet.DNA, pattern, k, false, engine, Allowance.UNLIMITED);
    }

    @Benchmark
    @OperationsPerInvocation(CHUNK_SYMBOLS)
    public Chunk feed() {
        return stream.feed(chunk, null, false);
    }
}
