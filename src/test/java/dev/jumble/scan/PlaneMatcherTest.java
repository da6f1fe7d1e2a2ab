package dev.jumble.scan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Samples;
import dev.jumble.limits.Allowance;
import dev.jumble.query.Hits;
import dev.jumble.query.Matcher;
import dev.jumble.query.ParikhVector;
import dev.jumble.query.Tolerance;
import dev.jumble.scan.simd.Kernel;
import dev.jumble.scan.simd.PlaneKernel;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Segment;
import dev.jumble.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Each case has several queries of one text, so that they also meet the rows that an earlier one left. */
class PlaneMatcherTest {
    private static final String LETTERS = "ACGTN";
    private static final int[] EDGES = {16, 32, 64, 256, 1024, 4096, SumRows.MOST_WINDOWS, PlaneKernel.MAX_NEAR_LENGTH};

    @Property(tries = 40)
    void sumsAndDistancesMeetTheirDefinitions(@ForAll long seed) {
        Random random = new Random(seed);
        String bases = basesWithGaps(random);
        Text text = Samples.text(Alphabet.DNA, bases);
        Segment segment = text.segments().get(0);
        int[][] before = countsBefore(bases);

        for (Kernel kernel : List.of(Kernel.vectors(), Kernel.portable(), Kernel.best())) {
            for (int query = 0; query < 6; query++) {
                int length = 1 + nearAnEdge(random, Math.min(bases.length(), PlaneKernel.MAX_NEAR_LENGTH) - 1);
                int starts = bases.length() - length + 1;
                int from = nearAnEdge(random, starts - 1);
                int to = random.nextBoolean() ? starts : from + 1 + nearAnEdge(random, starts - from - 1);
                int model = random.nextInt(starts);
                int[] pattern = bases.substring(model, model + length).chars().toArray();
                CodeCounts items = CodeCounts.of(ParikhVector.of(pattern), text.vocabulary());
                int[] distances = IntStream.range(0, starts)
                        .map(start -> distance(before, start, model, length))
                        .toArray();

                int limit = Math.max(2, distances[random.nextInt(starts)] + random.nextInt(2));
                Hits near = check(
                        new DistanceMatcher(
                                segment, items, new Tolerance(limit, false), kernel.planes(), Samples.meter()),
                        from,
                        to,
                        start -> distances[start] <= limit);
                assertThat(IntStream.range(from, to)
                                .filter(near::contains)
                                .filter(start -> near.leastDistance(start, start + 1) != distances[start]))
                        .isEmpty();

                boolean skipsRare = random.nextBoolean();
                short sum = items.sum(segment.weights());
                int[] sums = new int[bases.length() + 1];
                Arrays.setAll(
                        sums,
                        i -> i == 0
                                ? 0
                                : sums[i - 1]
                                        + segment.weights().of(segment.symbols().get(i - 1)));
                check(
                        PlaneMatcher.ofSum(segment.digits(), length, sum, skipsRare, kernel),
                        from,
                        to,
                        start -> (short) (sums[start + length] - sums[start]) == sum
                                && !(skipsRare && before[start + length][4] > before[start][4]));
            }
        }
    }

    private static Hits check(Matcher.Counting matcher, int from, int to, IntPredicate matches) {
        int[] expected = IntStream.range(from, to).filter(matches).toArray();
        Hits hits = new Hits(Allowance.UNLIMITED);
        hits.reset(from, to);
        matcher.find(from, to, hits);
        assertThat(IntStream.iterate(hits.next(from & -Long.SIZE), at -> at != Hits.NONE, at -> hits.next(at + 1))
                        .toArray())
                .isEqualTo(expected);
        assertThat(matcher.count(from, to)).isEqualTo(expected.length);
        return hits;
    }

    private static String basesWithGaps(Random random) {
        char[] bases =
                Samples.word(random, 1024 + nearAnEdge(random, 70_000), "ACGT").toCharArray();
        for (int gaps = random.nextInt(4); gaps > 0; gaps--) {
            int start = nearAnEdge(random, bases.length - 1);
            int length = 1 + random.nextInt(2) * random.nextInt(200);
            Arrays.fill(bases, start, Math.min(bases.length, start + length), 'N');
        }
        "ACGT".getChars(0, 4, bases, 500);
        return new String(bases);
    }

    private static int nearAnEdge(Random random, int most) {
        return random.nextInt(3) == 0
                ? random.nextInt(most + 1)
                : Math.min(most, EDGES[random.nextInt(EDGES.length)] * random.nextInt(1, 3) + random.nextInt(-16, 3));
    }

    private static int[][] countsBefore(String bases) {
        int[][] before = new int[bases.length() + 1][];
        before[0] = new int[LETTERS.length()];
        for (int i = 0; i < bases.length(); i++) {
            before[i + 1] = before[i].clone();
            before[i + 1][LETTERS.indexOf(bases.charAt(i))]++;
        }
        return before;
    }

    private static int distance(int[][] before, int one, int other, int length) {
        int distance = 0;
        for (int letter = 0; letter < LETTERS.length(); letter++) {
            distance += Math.abs(before[one + length][letter]
                    - before[one][letter]
                    - (before[other + length][letter] - before[other][letter]));
        }
        return distance;
    }
}
