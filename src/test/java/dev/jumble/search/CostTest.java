package dev.jumble.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jumble.CountingAllowance;
import dev.jumble.Samples;
import dev.jumble.formula.Parser;
import dev.jumble.index.IndexDefinition;
import dev.jumble.index.IndexDefinition.Jumbled;
import dev.jumble.index.IndexDefinition.Jumbled.Construction;
import dev.jumble.index.Layers;
import dev.jumble.index.TextIndex;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Deadline;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Progress;
import dev.jumble.limits.Refusal;
import dev.jumble.query.Composition;
import dev.jumble.query.EngineName;
import dev.jumble.query.Extent;
import dev.jumble.query.Letters;
import dev.jumble.query.Query;
import dev.jumble.query.ReadingMode;
import dev.jumble.query.ResultKind;
import dev.jumble.query.Strand;
import dev.jumble.query.Target;
import dev.jumble.query.Tolerance;
import dev.jumble.scan.simd.Kernel;
import dev.jumble.search.collect.Paging;
import dev.jumble.search.collect.Tally;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Region;
import dev.jumble.text.Text;
import it.unimi.dsi.fastutil.ints.IntList;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds each engine and index to its stated bound, by the steps that it spends and the bytes that it charges on a text and
 * on one ten times as long. The window grows with the text, so that a cost of n times m shows as a hundredfold.
 */
class CostTest {
    private static final SearchThreads THREADS = new SearchThreads(1);
    private static final int SHORT = 20_000;
    private static final String PROTEIN = "ACDEFGHIKLMNPQRSTVWY";

    /** Small blocks make a cost for each block show on short texts. */
    private static final Searcher SEARCHER = new Searcher(Kernel.vectors(), new Granularity(256, 10_000, 16, 1 << 12));

    private enum Kind {
        RANDOM,
        MANY_LETTERS,
        ONE_LETTER,
        PERIODIC;

        String letters(int n) {
            return switch (this) {
                case RANDOM -> word(n, "ACGT");
                case MANY_LETTERS -> word(n, PROTEIN);
                case ONE_LETTER -> "A".repeat(n);
                case PERIODIC -> "ACGTT".repeat(n / 5);
            };
        }
    }

    private record Cost(long steps, long bytes) {}

    private static String word(int length, String letters) {
        StringBuilder word = new StringBuilder();
        new Random(1).ints(length, 0, letters.length()).forEach(i -> word.append(letters.charAt(i)));
        return word.toString();
    }

    private static Target pattern(String letters, int k, boolean extended, int maxDistance) {
        return Target.pattern(letters.chars().toArray(), k, extended, new Tolerance(maxDistance, false));
    }

    /** The cost of all pages of a search that is prepared once. */
    private static Cost cost(Text text, List<TextIndex> indexes, Query query) {
        CountingAllowance memory = new CountingAllowance();
        try (SearchThreads.Seat seat = THREADS.take(Deadline.never())) {
            Search search = Searches.prepare(SEARCHER, new IndexedText(text, indexes), query, memory, seat.meter());
            Paging.Resume next = null;
            do {
                next = search.begin(new Paging(1000, Long.MAX_VALUE, next, true, 0), seat)
                        .finish()
                        .next();
            } while (next != null);
            return new Cost(seat.meter().spent(), memory.peak());
        }
    }

    private static Query query(Text text, Target target, ResultKind result, EngineName engine) {
        return new Query(target, Strand.FORWARD, Region.all(text), result, null, engine, ReadingMode.PLAIN);
    }

    /** Linear: no more than twenty times the cost, where a cost of under one for each symbol counts as one. */
    private static void assertLinear(String what, IntFunction<Cost> cost) {
        Cost small = cost.apply(SHORT);
        Cost large = cost.apply(10 * SHORT);
        assertThat(large.steps).as("steps of " + what).isLessThan(20 * Math.max(SHORT, small.steps));
        assertThat(large.bytes).as("bytes of " + what).isLessThan(20 * Math.max(SHORT, small.bytes) + (4 << 20));
    }

