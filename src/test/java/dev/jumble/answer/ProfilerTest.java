package dev.jumble.answer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.jumble.RandomFormulas;
import dev.jumble.RandomFormulas.Amount;
import dev.jumble.RandomFormulas.Term;
import dev.jumble.Samples;
import dev.jumble.api.OutputFormat;
import dev.jumble.api.Place;
import dev.jumble.api.ProfileMessages.Profile;
import dev.jumble.api.ProfileMessages.ProfileRequest;
import dev.jumble.api.ProfileMessages.Window;
import dev.jumble.api.json.Json;
import dev.jumble.export.Rows;
import dev.jumble.export.Sheet;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Deadline;
import dev.jumble.limits.Meter;
import dev.jumble.search.SearchThreads;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Format;
import dev.jumble.text.Provenance;
import dev.jumble.text.Segment;
import dev.jumble.text.Text;
import dev.jumble.text.build.TextBuilder;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Holds profiles, and with them the values of matches, to a naive evaluation of each window. */
class ProfilerTest {
    private record Span(int record, int start, int end) {
        Place place() {
            return new Place("r" + record, (long) start, (long) end, null, null);
        }
    }

    /** A random text, often of several segments, with formulas and a way to slide over it. */
    private static final class Case {
        final List<List<String>> records = new ArrayList<>();
        final Map<String, Term> terms = new LinkedHashMap<>();
        final Text text;
        final Integer length;
        final Integer step;
        final Boolean partial;
        final Span region;

        Case(Random random, int formulas) {
            Alphabet alphabet =
                    List.of(Alphabet.DNA, Alphabet.UNICODE, Alphabet.TOKENS).get(random.nextInt(3));
            int size = new int[] {1, 12, 90, 400}[random.nextInt(4)];
            List<String> symbols = (alphabet == Alphabet.DNA
                            ? Samples.word(random, size, "ACGTN")
                            : Samples.word(random, size))
                    .codePoints()
                    .mapToObj(Character::toString)
                    .toList();
            int[] cuts = IntStream.concat(IntStream.of(0, size), random.ints(random.nextInt(4), 0, size + 1))
                    .sorted()
                    .toArray();
            IntStream.range(1, cuts.length).forEach(i -> records.add(symbols.subList(cuts[i - 1], cuts[i])));
            String gap = alphabet == Alphabet.TOKENS ? " " : "";
            int longest = records.stream().mapToInt(List::size).max().orElseThrow();
            text = Samples.text(
                    new TextBuilder(Allowance.UNLIMITED, random.nextBoolean() ? Segment.MAX_LENGTH : longest),
                    alphabet,
                    records.stream().map(record -> String.join(gap, record)).toArray(String[]::new));
            RandomFormulas maker = new RandomFormulas(random, symbols, gap);
            for (int i = formulas; i > 0; i--) {
                terms.put("v" + i, random.nextInt(3) == 0 ? maker.rounded() : maker.exact(random.nextInt(3)));
            }
            length = random.nextInt(5) == 0 ? null : 1 + random.nextInt(size / 2 + 2);
            step = random.nextInt(3) == 0 ? null : 1 + random.nextInt(random.nextBoolean() ? 3 : size + 1);
            partial = random.nextInt(3) == 0 ? null : random.nextBoolean();
            region = random.nextInt(3) == 0 ? span(random) : null;
        }

        Span span(Random random) {
            int record = random.nextInt(records.size());
            int end = random.nextInt(records.get(record).size() + 1);
            return new Span(record, random.nextInt(end + 1), end);
        }

        Map<String, String> values() {
            Map<String, String> values = new LinkedHashMap<>();
            terms.forEach((name, term) -> values.put(name, term.text()));
            return values;
        }

        Profiler sliding(OutputFormat format, Integer limit, String cursor) {
            Place place = region == null ? new Place(null, null, null, null, null) : region.place();
            return profiler(
                    text,
                    request(
                            "values",
                            values(),
                            "length",
                            length,
                            "step",
                            step,
                            "partial",
                            partial,
                            "record",
                            place.record(),
                            "start",
                            place.start(),
                            "end",
                            place.end(),
                            "format",
                            format,
                            "limit",
                            limit,
                            "cursor",
                            cursor),
                    Samples.meter());
        }

