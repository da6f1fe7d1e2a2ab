package dev.jumble.bench;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Deadline;
import dev.jumble.words.Word;
import dev.jumble.words.periods.PeriodEngine;
import dev.jumble.words.periods.Periods;
import dev.jumble.words.periods.Selection;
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

/** The time to count the non-trivial abelian periods of a random word, preprocessing included. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx1g")
@Warmup(iterations = 2, time = 600, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 600, timeUnit = TimeUnit.MILLISECONDS)
public class PeriodsBenchmark {
    /** Takes several words in turn, since the work varies from word to word. */
    private static final class RandomWords {
        private final Word[] words = new Word[8];
        private int turn;

        RandomWords(int length, int letters) {
            SplittableRandom random = new SplittableRandom(1);
            for (int i = 0; i < words.length; i++) {
                words[i] = Word.of(random.ints(length, 0, letters).toArray(), Allowance.UNLIMITED);
            }
        }

        long count(PeriodEngine engine) {
            turn = (turn + 1) % words.length;
            return Periods.find(
                            words[turn],
                            Selection.NONTRIVIAL,
                            engine,
                            false,
                            null,
                            1,
                            Deadline.never(),
                            Allowance.UNLIMITED)
                    .count();
        }
    }

    /** The engines that take about quadratic time. */
    @State(Scope.Thread)
    public static class Quadratic {
        @Param({"AUTO", "BRUTE_FORCE", "SELECT", "HEAP"})
        public PeriodEngine engine;

        @Param({"1000", "4000", "10000"})
        public int length;

        @Param({"2", "16"})
        public int letters;

        private RandomWords words;

        @Setup
        public void draw() {
            words = new RandomWords(length, letters);
        }
    }

    /** The engines that take cubic time, for which one word of 10,000 letters would outlast all the other cases. */
    @State(Scope.Thread)
    public static class Cubic {
        @Param({"ARRAY", "LIST"})
        public PeriodEngine engine;

        @Param({"1000", "2000"})
        public int length;

        @Param({"2", "16"})
        public int letters;

        private RandomWords words;

        @Setup
        public void draw() {
            words = new RandomWords(length, letters);
        }
    }

    @Benchmark
    public long quadratic(Quadratic state) {
        return state.words.count(state.engine);
    }

    @Benchmark
    public long cubic(Cubic state) {
        return state.words.count(state.engine);
    }
}
