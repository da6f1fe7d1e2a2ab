package dev.jumble.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jumble.Samples;
import dev.jumble.index.IndexDefinition;
import dev.jumble.index.Layers;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Deadline;
import dev.jumble.limits.Refusal;
import dev.jumble.query.EngineName;
import dev.jumble.query.Letters;
import dev.jumble.query.Mass;
import dev.jumble.query.Match;
import dev.jumble.query.Phrase;
import dev.jumble.query.Query;
import dev.jumble.query.ReadingMode;
import dev.jumble.query.ResultKind;
import dev.jumble.query.Strand;
import dev.jumble.query.Target;
import dev.jumble.query.Tolerance;
import dev.jumble.query.mass.Monomers;
import dev.jumble.scan.simd.Kernel;
import dev.jumble.search.collect.Answer;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Region;
import dev.jumble.text.Text;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SearcherTest {
    private static final SearchThreads THREADS = new SearchThreads(3);

    private static Target pattern(Text text, String pattern, int k, boolean extended, int maxDistance) {
        return Target.pattern(
                new Letters(text).of(new Phrase.Typed(pattern), "pattern"),
                k,
                extended,
                new Tolerance(maxDistance, false));
    }

    private static Answer search(
            IndexedText text, Target target, ResultKind result, EngineName engine, Deadline deadline) {
        try (SearchThreads.Seat seat = THREADS.take(deadline)) {
            Query query =
                    new Query(target, Strand.FORWARD, Region.all(text.text()), result, null, engine, ReadingMode.PLAIN);
            return Searches.prepare(new Searcher(Kernel.vectors()), text, query, Allowance.UNLIMITED, seat.meter())
                    .begin(Searches.firstPage(1000), seat)
                    .finish();
        }
    }

    private static Answer search(IndexedText text, Target target, ResultKind result, EngineName engine) {
        return search(text, target, result, engine, Deadline.never());
    }

    private static IndexedText indexed(Text text, IndexDefinition... definitions) {
        return new IndexedText(
                text,
                Stream.of(definitions)
                        .map(definition -> Samples.index(text, definition))
                        .toList());
    }

    private static String randomWord(long seed, int length, String letters) {
        StringBuilder word = new StringBuilder();
        new Random(seed).ints(length, 0, letters.length()).forEach(i -> word.append(letters.charAt(i)));
        return word.toString();
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "VECTOR", "WINDOW", "BACKWARD", "AUTOMATON", "BAM"})
    void theRunningExampleOfTheIndexPaperHasFiveOccurrences(EngineName engine) {
        Text text = Samples.text(Alphabet.UNICODE, "12312343213412231343");

        assertThat(search(indexed(text), pattern(text, "122334", 1, false, 0), ResultKind.MATCHES, engine)
                        .matches())
                .extracting(Match::start)
                .containsExactly(1L, 3L, 4L, 10L, 13L);
    }

    @ParameterizedTest
    @EnumSource(names = {"VECTOR", "BACKWARD", "AUTOMATON", "BAM", "K_ENCODING", "JUMBLED_INDEX", "BINARY_INDEX"})
    void aForcedEngineThatCannotAnswerRefuses(EngineName engine) {
        Text text = Samples.text(Alphabet.UNICODE, "abbaab");
        IndexedText all = indexed(
                text,
                new IndexDefinition.KEncoded(3),
                new IndexDefinition.Binary(null),
                new IndexDefinition.Jumbled(6, new Layers.Auto(), null, IndexDefinition.Jumbled.Construction.AUTO));

        assertThatThrownBy(() -> search(all, pattern(text, "aba", 2, true, 0), ResultKind.EXISTS, engine))
                .isInstanceOfSatisfying(
                        Refusal.class,
                        refusal -> assertThat(refusal.code()).isEqualTo(Refusal.Code.ENGINE_NOT_APPLICABLE));
    }

    @Test
    void thePlannerTakesAnIndexOnlyWhereItBeatsTheScan() {
        String bases = randomWord(1, 100_000, "ACGT");
        Text text = Samples.text(Alphabet.DNA, bases);
        IndexedText all = indexed(
                text,
                new IndexDefinition.KEncoded(2),
                new IndexDefinition.KEncoded(6),
                new IndexDefinition.Jumbled(
                        127, new Layers.Fixed(64), 100_000, IndexDefinition.Jumbled.Construction.AUTO));
        BiFunction<Target, ResultKind, EngineName> chosen =
                (target, result) -> search(all, target, result, EngineName.AUTO).engine();
        String piece = bases.substring(0, 64);

        assertThat(chosen.apply(pattern(text, piece, 6, false, 0), ResultKind.COUNT))
                .isEqualTo(EngineName.K_ENCODING);
        assertThat(chosen.apply(pattern(text, piece, 2, false, 0), ResultKind.COUNT))
                .isEqualTo(EngineName.VECTOR);
        assertThat(chosen.apply(pattern(text, piece, 6, true, 4), ResultKind.COUNT))
                .isEqualTo(EngineName.K_ENCODING);
        assertThat(chosen.apply(pattern(text, piece, 3, true, 4), ResultKind.COUNT))
                .isEqualTo(EngineName.WINDOW);
        assertThat(chosen.apply(pattern(text, piece, 1, false, 0), ResultKind.FIRST))
                .isEqualTo(EngineName.JUMBLED_INDEX);
        assertThat(chosen.apply(pattern(text, piece, 1, false, 0), ResultKind.COUNT))
                .isEqualTo(EngineName.JUMBLED_INDEX);
        assertThat(chosen.apply(pattern(text, bases.substring(0, 120), 1, false, 0), ResultKind.FIRST))
                .isEqualTo(EngineName.VECTOR);
    }

    /** 33 A with 1 G, and 2 A with 32 C, have one digit sum, so only the exact test tells them apart. */
    @Test
    void windowsThatShareASumButNotAVectorDoNotMatch() {
        String sought = "A".repeat(33) + "G";
        Text text = Samples.text(Alphabet.DNA, "C".repeat(32) + "AA", sought, "T");

        assertThat(search(indexed(text), pattern(text, sought, 1, false, 0), ResultKind.MATCHES, EngineName.VECTOR)
                        .matches())
                .extracting(Match::start)
                .containsExactly(34L);
    }

    @ParameterizedTest
    @CsvSource({
        "ACGT,3",
        "ACGT,150",
        "ACGT,6000",
        "ACDEFGHIKLMNPQRSTVWY,2",
        "ACDEFGHIKLMNPQRSTVWY,5",
        "ACDEFGHIKLMNPQRSTVWY,6000"
    })
    void aSearchSharedAmongThreadsAgreesWithTheWindowOnALongText(String letters, int length) {
        String unit = randomWord(length, 1_700_000, letters);
        String last = randomWord(2, 7000, letters);
        Text text = Samples.text(
                Alphabet.PROTEIN,
                Stream.concat(Stream.generate(() -> unit).limit(10), Stream.of(last))
                        .toArray(String[]::new));
        Target target = pattern(text, last.substring(0, length), 1, false, 0);
        long inUnit = search(indexed(Samples.text(Alphabet.PROTEIN, unit)), target, ResultKind.COUNT, EngineName.WINDOW)
                .count();
        long inLast = search(indexed(Samples.text(Alphabet.PROTEIN, last)), target, ResultKind.COUNT, EngineName.WINDOW)
                .count();

        Answer listed = search(indexed(text), target, ResultKind.MATCHES, EngineName.AUTO);

        assertThat(listed.count()).isEqualTo(10 * inUnit + inLast);
        assertThat(listed.matches())
                .hasSize((int) Math.min(1000, listed.count()))
                .isSortedAccordingTo(Comparator.comparing(Match::start));
        assertThat(search(indexed(text), target, ResultKind.COUNT, EngineName.AUTO)
                        .count())
                .isEqualTo(listed.count());
        assertThat(search(indexed(text), target, ResultKind.FIRST, EngineName.AUTO)
                        .matches())
                .containsExactly(listed.matches().get(0));
    }

    @Test
    void aQuadraticScanStopsAtItsDeadlineAndFreesItsThreads() {
        Text text = Samples.text(Alphabet.DNA, "A".repeat(3_000_000) + "C");
        Target target = pattern(text, "A".repeat(99_999) + "C", 1, false, 0);

        for (int attempt = 0; attempt < 4; attempt++) {
            assertThatThrownBy(() -> search(
                            indexed(text),
                            target,
                            ResultKind.COUNT,
                            EngineName.BACKWARD,
                            Deadline.after(Duration.ofMillis(20))))
                    .isInstanceOfSatisfying(
                            Refusal.class, refusal -> assertThat(refusal.code()).isEqualTo(Refusal.Code.TIMEOUT));
        }
        assertThat(search(indexed(text), target, ResultKind.COUNT, EngineName.AUTO)
                        .count())
                .isEqualTo(1);
    }

    @Test
    void angiotensinIsFoundByItsMass() {
        Text text = Samples.text(Alphabet.PROTEIN, "GGMDRVYIHPFHLXDRVYLHPFW");

        assertThat(search(
                                indexed(text),
                                Mass.of(
                                        new BigDecimal("1045.5345"),
                                        new BigDecimal("0.0001"),
                                        Monomers.water(false),
                                        Samples.table(Monomers.of(Alphabet.PROTEIN, false), false),
                                        null),
                                ResultKind.MATCHES,
                                EngineName.AUTO)
                        .matches())
                .extracting(match -> text.spell(new Region(match.start(), match.end()), 99))
                .containsExactly("DRVYIHPF", "DRVYLHPF");
    }

    @Test
    void massSumsDoNotDriftAndCountPastTwoBillion() {
        Text text = Samples.text(Alphabet.UNICODE, "a".repeat(100_000));
        Map<Integer, Double> tenth = Map.of((int) 'a', 0.1);

        assertThat(search(indexed(text), Samples.mass(0.3, 0, 0, tenth), ResultKind.COUNT, EngineName.AUTO)
                        .count())
                .isEqualTo(99_998);
        assertThat(search(indexed(text), Samples.mass(0, 1e4, 0, tenth), ResultKind.MATCHES, EngineName.AUTO)
                        .count())
                .isEqualTo(5_000_050_000L);
    }
}