        /** Each window, and the part of it that a bedGraph shows. */
        Map<Span, Span> windows() {
            Map<Span, Span> windows = new LinkedHashMap<>();
            for (Span whole : region != null
                    ? List.of(region)
                    : IntStream.range(0, records.size())
                            .mapToObj(i -> new Span(i, 0, records.get(i).size()))
                            .toList()) {
                int size = length == null ? whole.end - whole.start : length;
                int stride = step == null ? size : step;
                for (int start = whole.start; start < whole.end; start += stride) {
                    int end = Math.min(whole.end, start + size);
                    int middle = start + Math.max(0, size - stride) / 2;
                    if (end - start == size || !Boolean.FALSE.equals(partial)) {
                        windows.put(
                                new Span(whole.record, start, end),
                                new Span(whole.record, middle, Math.min(end, middle + stride)));
                    }
                }
            }
            return windows;
        }

        Amount naive(String name, Span span) {
            return terms.get(name).value().apply(records.get(span.record).subList(span.start, span.end));
        }

        void check(List<Window> found, List<Span> expected) {
            assertThat(found.stream()
                            .map(window -> new Place(window.record(), window.start(), window.end(), null, null)))
                    .isEqualTo(expected.stream().map(Span::place).toList());
            for (int i = 0; i < found.size(); i++) {
                assertThat(found.get(i).values().keySet()).containsExactlyElementsOf(terms.keySet());
                for (String name : terms.keySet()) {
                    check(found.get(i).values().get(name), name, expected.get(i));
                }
            }
        }

        void check(BigDecimal found, String name, Span span) {
            Amount expected = naive(name, span);
            String what = terms.get(name).text() + " in " + span;
            if (expected == null) {
                assertThat(found).as(what).isNull();
            } else if (expected.above() == null) {
                assertThat(found.doubleValue())
                        .as(what)
                        .isCloseTo(expected.rounded(), within(1e-10 * (1 + Math.abs(expected.rounded()))));
            } else if (expected.above().mod(expected.below()).equals(BigInteger.ZERO)) {
                assertThat(found)
                        .as(what)
                        .hasToString(expected.above().divide(expected.below()).toString());
            } else {
                assertThat(found.doubleValue()).as(what).isEqualTo(expected.rounded());
            }
        }
    }

    /** From the names and values of its fields by turns. */
    private static ProfileRequest request(Object... fields) {
        Map<Object, Object> named = new LinkedHashMap<>();
        for (int i = 0; i < fields.length; i += 2) {
            named.put(fields[i], fields[i + 1]);
        }
        return Json.MAPPER.convertValue(named, ProfileRequest.class);
    }

    private static Profiler profiler(Text text, ProfileRequest asked, Meter meter) {
        asked.check(false);
        return new Profiler(text, asked, null, meter, Allowance.UNLIMITED);
    }

    private static List<String> exported(Profiler profiler, int threads) {
        try (SearchThreads pool = new SearchThreads(threads);
                SearchThreads.Seat seat = pool.take(Deadline.never())) {
            Rows rows = profiler.rows(profiler.table("t"), seat);
            Sheet sheet = new Sheet();
            StringBuilder sent = new StringBuilder();
            for (boolean more = true; more; sent.append(StandardCharsets.UTF_8.decode(sheet.take()))) {
                more = rows.writeTo(sheet);
                assertThat(sheet.size()).isLessThan(Sheet.USUAL_ROOM);
            }
            return sent.toString().lines().toList();
        }
    }

    /** Names of very different lengths make parts that overflow their sheets. */
    @Property(tries = 12)
    void anExportOfManyPiecesHasThePagesRowsInOrderOnAnyThreads(@ForAll long seed) {
        Random random = new Random(seed);
        TextBuilder builder = new TextBuilder(Allowance.UNLIMITED, 2000);
        builder.expectSequences();
        for (int record = 0; record < 12; record++) {
            builder.startRecord(record + "\"é/".repeat(random.nextInt(3) == 0 ? 60 : random.nextInt(2)), "");
            Samples.patchyBases(random)
                    .chars()
                    .limit(record % 5 == 1 ? record - 1 : 800)
                    .forEach(builder::append);
        }
        Text text = builder.build(new Provenance(Format.FASTA, Alphabet.DNA, false, List.of()));
        Map<String, String> values =
                Map.of("skew", "(G - C) / (G + C)", "e", "entropy(2)", "tiny", "word(CG) / 3000000");
        Function<OutputFormat, Profiler> profile = format -> profiler(
                text,
                request("values", values, "length", 30, "step", 1, "format", format, "limit", 10_000),
                Samples.meter());
        assertThat(exported(profile.apply(OutputFormat.NDJSON), 1 + random.nextInt(4)))
                .isEqualTo(profile.apply(OutputFormat.JSON).page().windows().stream()
                        .map(Json.MAPPER::writeValueAsString)
                        .toList());
    }

