package dev.jumble.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.jumble.Samples;
import dev.jumble.index.IndexDefinition;
import dev.jumble.index.IndexDefinition.Jumbled;
import dev.jumble.index.IndexDefinition.Jumbled.Construction;
import dev.jumble.index.Layers;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Deadline;
import dev.jumble.limits.Refusal;
import dev.jumble.query.EngineName;
import dev.jumble.query.Extent;
import dev.jumble.query.Mass;
import dev.jumble.query.Match;
import dev.jumble.query.Query;
import dev.jumble.query.ReadingMode;
import dev.jumble.query.ResultKind;
import dev.jumble.query.Target;
import dev.jumble.scan.simd.Kernel;
import dev.jumble.search.SearchCase.Kind;
import dev.jumble.search.collect.Answer;
import dev.jumble.search.collect.Paging;
import dev.jumble.text.Records;
import dev.jumble.text.Region;
import dev.jumble.text.Text;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Every engine and index layout against the definitions. A new engine is one more row. */
class EngineTableTest {
    private static final SearchThreads THREADS = new SearchThreads(3);
    private static final Set<Kind> ALL = EnumSet.allOf(Kind.class);
    private static final Set<Kind> PATTERNS = EnumSet.of(Kind.EXACT, Kind.APPROXIMATE, Kind.K_ABELIAN);
    private static final Set<Kind> EXACT = EnumSet.of(Kind.EXACT);
    private static final Set<ResultKind> ANY_RESULT = EnumSet.allOf(ResultKind.class);
    private static final Set<ResultKind> LEFTMOST = EnumSet.of(ResultKind.FIRST, ResultKind.EXISTS);

    private record Row(
            EngineName engine,
            Set<Kind> kinds,
            Set<ResultKind> results,
            Function<SearchCase, List<IndexDefinition>> indexes,
            Kernel kernel) {}

    private static Row scan(EngineName engine, Set<Kind> kinds, Kernel kernel) {
        return new Row(engine, kinds, ANY_RESULT, null, kernel);
    }

    private static Stream<Row> jumbled(Layers layers) {
        return Stream.of(Construction.SIMPLE, Construction.PACKED)
                .flatMap(construction -> Stream.of(null, 0, 3, 1000)
                        .map(threshold -> new Row(
                                EngineName.JUMBLED_INDEX,
                                EXACT,
                                ANY_RESULT,
                                c -> List.of(new Jumbled(c.target().length() + 7, layers, threshold, construction)),
                                Kernel.vectors())));
    }

    private static IndexDefinition encodingFor(SearchCase c) {
        return new IndexDefinition.KEncoded(c.target() instanceof Target.KAbelian pattern ? pattern.k() : 1);
    }

    private static final List<Row> SCANS = List.of(
            scan(EngineName.AUTO, ALL, Kernel.vectors()),
            scan(EngineName.WINDOW, ALL, Kernel.vectors()),
            scan(EngineName.VECTOR, ALL, Kernel.vectors()),
            scan(EngineName.VECTOR, ALL, Kernel.portable()),
            scan(EngineName.BACKWARD, EXACT, Kernel.vectors()),
            scan(EngineName.AUTOMATON, EXACT, Kernel.vectors()),
            scan(EngineName.BAM, EXACT, Kernel.vectors()),
            new Row(EngineName.K_ENCODING, PATTERNS, ANY_RESULT, c -> List.of(encodingFor(c)), Kernel.vectors()),
            new Row(
                    EngineName.AUTO,
                    PATTERNS,
                    ANY_RESULT,
                    c -> List.of(encodingFor(c), new Jumbled(20, new Layers.Auto(), null, Construction.AUTO)),
                    Kernel.vectors()),
            new Row(
                    EngineName.BINARY_INDEX,
                    EXACT,
                    EnumSet.of(ResultKind.EXISTS),
                    c -> List.of(new IndexDefinition.Binary(null)),
                    Kernel.vectors()));

    private static final List<Row> LAYOUTS = Stream.of(
                    new Layers.Auto(),
                    new Layers.Fixed(1),
                    new Layers.Fixed(2),
                    new Layers.Fixed(5),
                    new Layers.Fixed(24),
                    new Layers.Power(0.5),
                    new Layers.Polylog())
            .flatMap(EngineTableTest::jumbled)
            .toList();

    @Property(tries = 250)
    void everyEngineGivesTheDefinitionsAnswer(@ForAll long seed) {
        Random random = new Random(seed);
        SCANS.forEach(row -> check(row, random));
    }

