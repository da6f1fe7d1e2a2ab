package dev.jumble.scan.factors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Samples;
import dev.jumble.limits.Allowance;
import dev.jumble.query.Hits;
import dev.jumble.query.Matcher;
import dev.jumble.query.ParikhVector;
import dev.jumble.query.Target;
import dev.jumble.query.Tolerance;
import dev.jumble.scan.simd.Kernel;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Text;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The table of engines has short patterns. These are long enough for spans, and ranges come in any order. */
class FactorTableTest {
    @Property(tries = 120)
    void distancesMeetTheirDefinition(@ForAll long seed) {
        Random random = new Random(seed);
        String letters = Samples.genome(
                random, random.nextInt(12) == 0 ? 1 << 18 : 12_000, random.nextInt(3) == 0 ? "ACGTRYKMSW" : "ACGT");
        Text text = Samples.text(Alphabet.DNA, letters);
        int k = 1 + random.nextInt(4);
        check(
                random,
                text,
                letters,
                k,
                k + random.nextInt(letters.length() > 12_000 ? 200 : random.nextBoolean() ? 3000 : 700));
    }

    /** There may be more letters than fields, and runs of one letter long enough to overflow its field. */
    @Property(tries = 120)
    void soDoThoseOfManyLetters(@ForAll long seed) {
        Random random = new Random(seed);
        String alphabet = "abcdefghijklmnopqrstuvwxyz0123456789".substring(0, random.nextInt(5, 37));
        char[] letters =
                Samples.word(random, random.nextInt(3000, 14_000), alphabet).toCharArray();
        for (int runs = random.nextInt(6); runs > 0; runs--) {
            int start = random.nextInt(letters.length);
            Arrays.fill(letters, start, Math.min(letters.length, start + random.nextInt(1100)), letters[start]);
        }
        String word = new String(letters);
        check(
                random,
                Samples.text(Alphabet.UNICODE, word),
                word,
                1,
                1 + random.nextInt(random.nextBoolean() ? 2500 : 60));
    }

    private static void check(Random random, Text text, String letters, int k, int length) {
        int model = random.nextInt(letters.length() - length);
        String pattern = letters.substring(model, model + length);
        int[] distances = distances(letters, pattern, k);
        int limit =
                IntStream.of(distances).sorted().toArray()[(int) (Math.pow(random.nextDouble(), 4) * distances.length)];
        Tolerance tolerance = new Tolerance(limit, false);
        FactorTable table = k == 1
                ? new FactorTable(
                        new Target.Abelian(ParikhVector.of(pattern.chars().toArray()), tolerance),
                        text,
                        Allowance.UNLIMITED)
                : new FactorTable(
                        new Target.KAbelian(IntArrayList.toList(pattern.chars()), k, true, tolerance),
                        text,
                        Allowance.UNLIMITED);
        Matcher matcher = table.matcher(
                text.segments().get(0),
                tolerance,
                (random.nextBoolean() ? Kernel.vectors() : Kernel.portable()).counts(),
                Samples.meter(),
                Allowance.UNLIMITED);
        Hits hits = new Hits(Allowance.UNLIMITED);

        for (int range = 0, to = 0; range < 6; range++) {
            int from = to < distances.length && random.nextBoolean() ? to : random.nextInt(distances.length);
            to = random.nextInt(3) == 0 ? distances.length : from + 1 + random.nextInt(distances.length - from);
            int bound = random.nextBoolean() ? limit : random.nextInt(limit + 1);
            hits.reset(from, to, bound, true);
            matcher.find(from, to, hits);
            assertThat(IntStream.range(from, to)
                            .filter(at -> table.exact
                                    ? hits.leastDistance(at, at + 1)
                                            != (distances[at] <= bound ? distances[at] : Integer.MAX_VALUE)
                                    : distances[at] <= bound && !hits.contains(at)))
                    .isEmpty();
        }
    }

    private static int[] distances(String text, String pattern, int k) {
        Map<String, Integer> surplus = new HashMap<>();
        int factors = pattern.length() - k + 1;
        IntStream.range(0, factors).forEach(at -> surplus.merge(pattern.substring(at, at + k), -1, Integer::sum));
        int[] distances = new int[text.length() - pattern.length() + 1];
        int distance = factors;
        for (int at = 0; at + k <= text.length(); at++) {
            distance += surplus.merge(text.substring(at, at + k), 1, Integer::sum) > 0 ? 1 : -1;
            int start = at - factors + 1;
            if (start >= 0) {
                distances[start] = distance;
                distance += surplus.merge(text.substring(start, start + k), -1, Integer::sum) < 0 ? 1 : -1;
            }
        }
        return distances;
    }
}