    @Property(tries = 300)
    void pagesOfSlidingWindowsHoldTheNaiveValues(@ForAll long seed) {
        Random random = new Random(seed);
        Case sample = new Case(random, 3);
        List<Span> expected = List.copyOf(sample.windows().keySet());
        List<Window> found = new ArrayList<>();
        String cursor = null;
        do {
            int limit = 1 + random.nextInt(40);
            Profile page = sample.sliding(null, limit, cursor).page();
            assertThat(page.count()).isEqualTo(expected.size());
            assertThat(page.windows()).hasSize(Math.min(limit, expected.size() - found.size()));
            found.addAll(page.windows());
            cursor = page.next();
            assertThat(cursor == null).isEqualTo(found.size() == expected.size());
        } while (cursor != null);

        sample.check(found, expected);
    }

    @Property(tries = 300)
    void regionsInAnyOrderHoldTheNaiveValues(@ForAll long seed) {
        Random random = new Random(seed);
        Case sample = new Case(random, 3);
        List<Span> spans =
                IntStream.range(0, 20).mapToObj(i -> sample.span(random)).toList();
        ProfileRequest asked = request(
                "values",
                sample.values(),
                "regions",
                spans.stream().map(Span::place).toList());

        sample.check(profiler(sample.text, asked, Samples.meter()).page().windows(), spans);
    }

    @Property(tries = 300)
    void aBedGraphHasTheMiddleOfEachDefinedWindow(@ForAll long seed) {
        Case sample = new Case(new Random(seed), 1);
        List<String> lines = exported(sample.sliding(OutputFormat.BEDGRAPH, null, null), 1 + (int) (seed & 1));

        Map<Span, Span> expected = sample.windows();
        expected.entrySet()
                .removeIf(
                        row -> row.getValue().start >= row.getValue().end || sample.naive("v1", row.getKey()) == null);
        assertThat(lines).hasSize(expected.size());
        int i = 0;
        for (Map.Entry<Span, Span> row : expected.entrySet()) {
            String line = lines.get(i++);
            Span shown = row.getValue();
            assertThat(line).matches("r%d\t%d\t%d\t-?[0-9.]+".formatted(shown.record, shown.start, shown.end));
            sample.check(new BigDecimal(line.substring(line.lastIndexOf('\t') + 1)), "v1", row.getKey());
        }
    }

    @Test
    void letterCountsCostByTheRowAndAreRightInLongWindows() {
        String bases = Samples.word(new Random(1), 1_000_000, "ACGT");
        Meter meter = Samples.meter();
        ProfileRequest asked =
                request("values", Map.of("gc", "[GC]", "e", "entropy()"), "length", 300_001, "step", 250_003);

        List<Window> windows =
                profiler(Samples.text(Alphabet.DNA, bases), asked, meter).page().windows();

        assertThat(meter.spent()).isLessThan(bases.length() / 10);
        assertThat(windows).hasSize(4).allSatisfy(window -> {
            String own = bases.substring((int) window.start(), (int) window.end());
            double[] shares = "ACGT"
                    .chars()
                    .mapToDouble(base -> own.chars().filter(c -> c == base).count() / (double) own.length())
                    .toArray();
            assertThat(window.values().get("gc").longValueExact())
                    .isEqualTo(Math.round((shares[1] + shares[2]) * own.length()));
            assertThat(window.values().get("e").doubleValue())
                    .isCloseTo(
                            Arrays.stream(shares)
                                    .map(p -> -p * Math.log(p) / Math.log(2))
                                    .sum(),
                            within(1e-11));
        });
    }

    private static List<Window> allPages(Text text, Random random, Object... fields) {
        List<Window> found = new ArrayList<>();
        String cursor = null;
        do {
            Object[] paged = Stream.concat(
                            Stream.of(fields), Stream.of("limit", 1 + random.nextInt(40), "cursor", cursor))
                    .toArray();
            Profile page = profiler(text, request(paged), Samples.meter()).page();
            found.addAll(page.windows());
            cursor = page.next();
        } while (cursor != null);
        return found;
    }

