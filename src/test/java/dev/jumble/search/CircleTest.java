package dev.jumble.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Samples;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Deadline;
import dev.jumble.query.EngineName;
import dev.jumble.query.Extent;
import dev.jumble.query.Mass;
import dev.jumble.query.Match;
import dev.jumble.query.Query;
import dev.jumble.query.ReadingMode;
import dev.jumble.query.ResultKind;
import dev.jumble.query.Strand;
import dev.jumble.query.mass.Digestion;
import dev.jumble.query.mass.Enzyme;
import dev.jumble.scan.simd.Kernel;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Derivation;
import dev.jumble.text.DerivedChunk;
import dev.jumble.text.Region;
import dev.jumble.text.Segment;
import dev.jumble.text.Text;
import it.unimi.dsi.fastutil.ints.Int2IntMaps;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What a chunk of a circle must carry beside the letters of its windows. */
class CircleTest {
    private static final SearchThreads THREADS = new SearchThreads(1);
    private static final ReadingMode CIRCULAR = new ReadingMode(IntList.of(), List.of(), Extent.CIRCULAR);

    @Property(tries = 200)
    void anEnzymeCutsACircleByBothNeighboursAndNeverAtAChunksEdge(@ForAll long seed) {
        Random random = new Random(seed);
        String[] records = Stream.generate(() -> Samples.word(random, 1 + random.nextInt(60), "AKP"))
                .limit(3)
                .toArray(String[]::new);
        Text text = Samples.text(Alphabet.PROTEIN, records);
        Digestion digestion = new Digestion(Enzyme.TRYPSIN.cleavage, random.nextInt(3), random.nextBoolean(), null);
        int value = 2 + random.nextInt(8);
        Map<Integer, BigDecimal> ones =
                "AKP".chars().boxed().collect(Collectors.toMap(letter -> letter, letter -> BigDecimal.ONE));
        Mass mass = Mass.of(
                BigDecimal.valueOf(value), BigDecimal.ONE, BigDecimal.ZERO, Samples.table(ones, true), digestion);

        List<Match> expected = new ArrayList<>();
        for (int record = 0; record < records.length; record++) {
            String circle = records[record];
            int size = circle.length();
            long offset = text.records().offset(record);
            IntPredicate cut =
                    at -> digestion.cutsBetween(circle.charAt((at + size - 1) % size), circle.charAt(at % size));
            for (int start = 0; start < size; start++) {
                for (int end = start + value - 1; end <= start + Math.min(size, value + 1); end++) {
                    if (IntStream.of(start, end).filter(cut).count() >= (digestion.semi() ? 1 : 2)
                            && IntStream.range(start + 1, end).filter(cut).count() <= digestion.missed()) {
                        expected.add(new Match(offset + start, offset + end, 0, Strand.FORWARD, 1));
                    }
                }
            }
        }

        Searcher searcher = new Searcher(Kernel.vectors(), new Granularity(16, 0, 0, 1 + random.nextInt(30)));
        Query query =
                new Query(mass, Strand.FORWARD, Region.all(text), ResultKind.MATCHES, null, EngineName.AUTO, CIRCULAR);
        try (SearchThreads.Seat seat = THREADS.take(Deadline.never())) {
            Search search = Searches.prepare(
                    searcher, new IndexedText(text, List.of()), query, Allowance.UNLIMITED, seat.meter());
            assertThat(search.begin(Searches.firstPage(1000), seat).finish().matches())
                    .isEqualTo(expected);
        }
    }

    @Property(tries = 100)
    void theSoftMaskGoesRoundTheOriginWithItsLetters(@ForAll long seed) {
        Random random = new Random(seed);
        String circle = Samples.word(random, 1 + random.nextInt(200), "ACGTacgtn");
        Text text = Samples.text(Alphabet.DNA, "ACGT", circle);
        int from = random.nextInt(circle.length());
        String round = circle.repeat(4);

        Segment unrolled = Derivation.unrolled(
                        text, 4 + from, 2 * circle.length(), Samples.meter(), Allowance.UNLIMITED)
                .segments()
                .get(0);
        assertThat(spelled(text, unrolled)).isEqualTo(round.substring(from, from + 2 * circle.length()));

        Derivation derivation =
                new Derivation(text, Region.all(text), new BitSet(), List.of(Int2IntMaps.EMPTY_MAP), true, 40);
        Segment chunk = new DerivedChunk(derivation, 4 + from, 100, Samples.meter(), Allowance.UNLIMITED)
                .segments()
                .get(0);
        int length = 1 + Math.min(100, circle.length() - from) + Math.min(40, circle.length());
        assertThat(spelled(text, chunk))
                .isEqualTo(round.substring(circle.length() + from - 1).substring(0, length));
    }

    private static String spelled(Text text, Segment segment) {
        StringBuilder spelled = new StringBuilder();
        for (int at = 0; at < segment.length(); at++) {
            int letter = text.vocabulary().letter(segment.symbols().get(at));
            spelled.appendCodePoint(segment.lowerCase().any(at, at + 1) ? Character.toLowerCase(letter) : letter);
        }
        return spelled.toString();
    }
}
