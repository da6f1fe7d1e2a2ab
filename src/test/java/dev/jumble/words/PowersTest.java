package dev.jumble.words;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Samples;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PowersTest {
    private static final int UNBOUNDED = Integer.MAX_VALUE;

    private static Powers find(Word word, int k, int minExponent, int maxRootLength, Power after, int limit) {
        return Powers.find(word, k, minExponent, maxRootLength, after, limit, Deadline.never(), Allowance.UNLIMITED);
    }

    @Property(tries = 400)
    void pagesHoldTheDefinedPowersWithinTheBounds(@ForAll long seed) {
        Random random = new Random(seed);
        List<Integer> letters = Words.any(random, 1 + random.nextInt(50));
        int k = random.nextInt(20) == 0 ? UNBOUNDED : 1 + random.nextInt(4);
        int minExponent = 2 + random.nextInt(4) / 2 * random.nextInt(3);
        int maxRootLength = random.nextBoolean() ? UNBOUNDED : 1 + random.nextInt(12);
        int limit = 1 + random.nextInt(40);
        List<Power> expected = Definitions.powers(letters, k).stream()
                .filter(power -> power.exponent() >= minExponent && power.rootLength() <= maxRootLength)
                .toList();

        List<Power> joined = new ArrayList<>();
        Powers found;
        do {
            Power after = joined.isEmpty() ? null : joined.get(joined.size() - 1);
            found = find(Words.word(letters), k, minExponent, maxRootLength, after, limit);
            joined.addAll(found.page());
            assertThat(found.count()).isEqualTo(expected.size());
            assertThat(found.more()).isEqualTo(joined.size() < expected.size());
        } while (found.more());

        assertThat(joined).isEqualTo(expected);
    }

    @Property(tries = 8)
    void collidingFingerprintsChangeNoPower(@ForAll long seed) {
        Random random = new Random(seed);
        List<Integer> letters = Words.wide(random, 150);
        int k = 1 + random.nextInt(2);
        PageSelector<Power> page = new PageSelector<>(Power::key, null, 10_000, Allowance.UNLIMITED);

        Powers found =
                Powers.find(Words.word(letters), k, 2, UNBOUNDED, page, () -> 0, Samples.meter(), Allowance.UNLIMITED);

        assertThat(found.page()).isEqualTo(Definitions.powers(letters, k));
    }

    @Example
    void factorsThatStraddleTwoBlocksBelongToNeither() {
        assertThat(find(Words.word("aaaab"), 2, 2, UNBOUNDED, null, 10).page())
                .containsExactly(new Power(0, 1, 4), new Power(0, 2, 2));
        assertThat(find(Words.word("aabaabaa"), 2, 2, UNBOUNDED, null, 10).page())
                .contains(new Power(0, 4, 2));
    }

    @Example
    void aLongRunIsOnePowerForEachPhase() {
        Powers found = find(Words.word("a".repeat(200_000)), 2, 2, 5, null, 2);

        assertThat(found).isEqualTo(new Powers(15, List.of(new Power(0, 1, 200_000), new Power(0, 2, 100_000)), true));
    }
}
