package dev.jumble.words.periods;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Samples;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Deadline;
import dev.jumble.words.Definitions;
import dev.jumble.words.Word;
import dev.jumble.words.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PeriodsTest {
    private static Periods find(Word word, Selection selection, PeriodEngine engine, Period after, int limit) {
        return Periods.find(word, selection, engine, false, after, limit, Deadline.never(), Allowance.UNLIMITED);
    }

    @Property(tries = 250)
    void everyEngineGivesEverySelectionAsDefined(@ForAll long seed) {
        Random random = new Random(seed);
        List<Integer> letters = Words.any(random, 1 + random.nextInt(40));
        for (Selection selection : Selection.values()) {
            List<Period> expected = Definitions.periods(letters, selection);
            for (PeriodEngine engine : PeriodEngine.values()) {
                assertThat(find(Words.word(letters), selection, engine, null, 1000))
                        .as("%s of %s", selection, letters)
                        .isEqualTo(new Periods(expected.size(), expected, false, engine, null));
            }
        }
    }

    @Property(tries = 60)
    void pagesJoinIntoTheWholeListAndEachCountsItAll(@ForAll long seed, @ForAll Selection selection) {
        Random random = new Random(seed);
        List<Integer> letters = Words.any(random, 1 + random.nextInt(30));
        List<Period> expected = Definitions.periods(letters, selection);
        int limit = 1 + random.nextInt(12);
        for (PeriodEngine engine : PeriodEngine.values()) {
            List<Period> joined = new ArrayList<>();
            Periods found;
            do {
                Period after = joined.isEmpty() ? null : joined.get(joined.size() - 1);
                found = find(Words.word(letters), selection, engine, after, limit);
                assertThat(found.count()).isEqualTo(expected.size());
                assertThat(found.page()).hasSize(Math.min(limit, expected.size() - joined.size()));
                joined.addAll(found.page());
                assertThat(found.more()).isEqualTo(joined.size() < expected.size());
            } while (found.more());
            assertThat(joined).isEqualTo(expected);
        }
    }

    @Property(tries = 60)
    void onlineEnginesSummariseAllPeriodsOfEveryPrefix(@ForAll long seed, @ForAll Selection selection) {
        Random random = new Random(seed);
        List<Integer> letters = Words.any(random, 1 + random.nextInt(30));
        List<PrefixPeriods> expected = new ArrayList<>();
        for (int length = 1; length <= letters.size(); length++) {
            List<Period> periods = Definitions.periods(letters.subList(0, length), Selection.ALL);
            expected.add(new PrefixPeriods(length, periods.size(), periods.get(0)));
        }
        for (PeriodEngine engine :
                List.of(PeriodEngine.AUTO, PeriodEngine.ARRAY, PeriodEngine.LIST, PeriodEngine.HEAP)) {
            Periods found = Periods.find(
                    Words.word(letters), selection, engine, true, null, 1, Deadline.never(), Allowance.UNLIMITED);
            assertThat(found.prefixes()).isEqualTo(expected);
            assertThat(found.engine()).isEqualTo(engine == PeriodEngine.AUTO ? PeriodEngine.HEAP : engine);
        }
    }

    @Property(tries = 80)
    void theSieveLosesNoPeriodOfWordsLongEnoughToBeSieved(@ForAll long seed, @ForAll Selection selection) {
        Random random = new Random(seed);
        int length = 150 + random.nextInt(1200);
        Word word = switch (random.nextInt(3)) {
            case 0 -> Words.uniform(seed, length, 2 + random.nextInt(3));
            case 1 -> Words.word(Words.wide(random, length));
            default -> Words.word(Words.any(random, length));
        };

        Periods sieved = find(word, selection, PeriodEngine.AUTO, null, 2000);
        Periods plain = find(word, selection, PeriodEngine.BRUTE_FORCE, null, 2000);

        assertThat(sieved.count()).isEqualTo(plain.count());
        assertThat(sieved.page()).isEqualTo(plain.page());
    }

    @Property(tries = 20)
    void collidingFingerprintsChangeNoRow(@ForAll long seed) {
        Random random = new Random(seed);
        Word word = Words.word(Words.wide(random, 150 + random.nextInt(300)));
        PeriodRows colliding = new SievedPeriods(word, () -> 0, Allowance.UNLIMITED, Samples.meter());
        PeriodRows plain = new BruteForcePeriods(word, Allowance.UNLIMITED, Samples.meter());
        int[] heads = new int[word.length()];

        for (int period = 1; period <= word.length(); period++) {
            int[] expected = Arrays.copyOf(heads, plain.nontrivial(period, heads));
            assertThat(Arrays.copyOf(heads, colliding.nontrivial(period, heads)))
                    .isEqualTo(expected);
        }
    }

    @Example
    void theWiderCellsOfALongWordLoseNoPeriod() {
        Word word = Words.uniform(1, 2_200_000, 2);
        PeriodRows sieved = new SievedPeriods(word, () -> 0, Allowance.UNLIMITED, Samples.meter());
        PeriodRows plain = new BruteForcePeriods(word, Allowance.UNLIMITED, Samples.meter());
        int[] heads = new int[word.length()];
        int found = 0;

        for (int period = 450_001; period < 1_100_000; period += 30_011) {
            int[] expected = Arrays.copyOf(heads, plain.nontrivial(period, heads));
            assertThat(Arrays.copyOf(heads, sieved.nontrivial(period, heads))).isEqualTo(expected);
            found += expected.length;
        }
        assertThat(found).isPositive();
    }

    @Example
    void countsAreThoseOfThePaper() {
        Word fibonacci = Words.word(Words.fibonacci(4181));
        Word lone = Words.word("a".repeat(2090) + "b" + "a".repeat(2090));
        for (PeriodEngine engine :
                List.of(PeriodEngine.AUTO, PeriodEngine.BRUTE_FORCE, PeriodEngine.SELECT, PeriodEngine.HEAP)) {
            assertThat(count(Words.word("abaababa"), Selection.ALL, engine)).isEqualTo(16);
            assertThat(count(fibonacci, Selection.ALL, engine)).isEqualTo(3_453_511);
            assertThat(count(fibonacci, Selection.NONTRIVIAL, engine)).isEqualTo(538_739);
            assertThat(count(lone, Selection.ALL, engine)).isEqualTo(2_914_854);
            assertThat(count(lone, Selection.NONTRIVIAL, engine)).isZero();
        }
    }

    @Example
    void countsPassTheRangeOfAnInt() {
        int half = 60_000;
        Word word = Words.word("a".repeat(half) + "b" + "a".repeat(half));

        assertThat(count(word, Selection.ALL, PeriodEngine.AUTO))
                .isEqualTo(loneLetterPeriods(half))
                .isGreaterThan(Integer.MAX_VALUE);
    }

    /** The block holds the b, and must be longer than both the head and the tail. */
    private static long loneLetterPeriods(int half) {
        long count = 0;
        int length = 2 * half + 1;
        for (int head = 0; head <= half; head++) {
            count += Math.min(half, Math.min(length - 2 * head - 1, (length - head - 1) / 2)) + 1;
        }
        return count;
    }

    @Example
    void theSmallestPeriodOfAMillionFibonacciLettersIsWithinReach() {
        Word word = Words.word(Words.fibonacci(1_000_000));

        assertThat(find(word, Selection.SMALLEST, PeriodEngine.AUTO, null, 1).page())
                .hasSize(1)
                .isEqualTo(find(word, Selection.SMALLEST, PeriodEngine.BRUTE_FORCE, null, 1)
                        .page());
    }

    private static long count(Word word, Selection selection, PeriodEngine engine) {
        return find(word, selection, engine, null, 1).count();
    }
}
