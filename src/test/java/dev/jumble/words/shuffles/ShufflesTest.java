package dev.jumble.words.shuffles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.jumble.CountingAllowance;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.words.Words;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShufflesTest {
    /** Too wide for a table, so that the factors are found by sorting. */
    private static final int WIDE = Integer.MAX_VALUE;

    private static Meter meter() {
        return new Meter(spent -> {});
    }

    private static Shuffles of(String word, int k, int bound, Allowance memory, Meter meter) {
        return new Shuffles(i -> word.charAt(i) - 'a', word.length(), bound, k, memory, meter);
    }

    private static Shuffles of(String word, int k) {
        return of(word, k, word.chars().max().orElseThrow() - 'a' + 1, Allowance.UNLIMITED, meter());
    }

    private static String draw(Shuffles shuffles, Dice dice) {
        StringBuilder word = new StringBuilder();
        shuffles.draw(dice).forEachRemaining((IntConsumer) symbol -> word.append((char) ('a' + symbol)));
        return word.toString();
    }

    private static String random(Random random, int length, int letters) {
        return random.ints(length, 'a', 'a' + letters)
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
    }

    private static Map<String, Integer> factors(String word, int k) {
        Map<String, Integer> counts = new HashMap<>();
        for (int length = 1; length <= k; length++) {
            for (int i = 0; i + length <= word.length(); i++) {
                counts.merge(word.substring(i, i + length), 1, Integer::sum);
            }
        }
        return counts;
    }

    /** By the definition: the words with as many of every factor up to length k. */
    private static List<String> members(String word, int k) {
        List<String> members = new ArrayList<>();
        extend("", word, k, factors(word, k), members);
        return members;
    }

    private static void extend(String start, String word, int k, Map<String, Integer> counts, List<String> members) {
        if (factors(start, k).entrySet().stream()
                .anyMatch(own -> own.getValue() > counts.getOrDefault(own.getKey(), 0))) {
            return;
        }
        if (start.length() == word.length()) {
            members.add(start);
            return;
        }
        word.chars().distinct().forEach(letter -> extend(start + (char) letter, word, k, counts, members));
    }

    @ParameterizedTest
    @CsvSource({
        "aabbab, 1",
        "abcde, 1",
        "aacagatac, 2",
        "abcdabcd, 2",
        "aabaaabbaabab, 3",
        "abababcbcacabd, 2",
        "aaaabbbacccabcd, 2",
        "abcbdbacdcadae, 2",
        "abcdcbcdedcba, 2",
        "abaabbabaaabbbabbaab, 4",
        "a, 1",
        "abab, 9"
    })
    void everyMemberOfAClassIsEquallyLikely(String word, int k) {
        List<String> members = members(word, k);
        int each = 200;
        Shuffles shuffles = of(word, k);
        Dice dice = new Dice(1);
        Map<String, Integer> drawn = new HashMap<>();
        for (int i = 0; i < each * members.size(); i++) {
            drawn.merge(draw(shuffles, dice), 1, Integer::sum);
        }

        assertThat(drawn.keySet()).isEqualTo(Set.copyOf(members));
        double chiSquare = drawn.values().stream()
                .mapToDouble(seen -> Math.pow(seen - each, 2) / each)
                .sum();
        int freedom = members.size() - 1;
        assertThat(chiSquare).isLessThanOrEqualTo(freedom + 5 * Math.sqrt(2.0 * freedom));
    }

    @Test
    void classSizesAreThoseOfEnumeration() {
        Random random = new Random(2);
        for (int round = 0; round < 300; round++) {
            int k = 1 + random.nextInt(4);
            String word = random(random, 1 + random.nextInt(k == 1 ? 7 : 14), 1 + random.nextInt(4));
            List<String> members = members(word, k);
            ClassSize size = of(word, k).classSize(Allowance.UNLIMITED);

            assertThat(size.exact()).as("%s at %d", word, k).isEqualTo(members.size());
            assertThat(size.log10()).isCloseTo(Math.log10(members.size()), within(1e-12));
            assertThat(members).contains(draw(of(word, k), new Dice(round)));
        }
    }

    /** There are 24^(4^(k-1)) / 4^k de Bruijn cycles, and as many ways to write one out from a given factor of length k. */
    @Test
    void theClassOfADeBruijnWordHasItsKnownSize() {
        StringBuilder word = new StringBuilder("aaaa");
        for (int i = 0; i < 1024; i++) {
            String end = word.substring(word.length() - 4);
            word.append("dcba"
                    .chars()
                    .mapToObj(Character::toString)
                    .filter(next -> word.indexOf(end + next) < 0)
                    .findFirst()
                    .orElseThrow());
        }

        // The word may begin with any of the four edges out of its first vertex.
        assertThat(of(word.toString(), 5).classSize(Allowance.UNLIMITED).exact())
                .isEqualTo(BigInteger.valueOf(24).pow(256).divide(BigInteger.valueOf(256)));
    }

    @Test
    void pastTheLimitsOnlyTheLogarithmIsGivenAndThenNothing() {
        String word = random(new Random(3), ClassSize.MAX_EXACT_LENGTH, 4);
        ClassSize exact = of(word, 4).classSize(Allowance.UNLIMITED);
        // A new letter at the end leaves the size as it was.
        ClassSize rounded = of(word + "e", 4).classSize(Allowance.UNLIMITED);

        assertThat(exact.exact()).isNotNull();
        assertThat(rounded.exact()).isNull();
        assertThat(rounded.log10()).isCloseTo(exact.log10(), within(1e-8));
        assertThat(of(word, 6).classSize(Allowance.UNLIMITED)).isEqualTo(new ClassSize(null, null));
    }

    @Test
    void aSeedGivesTheSameEquivalentWordHoweverTheFactorsWereFound() {
        Random random = new Random(4);
        for (int round = 0; round < 200; round++) {
            String word = random(random, 1 + random.nextInt(400), 1 + random.nextInt(random.nextBoolean() ? 4 : 30));
            int k = 1 + random.nextInt(7);
            String drawn = draw(of(word, k), new Dice(round));

            assertThat(factors(drawn, k)).isEqualTo(factors(word, k));
            assertThat(draw(of(word, k, WIDE, Allowance.UNLIMITED, meter()), new Dice(round)))
                    .isEqualTo(drawn);
        }
    }

    @Test
    void theWordsOfASeedNeverChange() {
        assertThat(draw(of("cabbadacbdcadbabcddacabacd", 2), new Dice(42))).isEqualTo("cdacacbadababcdbbacaddcabd");
    }

    @Test
    void stepsGrowWithTheLengthOnRunsPeriodsAndDeadEnds() {
        List<IntFunction<String>> shapes = List.of(
                n -> random(new Random(5), n, 4),
                n -> "b" + "a".repeat(n) + "cab",
                n -> "ab".repeat(n / 4) + "cbdac" + "ba".repeat(n / 4) + "d",
                n -> random(new Random(6), n / 50, 4).repeat(50),
                n -> IntStream.range(0, n / 100)
                        .mapToObj(i -> random(new Random(i), 10, 4) + "abc".repeat(i % 60))
                        .collect(Collectors.joining()),
                Words::fibonacci,
                n -> IntStream.range(-n / 2, n / 2)
                        .mapToObj(i -> Character.toString('a' + n / 2 - Math.abs(i)))
                        .collect(Collectors.joining()));
        for (IntFunction<String> shape : shapes) {
            for (int k : new int[] {1, 2, 6, 12, 200}) {
                assertThat(steps(shape.apply(30_000), k))
                        .as("%s at %d", shape.apply(100), k)
                        .isLessThan(20 * steps(shape.apply(3_000), k));
            }
        }
    }

    /** Of five draws, without the preparation, which would hide them. */
    private static long steps(String word, int k) {
        Meter meter = meter();
        Shuffles shuffles = of(word, k, WIDE, Allowance.UNLIMITED, meter);
        long prepared = meter.spent();
        assertThat(prepared).isLessThan(60L * word.length());
        Dice dice = new Dice(7);
        for (int i = 0; i < 5; i++) {
            draw(shuffles, dice);
        }
        return meter.spent() - prepared;
    }

    @Test
    void memoryGoesByTheFactorsAndNotByTheLength() {
        CountingAllowance memory = new CountingAllowance();
        draw(of(random(new Random(8), 500_000, 4), 4, 4, memory, meter()), new Dice(8));

        assertThat(memory.peak()).isBetween(1L, 20_000L);
    }

    @Test
    void aDrawSpendsNothingOnChainsButTheirSymbols() {
        String word = random(new Random(9), 5_000, 4);
        assertThat(steps(word + word, 30)).isLessThan(5L * (2 * word.length() + 50));
    }
}
