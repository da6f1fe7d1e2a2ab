package dev.jumble.scan.mass;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Samples;
import dev.jumble.limits.Allowance;
import dev.jumble.query.Hits;
import dev.jumble.query.Mass;
import dev.jumble.query.Spans;
import dev.jumble.scan.simd.Kernel;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The table of engines has texts of less than a batch. Here the lengths that can match change from batch to batch. */
class MassFilterTest {
    private static final String WEIGHED = "GASVLKFW";
    private static final double MILLION = 1e6;

    @Property(tries = 100)
    void itFindsEveryWindowWithinTheBounds(@ForAll long seed) {
        Random random = new Random(seed);
        long[] weights = new long[128];
        Map<Integer, Double> table = new HashMap<>();
        WEIGHED.chars().forEach(letter -> {
            weights[letter] = random.nextInt(50_000_000, 190_000_000);
            table.put(letter, weights[letter] / MILLION);
        });
        StringBuilder letters = new StringBuilder();
        while (letters.length() < 100_000) {
            String some = WEIGHED.substring(random.nextInt(WEIGHED.length())) + (random.nextInt(9) == 0 ? "X" : "");
            letters.append(Samples.word(random, 1 + random.nextInt(random.nextBoolean() ? 100 : 40_000), some));
        }
        int size = 1 + random.nextInt(70);
        int planted = random.nextBoolean() ? letters.length() - size : random.nextInt(letters.length() - size);
        long own = letters.substring(planted, planted + size)
                .chars()
                .mapToLong(letter -> weights[letter])
                .sum();
        long tolerance = random.nextInt(3) * (long) random.nextInt(100_000);
        long value = Math.max(tolerance + 1, own + random.nextInt(-1, 2) * tolerance);
        Mass mass = Samples.mass(value / MILLION, tolerance / MILLION, 0, table);
        List<List<Integer>> expected = new ArrayList<>();
        for (int start = 0; start < letters.length(); start++) {
            long sum = 0;
            for (int end = start;
                    end < letters.length() && letters.charAt(end) != 'X' && sum <= value + tolerance;
                    end++) {
                sum += weights[letters.charAt(end)];
                if (Math.abs(sum - value) <= tolerance) {
                    expected.add(List.of(start, end + 1));
                }
            }
        }

        assertThat(found(Samples.text(Alphabet.PROTEIN, letters.toString()), mass, random))
                .isEqualTo(expected);
    }

    private static List<List<Integer>> found(Text text, Mass mass, Random random) {
        MassFilter filter = new MassFilter(
                mass,
                text.segments().get(0),
                text.vocabulary(),
                random.nextBoolean() ? Kernel.vectors() : Kernel.portable(),
                Samples.meter(),
                Allowance.UNLIMITED);
        List<List<Integer>> found = new ArrayList<>();
        Hits hits = new Hits(Allowance.UNLIMITED);
        for (int from = 0, to; from < text.length(); from = to) {
            to = (int) Math.min(text.length(), from + 1 + random.nextInt(Hits.MOST_STARTS));
            hits.reset(from, to);
            filter.find(from, to, hits);
            Spans spans = hits.spans();
            for (int i = 0; i < spans.size(); i++) {
                for (int end = spans.firstEnd(i); end <= spans.lastEnd(i); end++) {
                    found.add(List.of(spans.start(i), end));
                }
            }
        }
        return found;
    }
}