    /** Chunks of a few starts put an edge in nearly every window, record and run of ignored symbols. */
    @Property(tries = 200)
    void ignoreEquateAndCircularGiveTheDefinitionsAnswerInTinyChunks(@ForAll long seed) {
        Random random = new Random(seed);
        Row row = SCANS.get(0);
        SearchCase c;
        do {
            c = draw(row, List.of(Kind.values()).get(random.nextInt(Kind.values().length)), random);
        } while (!c.reading().derives());
        Granularity fine = new Granularity(1 + random.nextInt(20), 0, 0, 1 + random.nextInt(8));
        checkAnswers(row, c, indexed(row, c, random), new Searcher(row.kernel, fine), random);
    }

    @Property(tries = 15)
    void everyJumbledLayoutGivesTheDefinitionsAnswer(@ForAll long seed) {
        Random random = new Random(seed);
        LAYOUTS.forEach(row -> check(row, random));
    }

    @Property(tries = 100)
    void everyEngineTakesJustItsOwnCases(@ForAll long seed) {
        Random random = new Random(seed);
        Stream.concat(SCANS.stream(), Stream.of(LAYOUTS.get(0))).forEach(row -> {
            Kind kind = List.of(Kind.values()).get(random.nextInt(Kind.values().length));
            SearchCase c = SearchCase.random(random, kind, random.nextBoolean(), letters(row));
            assertTakenOrRefused(
                    row, c, indexed(row, c, random), random.nextBoolean() ? ResultKind.COUNT : ResultKind.EXISTS);
        });
    }

    private static void check(Row row, Random random) {
        Kind kind = List.copyOf(row.kinds).get(random.nextInt(row.kinds.size()));

        // A fine granularity makes even these short texts many blocks, and many chunks on several threads.
        Searcher searcher = new Searcher(
                row.kernel,
                random.nextBoolean()
                        ? Granularity.USUAL
                        : new Granularity(1 + random.nextInt(150), 0, 0, 1 + random.nextInt(60)));
        SearchCase c;
        IndexedText indexed;
        do {
            c = draw(row, kind, random);
            indexed = indexed(row, c, random);
        } while (!assertTakenOrRefused(row, c, indexed, row.results.iterator().next()));
        checkAnswers(row, c, indexed, searcher, random);
    }

    private static void checkAnswers(Row row, SearchCase c, IndexedText indexed, Searcher searcher, Random random) {
        Text text = c.text();
        List<Match> expected = c.expected();
        for (ResultKind result : row.results) {
            Paging paging = new Paging(
                    1 + random.nextInt(2 + expected.size()),
                    random.nextBoolean() ? Long.MAX_VALUE : 2000,
                    null,
                    true,
                    random.nextInt(2) * 7);
            Query query = c.query(result, row.engine);
            if (result == ResultKind.NEAREST) {
                if (c.ranked() != null) {
                    int limit = 1 + random.nextInt(random.nextBoolean() ? 4 : 100);
                    assertThat(answer(
                                            Searches.prepare(
                                                    searcher, indexed, query, Allowance.UNLIMITED, Samples.meter()),
                                            Searches.firstPage(limit))
                                    .matches())
                            .as(query + " in " + c.records())
                            .isEqualTo(NaiveSearch.nearest(c.ranked(), limit, text.records()));
                }
                continue;
            }
            Supplier<Search> prepared =
                    () -> Searches.prepare(searcher, indexed, query, Allowance.UNLIMITED, Samples.meter());
            Search search = prepared.get();
            Answer answer = answer(search, paging);
            String what = query + " in " + c.records();
            assertThat(answer.engine())
                    .as(what)
                    .isNotEqualTo(EngineName.AUTO)
                    .matches(ran -> row.engine == EngineName.AUTO || ran == row.engine);
            assertThat(answer.count())
                    .as(what)
                    .isEqualTo(LEFTMOST.contains(result) ? Math.min(1, expected.size()) : expected.size());
            if (result == ResultKind.FIRST) {
                assertThat(answer.matches()).as(what).isEqualTo(expected.subList(0, Math.min(1, expected.size())));
            }
            if (!LEFTMOST.contains(result) && paging.bins() > 0) {
                for (int bin = 0; bin < answer.histogram().bins(); bin++) {
                    Region stretch = answer.histogram().bin(bin);
                    assertThat(answer.histogram().count(bin))
                            .as(what)
                            .isEqualTo(expected.stream()
                                    .filter(m -> m.start() >= stretch.from() && m.start() < stretch.to())
                                    .count());
                }
            }
            if (result == ResultKind.MATCHES) {
                List<Match> listed = new ArrayList<>(answer.matches());
                while (answer.next() != null) {
                    answer = answer(
                            random.nextBoolean() ? search : prepared.get(),
                            new Paging(paging.limit(), paging.maxSymbols(), answer.next(), true, 0));
                    assertThat(answer.count()).isEqualTo(expected.size());
                    assertThat(answer.matches().size()).isBetween(1, paging.limit());
                    listed.addAll(answer.matches());
                }
                assertThat(listed).as(what).isEqualTo(expected);
            }
        }
    }