    @Property(tries = 150)
    void windowsInStrandedRegionsHaveTheValuesOfTheirOwnStrand(@ForAll long seed) {
        Random random = new Random(seed);
        String bases = Samples.genome(random, 700, "ACGT");
        Text text = Samples.text(Alphabet.DNA, bases);
        RandomFormulas maker =
                new RandomFormulas(random, List.of(bases.substring(0, 60).split("")), "");
        RandomFormulas.Term term = maker.exact(random.nextInt(3));
        List<Place> regions = random.ints(6, 0, 500)
                .mapToObj(start -> new Place(
                        "r0",
                        (long) start,
                        start + random.nextLong(200),
                        "p" + start,
                        List.of("+", "-", ".").get(random.nextInt(3))))
                .toList();
        int k = 1 + random.nextInt(3);
        boolean canonical = random.nextBoolean();
        int length = 1 + random.nextInt(90);
        int step = 1 + random.nextInt(60);

        Iterator<Window> found = allPages(
                        text,
                        random,
                        "values",
                        Map.of("v", term.text()),
                        "kmers",
                        k,
                        "canonical",
                        canonical,
                        "regions",
                        regions,
                        "stranded",
                        true,
                        "length",
                        length,
                        "step",
                        step)
                .iterator();

        for (Place region : regions) {
            for (long start = region.start(); start < region.end(); start += step) {
                String own = bases.substring((int) start, (int) Math.min(region.end(), start + length));
                String read = region.strand().equals("-") ? turned(own) : own;
                Window window = found.next();
                assertThat(List.of(window.start(), window.name(), window.strand()))
                        .containsExactly(start, region.name(), region.strand());
                Amount expected = term.value().apply(List.of(read.split("")));
                BigDecimal value = window.values().get("v");
                assertThat(value == null ? null : value.doubleValue())
                        .as(term.text())
                        .isEqualTo(expected == null ? null : expected.rounded());
                Map<String, Long> words = IntStream.rangeClosed(k, read.length())
                        .mapToObj(end -> read.substring(end - k, end))
                        .filter(word -> !word.contains("N"))
                        .map(word -> canonical && turned(word).compareTo(word) < 0 ? turned(word) : word)
                        .collect(Collectors.groupingBy(word -> word, Collectors.counting()));
                assertThat(window.values().keySet().stream().skip(1).toList())
                        .isSorted()
                        .containsAll(words.keySet())
                        .allSatisfy(word -> assertThat(window.values().get(word).longValueExact())
                                .isEqualTo(words.getOrDefault(word, 0L)));
            }
        }
        assertThat(found).isExhausted();
    }

    private static String turned(String bases) {
        return new StringBuilder(bases)
                .reverse()
                .chars()
                .mapToObj(base -> String.valueOf("TGCAN".charAt("ACGTN".indexOf(base))))
                .collect(Collectors.joining());
    }

    @Property(tries = 150)
    void runningSumsAreTheExactOnesOnAnyPagesAndInAnExport(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> records = List.of(Samples.genome(random, 300, "ACGT"), "", Samples.genome(random, 200, "ACGT"));
        Text text = Samples.text(Alphabet.DNA, records.toArray(String[]::new));
        String formula = List.of("G - C", "(G - C) / (G + C)", "word(CG) / 10", "A * 3000000000000001")
                .get(random.nextInt(4));
        int length = 1 + random.nextInt(12);
        Object[] fields = {"values", Map.of("v", formula), "length", length, "cumulative", true};

        List<Window> found = allPages(text, random, fields);

        BigDecimal sum = BigDecimal.ZERO;
        for (Window window : found) {
            String own =
                    records.get(window.record().charAt(1) - '0').substring((int) window.start(), (int) window.end());
            ToLongFunction<String> count =
                    word -> Pattern.compile(word).matcher(own).results().count();
            long skew = count.applyAsLong("G") - count.applyAsLong("C");
            sum = (window.start() == 0 ? BigDecimal.ZERO : sum)
                    .add(
                            switch (formula.charAt(0)) {
                                case 'G' -> BigDecimal.valueOf(skew);
                                case '(' ->
                                    BigDecimal.valueOf(skew)
                                            .divide(
                                                    BigDecimal.valueOf(Math.max(1, count.applyAsLong("[GC]"))),
                                                    60,
                                                    RoundingMode.HALF_EVEN);
                                case 'w' -> BigDecimal.valueOf(count.applyAsLong("CG"), 1);
                                default -> BigDecimal.valueOf(count.applyAsLong("A") * 3000000000000001L);
                            });
            BigDecimal shown = window.values().get("v");
            assertThat(shown.doubleValue())
                    .isEqualTo(sum.setScale(50, RoundingMode.HALF_EVEN).doubleValue());
            assertThat(sum.scale() > 0 ? sum : shown).isEqualByComparingTo(sum);
        }
        Object[] streamed = Stream.concat(Stream.of(fields), Stream.of("format", OutputFormat.NDJSON))
                .toArray();
        assertThat(exported(profiler(text, request(streamed), Samples.meter()), 2))
                .isNotEmpty()
                .isEqualTo(found.stream().map(Json.MAPPER::writeValueAsString).toList());
    }
}
