package dev.jumble.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Samples;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Deadline;
import dev.jumble.query.EngineName;
import dev.jumble.query.Extent;
import dev.jumble.query.Match;
import dev.jumble.query.Query;
import dev.jumble.query.ReadingMode;
import dev.jumble.query.RegionSet;
import dev.jumble.query.ResultKind;
import dev.jumble.query.Strand;
import dev.jumble.query.Target;
import dev.jumble.query.Tolerance;
import dev.jumble.scan.simd.Kernel;
import dev.jumble.search.collect.Answer;
import dev.jumble.search.collect.Paging;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Records;
import dev.jumble.text.Region;
import dev.jumble.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RegionSetTest {
    private static final SearchThreads THREADS = new SearchThreads(3);

    @Property(tries = 900)
    void aSearchInRegionsHasTheMatchesThatLieInsideOne(@ForAll long seed, @ForAll SearchCase.Kind kind) {
        Random random = new Random(seed);
        SearchCase sample = Stream.generate(() -> SearchCase.random(random, kind, false, null))
                .filter(one -> one.merge() == null
                        && one.region().length() == one.text().length()
                        && one.reading().extent() != Extent.CIRCULAR)
                .findFirst()
                .orElseThrow();
        Records records = sample.text().records();
        List<Region> regions = random.ints(random.nextInt(7), 0, records.count())
                .mapToObj(record -> {
                    long end = random.nextInt(4) == 0
                            ? records.length(record)
                            : random.nextInt(records.length(record) + 1);
                    return Region.inRecord(records, record, random.nextInt(4) == 0 ? 0 : random.nextLong(end + 1), end);
                })
                .toList();
        List<Match> expected = sample.expected().stream()
                .filter(match -> regions.stream()
                        .anyMatch(region -> region.from() <= match.start() && match.end() <= region.to()))
                .toList();
        Query query = new Query(
                sample.target(),
                sample.strand(),
                sample.region(),
                ResultKind.MATCHES,
                null,
                random.nextBoolean() ? EngineName.AUTO : EngineName.WINDOW,
                sample.reading(),
                new RegionSet(regions.size(), regions::get, Allowance.UNLIMITED));
        Searcher searcher = new Searcher(
                Kernel.portable(), random.nextBoolean() ? Granularity.USUAL : new Granularity(64, 1, 1, 32));

        List<Match> found = new ArrayList<>();
        try (SearchThreads.Seat seat = THREADS.take(Deadline.never())) {
            Search search = Searches.prepare(
                    searcher, new IndexedText(sample.text(), List.of()), query, Allowance.UNLIMITED, seat.meter());
            Paging.Resume next = null;
            do {
                Answer page = search.begin(new Paging(1 + random.nextInt(50), Long.MAX_VALUE, next, true, 0), seat)
                        .finish();
                assertThat(page.count()).isEqualTo(expected.size());
                found.addAll(page.matches());
                next = page.next();
            } while (next != null);
        }
        assertThat(found).isEqualTo(expected);
    }

    @Test
    void theWorkFollowsTheRegionsAndNotTheText() {
        Text text = Samples.text(Alphabet.DNA, Samples.genome(new Random(1), 2_000_000, "ACGT"));
        Query query = new Query(
                Target.pattern("GATTACA".chars().toArray(), 1, false, Tolerance.EXACT),
                Strand.BOTH,
                Region.all(text),
                ResultKind.COUNT,
                null,
                EngineName.AUTO,
                ReadingMode.PLAIN,
                new RegionSet(20, i -> new Region(100_000L * i, 100_000L * i + 500), Allowance.UNLIMITED));
        try (SearchThreads one = new SearchThreads(1);
                SearchThreads.Seat seat = one.take(Deadline.never())) {
            Answer answer = Searches.prepare(
                            new Searcher(Kernel.portable()),
                            new IndexedText(text, List.of()),
                            query,
                            Allowance.UNLIMITED,
                            seat.meter())
                    .begin(Searches.firstPage(1), seat)
                    .finish();
            assertThat(answer.count()).isPositive();
            assertThat(seat.meter().spent()).isLessThan(20_000);
        }
    }
}
