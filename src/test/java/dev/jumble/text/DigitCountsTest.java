package dev.jumble.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Samples;
import java.util.Random;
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

        assertThat(segment.digits().between(from, from + length)).isEqualTo(counted(segment, from, length));
    }

    private static long counted(Segment segment, int from, int length) {
        long[] counts = new long[4];
        for (int i = from; i < from + length; i++) {
            counts[segment.symbols().planes().digit(segment.symbols().get(i))]++;
        }
        return DigitCounts.pack(counts[1], counts[2], counts[3]);
    }
}
