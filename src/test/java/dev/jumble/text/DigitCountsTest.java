package dev.jumble.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Samples;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DigitCountsTest {
    @Property(tries = 200)
    void windowsOfAnyLengthHaveTheirCounts(@ForAll long seed) {
        Random random = new Random(seed);
        int size = 200 + random.nextInt(3000);
        Segment segment = Samples.text(Alphabet.DNA, Samples.word(random, size, "ACGT"))
                .segments()
                .get(0);
        int from = random.nextInt(size);
        int length = random.nextBoolean() ? size - from : random.nextInt(size - from);
        int aligned = from & -32;
        long[] counts = new long[(size - length - aligned) / 32 + 1];

        segment.digits().everyThirtySecond(aligned, length, counts.length, counts);

        assertThat(segment.digits().between(from, from + length)).isEqualTo(counted(segment, from, length));
        assertThat(counts)
                .isEqualTo(IntStream.range(0, counts.length)
                        .mapToLong(i -> counted(segment, aligned + 32 * i, length))
                        .toArray());
    }

    private static long counted(Segment segment, int from, int length) {
        long[] counts = new long[4];
        for (int i = from; i < from + length; i++) {
            counts[segment.symbols().planes().digit(segment.symbols().get(i))]++;
        }
        return DigitCounts.pack(counts[1], counts[2], counts[3]);
    }
}
