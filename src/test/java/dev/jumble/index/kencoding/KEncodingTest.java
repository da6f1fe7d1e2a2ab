package dev.jumble.index.kencoding;

import static dev.jumble.index.IndexSamples.factors;
import static dev.jumble.index.IndexSamples.letters;
import static dev.jumble.index.IndexSamples.records;
import static dev.jumble.index.IndexSamples.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Samples;
import dev.jumble.index.IndexDefinition;
import dev.jumble.text.Region;
import dev.jumble.text.Text;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class KEncodingTest {
    @Property(tries = 300)
    void ranksAreLexicographicAmongTheFactorsOfAllRecords(@ForAll long seed) {
        Random random = new Random(seed);
        String[] records = records(random, letters(random));
        int k = 1 + random.nextInt(Math.min(records[0].length(), random.nextBoolean() ? 4 : 70));
        Text text = text(random, records);
        List<String> sorted = Stream.of(records)
                .flatMap(record -> factors(record, k))
                .distinct()
                .sorted()
                .toList();

        KEncoding encoding = (KEncoding) Samples.index(text, new IndexDefinition.KEncoded(k));

        assertThat(encoding.statistics().distinctFactors()).isEqualTo((long) sorted.size());
        for (int record = 0; record < records.length; record++) {
            assertThat(encoding.ranks(Region.inRecord(text, "r" + record, null, null)))
                    .isEqualTo(factors(records[record], k)
                            .mapToLong(factor -> sorted.indexOf(factor) + 1)
                            .toArray());
        }
    }
}