    private static SearchCase draw(Row row, Kind kind, Random random) {
        boolean wholeText = row.engine == EngineName.JUMBLED_INDEX || row.engine == EngineName.BINARY_INDEX;
        return SearchCase.random(
                random, kind, wholeText || (row.indexes != null && random.nextBoolean()), letters(row));
    }

    private static String letters(Row row) {
        return row.engine == EngineName.BINARY_INDEX ? "01" : null;
    }

    private static IndexedText indexed(Row row, SearchCase c, Random random) {
        Text text = c.text();
        List<IndexDefinition> definitions = row.indexes == null ? List.of() : row.indexes.apply(c);
        return new IndexedText(
                text,
                definitions.stream()
                        .filter(definition -> !(definition instanceof IndexDefinition.KEncoded encoded)
                                || encoded.k() <= text.records().longest())
                        .map(definition -> Samples.index(text, definition))
                        .map(index -> random.nextBoolean() ? index : Samples.reread(text, index, Allowance.UNLIMITED))
                        .toList());
    }

    /** Holds an engine to {@link #mustTake} both ways, and returns whether it takes the case. */
    private static boolean assertTakenOrRefused(Row row, SearchCase c, IndexedText indexed, ResultKind result) {
        Query query = c.query(result, row.engine);
        boolean mustTake = mustTake(c.text(), query);
        Refusal refusal = catchThrowableOfType(
                Refusal.class,
                () -> Searches.prepare(new Searcher(row.kernel), indexed, query, Allowance.UNLIMITED, Samples.meter()));
        assertThat(refusal == null ? null : refusal.code())
                .as(() -> query + " in " + c.records())
                .isEqualTo(mustTake ? null : Refusal.Code.ENGINE_NOT_APPLICABLE);
        return mustTake;
    }

    /** Which engine takes which query, given its index. Where nothing is left to read, none is asked, so none refuses. */
    private static boolean mustTake(Text text, Query query) {
        Target target = query.target();

        boolean exact =
                target instanceof Target.Abelian letters && letters.tolerance().maxDistance() < 2;
        boolean ofAllAsStored =
                query.region().length() == text.length() && query.reading().equals(ReadingMode.PLAIN);
        return leavesNothing(text, query)
                || switch (query.engine()) {
                    case AUTO, WINDOW -> true;
                    case VECTOR -> exact || vectorMustTake(text, query);
                    case BACKWARD, AUTOMATON, BAM -> exact;
                    case K_ENCODING ->
                        !query.reading().derives()
                                && (target instanceof Target.KAbelian pattern
                                        ? pattern.k() <= text.records().longest()
                                        : target instanceof Target.Abelian);
                    case JUMBLED_INDEX -> exact && ofAllAsStored;
                    case BINARY_INDEX -> exact && ofAllAsStored && query.result() == ResultKind.EXISTS;
                };
    }

    /** Beyond exact counts. No case here has windows so long that it would refuse them for that. */
    private static boolean vectorMustTake(Text text, Query query) {
        Target target = query.target();
        if (target instanceof Target.Abelian near) {
            boolean ofAboutFourLetters = text.segments().stream().allMatch(segment -> segment.digits() != null);
            return (ofAboutFourLetters || query.reading().changesLetters())
                    && !near.tolerance().sameSupport();
        }
        if (target instanceof Target.KAbelian pattern) {
            return !pattern.extended()
                    || (pattern.tolerance().maxDistance() < 2 && pattern.length() - pattern.k() + 1 >= 16);
        }
        if (target instanceof Mass mass) {
            return text.vocabulary().size() <= 256
                    && mass.most() - mass.least() <= mass.table().lightest() / 8;
        }
        return true;
    }

    /** Whether a query with ignore, equate or circular keeps no symbol of its region, or wants a whole record and keeps one outside. */
    private static boolean leavesNothing(Text text, Query query) {
        Region region = query.region();
        LongPredicate kept = at ->
                !query.reading().ignored().contains(text.vocabulary().letter(text.codes(new Region(at, at + 1))[0]));
        Records records = text.records();
        int record = records.at(region.from());
        return query.reading().derives()
                && (LongStream.range(region.from(), region.to()).noneMatch(kept)
                        || (query.reading().extent() == Extent.WHOLE
                                && LongStream.range(records.offset(record), records.offset(record + 1))
                                        .filter(at -> at < region.from() || at >= region.to())
                                        .anyMatch(kept)));
    }

    private static Answer answer(Search search, Paging paging) {
        try (SearchThreads.Seat seat = THREADS.take(Deadline.never())) {
            return search.begin(paging, seat).finish();
        }
    }
}
