package dev.jumble.scan.simd;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Samples;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Segment;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class KernelTest {
    @Test
    void theTestsRunOnVectors() {
        assertThat(Kernel.best()).isNotInstanceOf(PortableKernel.class);
    }

    @Property(tries = 40)
    void bothKernelsMeetTheDefinitionOnLongRanges(@ForAll long seed) {
        Random random = new Random(seed);
        short[] sums = Samples.text(Alphabet.DNA, Samples.word(random, 140_000, "ACGT"))
                .segments()
                .get(0)
                .sums();
        int length = 1 + random.nextInt(100);
        int from = random.nextInt(100);
        int to = 139_900 - random.nextInt(3) * random.nextInt(50_000);
        int start = random.nextInt(139_900);
        short sum = (short) (sums[start + length] - sums[start] + random.nextInt(2) * 200);

        int[] matches = IntStream.range(from, to)
                .filter(i -> (short) (sums[i + length] - sums[i]) == sum)
                .toArray();

        for (Kernel kernel : List.of(Kernel.best(), Kernel.portable())) {
            assertThat(kernel.count(sums, from, to, length, sum)).isEqualTo(matches.length);
            int at = from;
            for (int match : matches) {
                assertThat(kernel.next(sums, at, to, length, sum)).isEqualTo(match);
                at = match + 1;
            }
            assertThat(kernel.next(sums, at, to, length, sum)).isEqualTo(to);
        }
    }

    @Property
    void bothKernelsAgreeAtLengthsAroundTheLaneCount(@ForAll long seed) {
        Random random = new Random(seed);
        Segment segment = Samples.text(Alphabet.DNA, Samples.word(random, 400, "ACGT"))
                .segments()
                .get(0);
        short[] sums = segment.sums();
        int length = 1 + random.nextInt(100);
        int to = 402 - length - (1 + random.nextInt(2) * random.nextInt(100));
        int from = to - 1 - random.nextInt(190);
        int start = from + random.nextInt(to - from);
        short sum = (short) (sums[start + length] - sums[start]);
        int[] counts = new int[5];
        random.ints(length, 0, 5).forEach(digit -> counts[digit]++);
        int[] ones = random.ints(500, 0, 9).toArray();
        Arrays.parallelPrefix(ones, Integer::sum);

        Function<Kernel, List<?>> answers = kernel -> {
            short[] distances = new short[500];
            int base = from & -Kernel.BLOCK;
            long[] anchors = new long[(to - base + Kernel.BLOCK - 1) / Kernel.BLOCK];
            segment.digits().everyThirtySecond(base, length, anchors.length, anchors);
            kernel.distances(sums, anchors, base, to, length, counts, distances);
            return List.of(
                    kernel.next(sums, from, to, length, sum),
                    kernel.next(sums, from, start, length, sum),
                    kernel.count(sums, from, to, length, sum),
                    Arrays.toString(Arrays.copyOf(distances, to - base)),
                    kernel.countAtMost(distances, from - base, to - base, distances[start - base]),
                    kernel.having(sums, start & -Kernel.BLOCK, length, sum),
                    kernel.atMost(distances, 0, distances[start - base]) & (-1L >>> Math.max(32, 64 - (to - base))),
                    kernel.extremes(ones, from, to, length));
        };

        assertThat(answers.apply(Kernel.best())).isEqualTo(answers.apply(Kernel.portable()));
    }

    @Property(tries = 200)
    void bothKernelsFindTheLeastGaps(@ForAll long seed) {
        Random random = new Random(seed);
        short[] sums = new short[400];
        IntStream.range(0, sums.length).forEach(i -> sums[i] = (short) random.nextInt());
        int size = 1 + random.nextInt(130);
        int shortest = 1 + random.nextInt(20);
        // With a multiple of four lengths, no kernel tries more.
        int longest = shortest + 3 + 4 * random.nextInt(10);
        short[] lows =
                Arrays.copyOf(new short[] {(short) random.nextInt(), (short) random.nextInt()}, 1 + random.nextInt(2));
        for (Kernel kernel : List.of(Kernel.best(), Kernel.portable())) {
            short[] gaps = new short[192];
            kernel.leastGaps(sums, size, shortest, longest, lows, gaps);
            for (int start = 0; start < size; start++) {
                int least = Kernel.FAR;
                for (short low : lows) {
                    for (int end = start + shortest; end <= start + longest; end++) {
                        least = Math.min(least, Math.floorMod(sums[end] - sums[start] - low, 1 << 16));
                    }
                }
                assertThat(gaps[start]).isEqualTo((short) least);
            }
        }
    }
}
