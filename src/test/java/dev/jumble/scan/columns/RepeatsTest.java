package dev.jumble.scan.columns;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Samples;
import dev.jumble.limits.Allowance;
import dev.jumble.scan.simd.CountKernel;
import dev.jumble.scan.simd.Kernel;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Segment;
import dev.jumble.text.Text;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RepeatsTest {
    @Property(tries = 100)
    void windowsAreMarkedByTheirRepeatedFactors(@ForAll long seed) {
        Random random = new Random(seed);
        String bases = "ACGT" + Samples.word(random, 200 + random.nextInt(1500), random.nextBoolean() ? "ACGT" : "AT");
        Text text = Samples.text(Alphabet.DNA, bases);
        Segment segment = text.segments().get(0);
        int k = 1 + random.nextInt(Repeats.MOST_LETTERS);
        int factors = 1 + random.nextInt(Repeats.MOST_FACTORS);
        int starts = bases.length() - (factors + k - 1) + 1;
        IntUnaryOperator repeats = start -> factors
                - (int) IntStream.range(start, start + factors)
                        .mapToObj(at -> bases.substring(at, at + k))
                        .distinct()
                        .count();
        Batch batch = new Batch(
                segment,
                text.vocabulary(),
                factors + k - 1,
                CountKernel.GROUP,
                Kernel.portable().counts(),
                Samples.meter(),
                Allowance.UNLIMITED);
        Repeats counted = new Repeats(batch, segment.symbols().planes(), k, factors);
        int[] marks = batch.newBits();

        for (int round = 0; round < 3; round++) {
            int from = random.nextInt(starts);
            batch.moveTo(from, Math.min(starts - from, 1 + random.nextInt(batch.capacity)));
            int least = repeats.applyAsInt(from + random.nextInt(batch.size)) + random.nextInt(2);
            counted.atLeast(least, marks);
            assertThat(IntStream.range(0, batch.size)
                            .filter(i -> ((marks[i / 32] >>> i & 1) == 1) != (repeats.applyAsInt(from + i) >= least)))
                    .isEmpty();
        }
    }
}
