package dev.jumble.words;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Samples;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Deadline;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ComplexityTest {
    private static int[] classes(Word word, int k, int maxLength) {
        return Complexity.classes(word, k, maxLength, Deadline.never(), Allowance.UNLIMITED);
    }

    private static int[] defined(List<Integer> letters, int k, int maxLength) {
        return IntStream.rangeClosed(1, maxLength)
                .map(length -> Definitions.classes(letters, k, length))
                .toArray();
    }

    @Property(tries = 250)
    void classesAreCountedAsDefinedAndNoneLiePastTheWord(@ForAll long seed) {
        Random random = new Random(seed);
        List<Integer> letters = Words.any(random, 1 + random.nextInt(45));
        int k = random.nextInt(30) == 0 ? Integer.MAX_VALUE : 1 + random.nextInt(4);
        int maxLength = 1 + random.nextInt(letters.size() + 3);

        assertThat(classes(Words.word(letters), k, maxLength)).isEqualTo(defined(letters, k, maxLength));
    }

    @Property(tries = 8)
    void collidingFingerprintsJoinNoClasses(@ForAll long seed) {
        Random random = new Random(seed);
        List<Integer> letters = Words.wide(random, 150);
        int k = 1 + random.nextInt(2);

        assertThat(Complexity.classes(Words.word(letters), k, 50, () -> 0, Samples.meter(), Allowance.UNLIMITED))
                .isEqualTo(defined(letters, k, 50));
    }

    @Property(tries = 5)
    void aClassMetInManyBatchesCountsOnce(@ForAll long seed) {
        Random random = new Random(seed);
        List<Integer> letters = random.ints(1000, 0, 3).boxed().toList();
        int k = 1 + random.nextInt(2);

        assertThat(classes(Words.word(letters), k, 12)).isEqualTo(defined(letters, k, 12));
    }

    @Example
    void theFibonacciWordHasOneClassMoreThanTheLengthUpToTwiceK() {
        Word word = Words.word(Words.fibonacci(20_000));
        for (int k : new int[] {1, 2, 3, 20}) {
            assertThat(classes(word, k, 100))
                    .isEqualTo(IntStream.rangeClosed(1, 100)
                            .map(length -> Math.min(length + 1, 2 * k))
                            .toArray());
        }
    }

    @Example
    void theThueMorseWordAlternatesBetweenTwoAndThreeAbelianClasses() {
        int[] symbols =
                IntStream.range(0, 1 << 14).map(i -> Integer.bitCount(i) & 1).toArray();

        assertThat(classes(Word.of(symbols, Allowance.UNLIMITED), 1, 6)).containsExactly(2, 3, 2, 3, 2, 3);
    }
}
