package dev.jumble.words;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Deadline;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ComparisonTest {
    private static Comparison compare(List<Integer> a, List<Integer> b, int k) {
        return Comparison.of(Words.symbols(a), Words.symbols(b), k, Deadline.never(), Allowance.UNLIMITED);
    }

    @Property(tries = 2000)
    void factorsOfOneWordCompareAsTheDefinitionSays(@ForAll long seed) {
        Random random = new Random(seed);
        List<Integer> source = Words.any(random, 80);
        int length = 1 + random.nextInt(30);
        int first = random.nextInt(40);
        int second = random.nextInt(40);
        List<Integer> a = source.subList(first, first + length);
        List<Integer> b = source.subList(second, second + (random.nextInt(8) == 0 ? 1 + random.nextInt(30) : length));
        int k = random.nextInt(20) == 0 ? Integer.MAX_VALUE : 1 + random.nextInt(6);

        assertThat(compare(a, b, k)).isEqualTo(Definitions.comparison(a, b, k));
    }

    @Example
    void theShorterOuterRunSetsTheLargestK() {
        List<Integer> a = Words.letters("a".repeat(500) + "b" + "a".repeat(301));
        List<Integer> b = Words.letters("a".repeat(501) + "b" + "a".repeat(300));

        assertThat(compare(a, b, 301)).isEqualTo(new Comparison(true, 0, true, false, 301));
        assertThat(compare(a, b, 302).equivalent()).isFalse();
    }

    @Example
    void equalFactorsWithOtherEndsAreOnlyExtendedEquivalent() {
        assertThat(compare(Words.letters("aba"), Words.letters("bab"), 2))
                .isEqualTo(new Comparison(false, 0, true, false, 0));
    }

    @Example
    void symbolsMaySpanTheWholeRangeOfInts() {
        int top = Integer.MAX_VALUE;

        assertThat(compare(List.of(0, top, 7), List.of(7, 0, top), 1))
                .isEqualTo(new Comparison(true, 0, true, false, 1));
    }
}
