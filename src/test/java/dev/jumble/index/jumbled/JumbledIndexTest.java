package dev.jumble.index.jumbled;

import static dev.jumble.index.IndexSamples.factors;
import static dev.jumble.index.IndexSamples.letters;
import static dev.jumble.index.IndexSamples.records;
import static dev.jumble.index.IndexSamples.text;
import static dev.jumble.index.IndexSamples.vector;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Samples;
import dev.jumble.index.IndexDefinition.Jumbled;
import dev.jumble.index.IndexDefinition.Jumbled.Construction;
import dev.jumble.index.Layers;
import dev.jumble.query.MatchBounds;
import dev.jumble.query.ParikhVector;
import dev.jumble.scan.CodeCounts;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class JumbledIndexTest {
    @Property(tries = 150)
    void bothConstructionsGiveOneIndexThatKnowsEveryVector(@ForAll long seed) {
        Random random = new Random(seed);
        String[] records = records(random, letters(random));
        Text text = text(random, records);
        Layers layers = List.of(new Layers.Auto(), new Layers.Fixed(1 + random.nextInt(30)), new Layers.Power(0.7))
                .get(random.nextInt(3));
        Integer threshold = random.nextBoolean() ? null : random.nextInt(5);

        JumbledIndex simple =
                (JumbledIndex) Samples.index(text, new Jumbled(60, layers, threshold, Construction.SIMPLE));
        JumbledIndex packed =
                (JumbledIndex) Samples.index(text, new Jumbled(60, layers, threshold, Construction.PACKED));

        // Both hold the same positions in the same places, and only the simple one has counts.
        assertThat(packed)
                .usingRecursiveComparison()
                .ignoringFields("text", "counted")
                .ignoringFieldsMatchingRegexes(".*\\.(segment|counts|lasts|large)")
                .isEqualTo(simple);
        for (int length = 1 + random.nextInt(5); length <= 60; length += 5) {
            Map<ParikhVector, List<Long>> starts = new HashMap<>();
            for (int record = 0; record < records.length; record++) {
                List<String> windows = factors(records[record], length).toList();
                for (int i = 0; i < windows.size(); i++) {
                    starts.computeIfAbsent(vector(windows.get(i)), unused -> new ArrayList<>())
                            .add(text.records().offset(record) + i);
                }
            }
            starts.forEach((vector, all) -> {
                MatchBounds counted = lookUp(simple, text, vector);
                assertThat(List.of(counted.least(), counted.most())).containsOnly((long) all.size());
                assertThat(counted.starts().get(0).from()).isEqualTo(all.get(0));
                assertThat(counted.starts().get(counted.starts().size() - 1).to() - all.get(all.size() - 1))
                        .isBetween(1L, 2L);
                assertThat(lookUp(packed, text, vector).starts().get(0).from()).isEqualTo(all.get(0));
            });
        }
    }

    private static MatchBounds lookUp(JumbledIndex index, Text text, ParikhVector vector) {
        return index.lookUp(List.of(CodeCounts.of(vector, text.vocabulary())), Samples.meter());
    }

    @Test
    void countsPastTwoBytesAreExact() {
        Text text = Samples.text(Alphabet.UNICODE, "a".repeat(65_537) + "b".repeat(200_000));
        JumbledIndex index =
                (JumbledIndex) Samples.index(text, new Jumbled(4, new Layers.Auto(), null, Construction.AUTO));
        assertThat(Stream.of("a", "aaa", "aaaa", "bb", "ab")
                        .map(word -> lookUp(index, text, vector(word)).most()))
                .containsExactly(65_537L, 65_535L, 65_534L, 199_999L, 1L);
    }

    @Test
    void vectorsAreHeavyPastTheThreshold() {
        // The layers extend the empty vector (7 occurrences), then aa (3), ab (2) and bb (1).
        JumbledIndex index = (JumbledIndex) Samples.index(
                Samples.text(Alphabet.UNICODE, "aaabbaa"), new Jumbled(3, new Layers.Fixed(2), 2, Construction.AUTO));

        assertThat(List.of(
                        (long) index.statistics().layers(),
                        index.statistics().heavyVectors(),
                        index.statistics().lightVectors()))
                .containsExactly(2L, 2L, 2L);
    }
}
