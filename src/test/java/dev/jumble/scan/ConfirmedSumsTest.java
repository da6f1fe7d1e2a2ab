package dev.jumble.scan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Samples;
import dev.jumble.limits.Allowance;
import dev.jumble.query.Hits;
import dev.jumble.query.Matcher;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Segment;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ConfirmedSumsTest {
    private int tests;

    @Property(tries = 200)
    void chainsOfCandidatesGetTheVerdictsOfSingleWindows(@ForAll long seed) {
        Random random = new Random(seed);
        boolean bases = random.nextInt(4) > 0;
        List<String> units = List.of(
                "A",
                "A",
                "N",
                "N",
                "R",
                "C",
                "T",
                "G",
                "AC",
                "CAG",
                "C".repeat(32) + "A".repeat(32),
                "T" + "A".repeat(31),
                bases ? "N" : "LMEFKPQ");
        StringBuilder text = new StringBuilder();
        while (text.length() < 4000) {
            String unit = units.get(random.nextInt(units.size()));
            text.append(unit.repeat(1 + random.nextInt(1 + 300 / unit.length())));
        }
        Segment segment = Samples.text(bases ? Alphabet.DNA : Alphabet.PROTEIN, text.toString())
                .segments()
                .get(0);
        int length = 1 + random.nextInt(random.nextBoolean() ? 70 : 600);
        int starts = segment.length() - length + 1;
        int model = random.nextInt(starts);
        int from = random.nextInt(model + 1);
        int to = random.nextInt(model, starts) + 1;
        assertThat(matches(segment, model, length, from, to))
                .isEqualTo(IntStream.range(from, to)
                        .filter(start -> areAlike(segment, start, model, length))
                        .toArray());
    }

    @Test
    void aRunTakesOneTest() {
        for (String unit : List.of("A", "N", "CAG")) {
            Segment segment = Samples.text(Alphabet.DNA, "ACGT" + unit.repeat(20_000))
                    .segments()
                    .get(0);
            tests = 0;
            assertThat(matches(segment, 4, 5001, 4, 10_004)).hasSize(10_000);
            assertThat(tests).isEqualTo(1);
        }
    }

    private int[] matches(Segment segment, int model, int length, int from, int to) {
        short sum = segment.sum(model, model + length);
        WindowTest hasSum = start -> segment.sum(start, start + length) == sum ? 0 : WindowTest.NO_MATCH;
        Matcher matcher = new ConfirmedSums(segment, length, hasSum.everywhere(), start -> {
            tests++;
            return areAlike(segment, start, model, length) ? 0 : WindowTest.NO_MATCH;
        });
        Hits hits = new Hits(Allowance.UNLIMITED);
        hits.reset(0, to);
        matcher.find(from, to, hits);
        return IntStream.iterate(hits.next(0), at -> at != Hits.NONE, at -> hits.next(at + 1))
                .toArray();
    }

    private static boolean areAlike(Segment segment, int start, int model, int length) {
        int[] surplus = new int[32];
        for (int i = 0; i < length; i++) {
            surplus[segment.symbols().get(start + i)]++;
            surplus[segment.symbols().get(model + i)]--;
        }
        return IntStream.of(surplus).allMatch(count -> count == 0);
    }
}
