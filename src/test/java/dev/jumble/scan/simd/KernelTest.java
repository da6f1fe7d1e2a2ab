package dev.jumble.scan.simd;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Samples;
import dev.jumble.text.Segment;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class KernelTest {
    @Test
    void theTestsRunOnVectors() {
        assertThat(Kernel.vectors()).isNotInstanceOf(PortableKernel.class);
    }

    @Property(tries = 40)
    void bothKernelsMeetTheDefinitionOnLongRanges(@ForAll long seed) {
        Random random = new Random(seed);
        short[] sums = sums(random, 140_000);
        int length = 1 + random.nextInt(100);
        int from = random.nextInt(100);
        int to = 139_900 - random.nextInt(3) * random.nextInt(50_000);
        int start = random.nextInt(139_900);
        short sum = (short) (sums[start + length] - sums[start] + random.nextInt(2) * 200);

        int[] matches = IntStream.range(from, to)
                .filter(i -> (short) (sums[i + length] - sums[i]) == sum)
                .toArray();

        for (Kernel kernel : List.of(Kernel.vectors(), Kernel.portable(), Kernel.best())) {
            assertThat(kernel.count(sums, from, to, length, sum)).isEqualTo(matches.length);
            assertThat(listed(kernel, sums, from, to, length, sum))
                    .isEqualTo(IntStream.of(matches).boxed().toList());
        }
    }

    @Property
    void bothKernelsAgreeAtLengthsAroundTheLaneCount(@ForAll long seed) {
        Random random = new Random(seed);
        short[] sums = sums(random, 400);
        int length = 1 + random.nextInt(100);
        int to = 402 - length - (1 + random.nextInt(2) * random.nextInt(100));
        int from = to - 1 - random.nextInt(190);
        int start = from + random.nextInt(to - from);
        short sum = (short) (sums[start + length] - sums[start]);
        int[] ones = random.ints(500, 0, 9).toArray();
        Arrays.parallelPrefix(ones, Integer::sum);

        Function<Kernel, List<?>> answers = kernel -> List.of(
                listed(kernel, sums, from, to, length, sum),
                listed(kernel, sums, from, start, length, sum),
                kernel.count(sums, from, to, length, sum),
                kernel.having(sums, start & -Kernel.BLOCK, length, sum),
                kernel.extremes(ones, from, to, length));

        assertThat(answers.apply(Kernel.vectors()))
                .isEqualTo(answers.apply(Kernel.portable()))
                .isEqualTo(answers.apply(Kernel.best()));
    }

    @Property(tries = 200)
    void bothKernelsSiftAsDefined(@ForAll long seed) {
        Random random = new Random(seed);
        int[] sums = new int[400];
        sums[0] = Integer.MAX_VALUE - random.nextInt(20_000);
        IntStream.range(1, sums.length).forEach(i -> sums[i] = sums[i - 1] + 50 + random.nextInt(130));
        int size = Kernel.BLOCK * (1 + random.nextInt(9));
        int length = 1 + random.nextInt(20);
        int least = random.nextInt(5000);
        int most = least + random.nextInt(20);
        IntPredicate passes = start -> IntStream.range(length, length + Kernel.LENGTHS)
                .map(tried -> sums[start + tried] - sums[start])
                .anyMatch(sum -> least <= sum && sum <= most);
        IntPredicate reaches = start -> sums[start + length] - sums[start] >= least;
        boolean someTooLight = IntStream.range(0, size)
                .anyMatch(start -> sums[start + length + Kernel.LENGTHS - 1] - sums[start] < least);

        for (Kernel kernel : List.of(Kernel.vectors(), Kernel.portable(), Kernel.best())) {
            long[] passed = new long[size / Long.SIZE + 2];
            passed[0] = 1 << 5;

            int advice = kernel.sift(sums, size, length, least, most, passed);

            assertThat(BitSet.valueOf(passed).get(0, size).stream().toArray())
                    .isEqualTo(IntStream.range(0, size)
                            .filter(passes.or(start -> start == 5))
                            .toArray());
            assertThat((advice & Kernel.TRY_LONGER) != 0).isEqualTo(someTooLight);
            assertThat((advice & Kernel.TRY_SHORTER) != 0)
                    .isIn(
                            IntStream.range(0, size).anyMatch(reaches),
                            IntStream.range(0, size + 2).anyMatch(reaches));
        }
    }

    private static List<Integer> listed(Kernel kernel, short[] sums, int from, int to, int length, short sum) {
        int[] blocks = new int[(to - from) / Kernel.BLOCK + 2];
        return Arrays.stream(blocks, 0, kernel.blocks(sums, from, to, length, sum, blocks))
                .flatMap(block -> {
                    int bits = kernel.having(sums, block, length, sum);
                    return IntStream.range(block, block + Kernel.BLOCK).filter(at -> (bits >>> (at - block) & 1) == 1);
                })
                .filter(at -> at < to)
                .distinct()
                .boxed()
                .toList();
    }

    private static short[] sums(Random random, int length) {
        String word = Samples.word(random, length, "ACGT");
        short[] sums = new short[length + 1 + Segment.PADDING];
        for (int i = 0; i < length; i++) {
            sums[i + 1] = (short) (sums[i] + 997 * word.charAt(i));
        }
        return sums;
    }
}
