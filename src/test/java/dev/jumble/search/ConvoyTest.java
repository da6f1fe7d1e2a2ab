package dev.jumble.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Samples;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Deadline;
import dev.jumble.query.EngineName;
import dev.jumble.query.Merge;
import dev.jumble.query.Query;
import dev.jumble.query.ReadingMode;
import dev.jumble.query.ResultKind;
import dev.jumble.query.Strand;
import dev.jumble.query.Target;
import dev.jumble.query.Tolerance;
import dev.jumble.scan.simd.Kernel;
import dev.jumble.search.collect.Answer;
import dev.jumble.search.collect.Paging;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Region;
import dev.jumble.text.Segment;
import dev.jumble.text.Text;
import dev.jumble.text.build.TextBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ConvoyTest {
    private static final SearchThreads THREADS = new SearchThreads(2);
    private static final Searcher SEARCHER = new Searcher(Kernel.vectors());

    /** The window engine is the reference: it takes no part in convoys, and the table of engines holds it to the definitions. */
    @Property(tries = 12)
    void scansSideBySideAnswerAsEachDoesAlone(@ForAll long seed) {
        Random random = new Random(seed);
        String[] records = Stream.of(6 * Convoy.STRETCH - 7, 0, 3 * Convoy.STRETCH + random.nextInt(999))
                .map(length -> Samples.word(random, length, "ACGT"))
                .toArray(String[]::new);
        Text text = Samples.text(
                new TextBuilder(Allowance.UNLIMITED, random.nextBoolean() ? Segment.MAX_LENGTH : 6 * Convoy.STRETCH),
                Alphabet.DNA,
                records);
        IndexedText indexed = new IndexedText(text, List.of());

        try (SearchThreads.Seat seat = THREADS.take(Deadline.never())) {
            List<Run<?>> convoy = new ArrayList<>();
            List<Answer> alone = new ArrayList<>();
            for (int i = 0; i < 12; i++) {
                int start = random.nextInt(2 * Convoy.STRETCH);
                int[] pattern = records[2 * random.nextInt(2)]
                        .substring(start, start + 1 + random.nextInt(120))
                        .codePoints()
                        .toArray();
                pattern[0] = "ACGT".charAt(random.nextInt(4));
                Target target = Target.pattern(pattern, 1 + random.nextInt(2), false, Tolerance.EXACT);
                Strand strand = List.of(Strand.values()).get(random.nextInt(3));
                ResultKind result = List.of(ResultKind.values()).get(i % 4);
                Merge merge = random.nextInt(3) == 0 ? Merge.OVERLAPPING : null;
                Paging paging = Searches.firstPage(1 + random.nextInt(Convoy.LONGEST_PAGE));
                Function<EngineName, Search> by = engine -> Searches.prepare(
                        SEARCHER,
                        indexed,
                        new Query(target, strand, Region.all(text), result, merge, engine, ReadingMode.PLAIN),
                        Allowance.UNLIMITED,
                        seat.meter());
                Search scan = by.apply(EngineName.VECTOR);
                assertThat(scan.suitsConvoy(paging.limit())).isTrue();
                convoy.add(scan.begin(paging, seat));
                alone.add(by.apply(EngineName.WINDOW).begin(paging, seat).finish());
            }

            Convoy.drive(text, convoy);

            assertThat(convoy.stream().map(Run::finish).map(ConvoyTest::content))
                    .containsExactlyElementsOf(
                            alone.stream().map(ConvoyTest::content).toList());
        }
    }

    private static List<Object> content(Answer answer) {
        return Arrays.asList(answer.count(), answer.matches(), answer.next());
    }
}