    @ParameterizedTest
    @CsvSource({"1,false,0", "1,false,4", "2,false,0", "3,true,6", "0,false,0", "0,true,0", "0,false,4"})
    void listingAPatternIsLinearOnAnyTextWithAnyEngineThatAutoMayTake(int givenK, boolean extended, int maxDistance) {
        for (Kind kind : Kind.values()) {
            for (EngineName engine : List.of(EngineName.AUTO, EngineName.WINDOW, EngineName.K_ENCODING)) {
                assertLinear(engine + " on " + kind, n -> {
                    String letters = kind.letters(n);
                    Text text = Samples.text(Alphabet.PROTEIN, letters);
                    int k = givenK == 0 ? n / 20 : givenK;
                    List<TextIndex> indexes = engine == EngineName.K_ENCODING
                            ? List.of(Samples.index(text, new IndexDefinition.KEncoded(k)))
                            : List.of();
                    String piece = letters.substring(0, n / 10);
                    return cost(
                            text,
                            indexes,
                            query(text, pattern(piece, k, extended, maxDistance), ResultKind.MATCHES, engine));
                });
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void compositionsAndMassesAreLinear(Kind kind) {
        Map<Integer, Double> weights =
                PROTEIN.chars().boxed().collect(Collectors.toMap(letter -> letter, letter -> 1.0));
        List<IntFunction<Target>> targets = List.of(
                n -> new Composition(n / 10, Composition.range(IntList.of('A', 'C'), n / 40, n)),
                n -> new Composition(
                        n / 10,
                        Parser.condition(
                                "A > C and word(AC) > 9 or entropy(3) < 5 and distinct(20) > 7",
                                "where",
                                new Letters(Samples.text(Alphabet.PROTEIN, "A")).spelling())),
                n -> Samples.mass(n / 10.0, 0.5, 0, weights));
        for (IntFunction<Target> target : targets) {
            assertLinear(target.apply(SHORT).getClass().getSimpleName(), n -> {
                Text text = Samples.text(Alphabet.PROTEIN, kind.letters(n));
                return cost(text, List.of(), query(text, target.apply(n), ResultKind.MATCHES, EngineName.AUTO));
            });
        }
    }

    /** Each window is read for a part of its length before it fails, and the jump is longer than a block. */
    @ParameterizedTest
    @CsvSource({"WINDOW,2", "BACKWARD,0", "AUTOMATON,0", "BAM,0"})
    void aJumpOutlastsItsBlock(EngineName engine, int maxDistance) {
        assertLinear(engine.name(), n -> {
            Text text = Samples.text(Alphabet.PROTEIN, word(n, "ACGT"));
            String skewed = "A".repeat(7 * n / 20) + "CGT".repeat(n / 20);
            return cost(text, List.of(), query(text, pattern(skewed, 1, false, maxDistance), ResultKind.COUNT, engine));
        });
    }

    @ParameterizedTest
    @CsvSource({"WINDOW,2", "BACKWARD,0", "AUTOMATON,0", "BAM,0"})
    void aDeadlineIsKeptInsideOneWindow(EngineName engine, int maxDistance) {
        Text text = Samples.text(Alphabet.PROTEIN, "A".repeat(1_000_000));
        Query query = query(text, pattern("A".repeat(1_000_000), 1, false, maxDistance), ResultKind.COUNT, engine);
        Meter expired = Deadline.after(Duration.ZERO).meter();
        Search search =
                Searches.prepare(SEARCHER, new IndexedText(text, List.of()), query, Allowance.UNLIMITED, expired);
        assertThatThrownBy(() -> search.sweep(0).run(0, 1, Tally.counting(null), expired))
                .isInstanceOf(Refusal.class);
        assertThat(expired.spent()).isLessThan(3 * Meter.STEPS_BETWEEN_CHECKS);
    }

    /** The second pattern's factors are in the text and not by turns, so the text never goes on as it does. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aKEncodingEncodesAPatternInLinearTime(boolean byTurns) {
        assertLinear("encoding", n -> {
            int k = n / 4;
            String letters = byTurns ? "AC".repeat(k / 2) + "G".repeat(n - k) : word(n, "ACGT");
            String piece = byTurns ? "AC".repeat(k) : letters.substring(0, k) + "N" + letters.substring(k + 1, 2 * k);
            Text text = Samples.text(Alphabet.DNA, letters + "N");
            return cost(
                    text,
                    List.of(Samples.index(text, new IndexDefinition.KEncoded(k))),
                    query(text, pattern(piece, k, true, 0), ResultKind.EXISTS, EngineName.K_ENCODING));
        });
    }

    @ParameterizedTest
    @CsvSource({"ACGTACGTACGT,COUNT", "ACGTACGTACGT,EXISTS", "WWW,MATCHES", "AWC,MATCHES", "AWC,FIRST"})
    void aJumbledIndexCountsAndListsASingleMatchWithNoScan(String letters, ResultKind result) {
        for (int n : new int[] {SHORT, 10 * SHORT}) {
            Text text = Samples.text(Alphabet.PROTEIN, word(n, "ACGT") + "GAWCG" + word(n, "ACGT"));
            TextIndex index = Samples.index(text, new Jumbled(12, new Layers.Auto(), null, Construction.AUTO));
            assertThat(cost(text, List.of(index), query(text, pattern(letters, 1, false, 0), result, EngineName.AUTO))
                            .steps)
                    .isLessThan(100);
        }
    }

    @Test
    void aListingReadsFromTheFirstMatchToTheLast() {
        String filler = word(SHORT, "ACGT");
        Text text = Samples.text(Alphabet.PROTEIN, filler.repeat(4) + "WW" + filler + "WW" + filler.repeat(4));
        TextIndex index = Samples.index(text, new Jumbled(4, new Layers.Auto(), null, Construction.AUTO));
        assertThat(cost(
                                text,
                                List.of(index),
                                query(text, pattern("WW", 1, false, 0), ResultKind.MATCHES, EngineName.AUTO))
                        .steps)
                .isBetween((long) SHORT, SHORT + text.length() / 200);
    }

    static Stream<IndexDefinition> definitions() {
        return Stream.of(
                new IndexDefinition.KEncoded(3),
                new IndexDefinition.KEncoded(1000),
                new IndexDefinition.Binary(16),
                new Jumbled(16, new Layers.Fixed(4), null, Construction.SIMPLE),
                new Jumbled(16, new Layers.Fixed(4), null, Construction.PACKED));
    }

    @ParameterizedTest
    @MethodSource("definitions")
    void aBuildIsLinearInTheText(IndexDefinition definition) {
        for (Kind kind : Kind.values()) {
            assertLinear(definition.id() + " of " + kind, n -> {
                String letters = kind.letters(n);
                Text text = Samples.text(
                        Alphabet.PROTEIN,
                        definition instanceof IndexDefinition.Binary ? letters.replaceAll("[^A]", "C") : letters);
                CountingAllowance memory = new CountingAllowance();
                Progress progress = new Progress();
                definition.plan(text, Long.MAX_VALUE).builder().build(memory, progress);
                return new Cost(progress.steps(), memory.peak());
            });
        }
    }

    /** Theorem 3.8: a layer holds about n entries, however wide it is. */
    @ParameterizedTest
    @ValueSource(ints = {4, 16, 64})
    void aLayerOfAnyWidthHoldsAboutAnEntryForEachSymbol(int width) {
        for (String letters : List.of("ACGT", PROTEIN)) {
            Text text = Samples.text(Alphabet.PROTEIN, word(SHORT, letters));
            TextIndex index = Samples.index(text, new Jumbled(63, new Layers.Fixed(width), null, Construction.AUTO));
            assertThat(index.memoryBytes()).isLessThan(16L * SHORT * (64 / width));
        }
    }

    @Test
    void autoSpendsLittleMemoryWhereALookupSavesLittle() {
        Text text = Samples.text(Alphabet.PROTEIN, word(5 * SHORT, PROTEIN));
        assertThat(Samples.index(text, new Jumbled(64, new Layers.Auto(), null, Construction.AUTO))
                        .memoryBytes())
                .isLessThan(40 * text.length());
    }

    @ParameterizedTest
    @CsvSource({"1,10", "3,10", "3,1000", "12,10"})
    void theNearestWindowsCostLinearTimeAndNoMemoryForEachWindow(int k, int limit) {
        for (Kind kind : Kind.values()) {
            assertLinear("nearest on " + kind, n -> {
                String letters = kind.letters(n);
                Text text = Samples.text(Alphabet.PROTEIN, letters);
                Query query = query(
                        text,
                        pattern(letters.substring(1, n / 100) + "C", k, true, Integer.MAX_VALUE),
                        ResultKind.NEAREST,
                        EngineName.AUTO);
                CountingAllowance memory = new CountingAllowance();
                try (SearchThreads.Seat seat = THREADS.take(Deadline.never())) {
                    Searches.prepare(SEARCHER, new IndexedText(text, List.of()), query, memory, seat.meter())
                            .begin(Searches.firstPage(limit), seat)
                            .finish();
                    assertThat(memory.peak()).isLessThan(1 << 20);
                    return new Cost(seat.meter().spent(), memory.peak());
                }
            });
        }
    }

    static Stream<ReadingMode> readings() {
        return Stream.of(
                new ReadingMode(IntList.of('N'), List.of(), Extent.ANY),
                new ReadingMode(IntList.of('T'), List.of(), Extent.CIRCULAR),
                new ReadingMode(IntList.of(), List.of(IntList.of('A', 'G')), Extent.ANY),
                new ReadingMode(IntList.of(), List.of(), Extent.CIRCULAR));
    }

    @ParameterizedTest
    @MethodSource("readings")
    void aDerivedReadingTakesNoMoreMemoryOnALongerTextAndStopsAtItsFirstMatch(ReadingMode reading) {
        BiFunction<Text, ResultKind, Cost> cost = (text, result) -> cost(
                text,
                List.of(),
                new Query(
                        pattern("ACCG", 1, false, 0),
                        Strand.BOTH,
                        Region.all(text),
                        result,
                        null,
                        EngineName.AUTO,
                        reading));
        String part = word(SHORT, "ACGT") + "N".repeat(100);
        Text small = Samples.text(Alphabet.DNA, part.repeat(25));
        Text large = Samples.text(Alphabet.DNA, part.repeat(100));
        long bytes = cost.apply(small, ResultKind.COUNT).bytes;
        assertThat(cost.apply(large, ResultKind.COUNT).bytes).isLessThan(bytes + bytes / 10);
        assertThat(cost.apply(large, ResultKind.FIRST).steps).isLessThan(SHORT);
    }

    @Test
    void searchesThatReadATextAlikeShareItsChunks() {
        Text text = Samples.text(Alphabet.DNA, word(SHORT, "ACGT"));
        ReadingMode reading = new ReadingMode(IntList.of(), List.of(IntList.of('A', 'G')), Extent.CIRCULAR);
        DerivedTexts shared = new DerivedTexts(Allowance.UNLIMITED);
        long[] steps = Stream.of("ACCT", "CTT")
                .mapToLong(letters -> {
                    Query query = new Query(
                            pattern(letters, 1, false, 0),
                            Strand.FORWARD,
                            Region.all(text),
                            ResultKind.COUNT,
                            null,
                            EngineName.AUTO,
                            reading);
                    try (SearchThreads.Seat seat = THREADS.take(Deadline.never())) {
                        SEARCHER.prepare(
                                        new IndexedText(text, List.of()),
                                        query,
                                        shared,
                                        Allowance.UNLIMITED,
                                        seat.meter())
                                .begin(Searches.firstPage(1), seat)
                                .finish();
                        return seat.meter().spent();
                    }
                })
                .toArray();
        assertThat(steps[0] - steps[1]).isGreaterThanOrEqualTo(SHORT);
    }
}
