package dev.jumble.index.binary;

import static dev.jumble.index.IndexSamples.factors;
import static dev.jumble.index.IndexSamples.records;
import static dev.jumble.index.IndexSamples.text;
import static dev.jumble.index.IndexSamples.vector;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Samples;
import dev.jumble.index.IndexDefinition;
import dev.jumble.index.IndexSamples;
import dev.jumble.query.ParikhVector;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BinaryIndexTest {
    @Property(tries = 100)
    void theBinaryIndexKnowsTheGapsBetweenRecords(@ForAll long seed) {
        Random random = new Random(seed);
        String[] records = Stream.of("00000001", "01", "11111110", "1")
                .filter(unused -> random.nextInt(4) > 0)
                .map(bias -> Samples.word(random, 1 + random.nextInt(50), bias))
                .toArray(String[]::new);
        if (records.length == 0) {
            return;
        }
        BinaryIndex index = (BinaryIndex) Samples.index(text(random, records), new IndexDefinition.Binary(null));

        for (int m = 1; m <= 51; m++) {
            int length = m;
            Set<ParikhVector> present = Stream.of(records)
                    .flatMap(record -> factors(record, length))
                    .map(IndexSamples::vector)
                    .collect(Collectors.toSet());
            for (int ones = 0; ones <= m; ones++) {
                ParikhVector vector = vector("1".repeat(ones) + "0".repeat(m - ones));
                assertThat(index.occurs(vector)).isEqualTo(present.contains(vector));
            }
        }
    }
}
