package dev.jumble.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.jumble.Client;
import dev.jumble.EmbeddedService;
import dev.jumble.Samples;
import dev.jumble.web.NaiveDigest.Form;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class PeaksHttpTest {
    private static final String PEAKS = "/v1/texts/digested/peaks";
    private static final String TRYPSIN = "'mass': {'ppm': 10, 'enzyme': 'trypsin'}";

    private final Client service = EmbeddedService.shared();

    private void upload(String alphabet, List<String> records) {
        service.put(
                        "digested?replace&alphabet=" + alphabet,
                        IntStream.range(0, records.size())
                                .mapToObj(i -> ">r" + i + " number " + i + "\n" + records.get(i) + "\n")
                                .collect(Collectors.joining()))
                .json();
    }

    private static String place(JsonNode match) {
        return match.get("record").asString() + " " + match.get("start") + " " + match.get("end");
    }

    /** Each window comes once, in a form that is nearest and then has the fewest changes. */
    private static void assertMatches(
            List<JsonNode> matches, List<List<Form>> forms, int value, int tolerance, String request) {
        Map<String, List<Form>> expected = new HashMap<>();
        for (int record = 0; record < forms.size(); record++) {
            for (Form form : forms.get(record)) {
                if (Math.abs(form.mass() - value) <= tolerance) {
                    expected.computeIfAbsent(
                                    "r" + record + " " + form.start() + " " + form.end(), unused -> new ArrayList<>())
                            .add(form);
                }
            }
        }
        assertThat(matches.stream().map(PeaksHttpTest::place).sorted())
                .as("%d with %s", value, request)
                .isEqualTo(expected.keySet().stream().sorted().toList());

        Comparator<Form> best = Comparator.<Form>comparingInt(form -> Math.abs(form.mass() - value))
                .thenComparingInt(form -> form.names().size());
        for (JsonNode match : matches) {
            List<String> names = match.get("modifications")
                    .propertyStream()
                    .flatMap(uses -> Collections.nCopies(uses.getValue().asInt(), uses.getKey()).stream())
                    .sorted()
                    .toList();
            Form given = new Form(
                    match.get("start").asInt(),
                    match.get("end").asInt(),
                    match.get("mass").asInt(),
                    names);
            assertThat(expected.get(place(match)))
                    .as(request)
                    .contains(given)
                    .allMatch(form -> best.compare(given, form) <= 0);
        }
    }

    private List<JsonNode> rows(String route, String request) {
        Client.Reply reply = service.post("/v1/texts/digested/" + route, "{'format': 'ndjson', " + request + "}");
        assertThat(reply.status()).as(reply.body()).isEqualTo(200);
        return reply.body().lines().map(Client::json).toList();
    }

    private List<JsonNode> pages(String request, int limit) {
        List<JsonNode> all = new ArrayList<>();
        Set<Integer> counts = new HashSet<>();
        for (String cursor = "null"; !cursor.isEmpty(); ) {
            JsonNode page = service.post(PEAKS, "{" + request + ", 'limit': " + limit + ", 'cursor': " + cursor + "}")
                    .json();
            page.get("matches").forEach(all::add);
            counts.add(page.get("count").asInt());
            cursor = page.get("next").isNull() ? "" : page.get("next").toString();
        }
        assertThat(counts).containsExactly(all.size());
        return all;
    }

    private static List<JsonNode> named(List<JsonNode> rows, String field, int number) {
        return rows.stream()
                .filter(row -> row.get(field).asString().equals(Integer.toString(number)))
                .toList();
    }

    @Property(tries = 80)
    void aSearchABatchAndAPeakListGiveTheNaiveDigest(@ForAll long seed) {
        Random random = new Random(seed);
        NaiveDigest digest = NaiveDigest.random(random, "MKPDQ", true);
        List<String> records = IntStream.range(0, 4)
                .mapToObj(i -> Samples.word(
                        random, 1 + random.nextInt(i == 0 && random.nextInt(10) == 0 ? 3000 : 50), "MMKPDQMKPDQ**X"))
                .toList();
        upload("protein", records);
        List<List<Form>> forms = records.stream().map(digest::forms).toList();
        int tolerance = List.of(0, 2, 6, 70).get(random.nextInt(4));
        int[] values = random.ints(12, -20, 600).toArray();
        String mass = "'mass': {'tolerance': " + tolerance + ", " + digest.json();
        String list = mass + "}, 'peaks': "
                + IntStream.of(values)
                        .mapToObj(value -> "{'mz': " + value + "}")
                        .toList();
        List<String> queries = IntStream.of(values)
                .mapToObj(value -> mass + ", 'value': " + value + "}, 'includeMass': true")
                .toList();

        List<JsonNode> listed = rows("peaks", list);
        List<JsonNode> batched = rows("search/batch", "'queries': [{" + String.join("}, {", queries) + "}]");
        for (int i = 0; i < values.length; i++) {
            assertMatches(named(listed, "peak", i + 1), forms, values[i], tolerance, mass);
            assertMatches(named(batched, "query", i), forms, values[i], tolerance, mass);
        }
        for (int i = 0; i < 4; i++) {
            assertMatches(
                    rows("search", queries.get(i) + (i == 0 ? ", 'engine': 'window'" : "")),
                    forms,
                    values[i],
                    tolerance,
                    mass);
        }
        Function<JsonNode, String> key = match -> match.get("peak") + place(match);
        assertThat(pages(list, 1 + listed.size() / 5).stream().map(key))
                .isEqualTo(listed.stream().map(key).toList());
    }

    @Property(tries = 30)
    void theReverseStrandHasItsEndsTheOtherWayRound(@ForAll long seed) {
        Random random = new Random(seed);
        NaiveDigest digest = NaiveDigest.random(random, "ACGT", false);
        String record = Samples.word(random, 1 + random.nextInt(30), "ACGT");
        upload("dna", List.of(record));
        String other = new StringBuilder(record)
                .reverse()
                .chars()
                .mapToObj(base -> String.valueOf("TGCA".charAt("ACGT".indexOf(base))))
                .collect(Collectors.joining());
        List<Form> forms = digest.forms(other).stream()
                .map(form -> new Form(
                        record.length() - form.end(), record.length() - form.start(), form.mass(), form.names()))
                .toList();
        int[] values = random.ints(16, 50, 600).toArray();
        List<String> queries = IntStream.of(values)
                .mapToObj(value -> "'strand': 'reverse', 'includeMass': true, 'mass': {'tolerance': 11, 'value': "
                        + value + ", " + digest.json() + "}")
                .toList();

        List<JsonNode> batched = rows("search/batch", "'queries': [{" + String.join("}, {", queries) + "}]");
        for (int i = 0; i < values.length; i++) {
            assertMatches(
                    i < 4 ? rows("search", queries.get(i)) : named(batched, "query", i),
                    List.of(forms),
                    values[i],
                    11,
                    queries.get(i));
        }
    }

    /** With so many decimals, masses of three and of four digits have tables of their own, and so a peak's charges are in two passes. */
    @Property(tries = 20)
    void aRankingFollowsFromTheMatches(@ForAll long seed, @ForAll boolean inTwoPasses) {
        Random random = new Random(seed);
        List<String> records = Stream.generate(
                        () -> Samples.word(random, 1 + random.nextInt(random.nextBoolean() ? 20 : 400), "AGSK"))
                .limit(12)
                .toList();
        upload("protein", records);
        String request = "'charges': [1, 2], 'mass': {'tolerance': 0.6, 'fixed': {'A': 1"
                + (inTwoPasses ? ".000000000000001" : "") + "}}, 'peaks': "
                + random.ints(25, 500, 800).mapToObj(mz -> "{'mz': " + mz + "}").toList();
        List<JsonNode> matches = pages(request, 300);
        Collection<Long> counts = matches.stream()
                .collect(Collectors.groupingBy(match -> match.get("peak"), Collectors.counting()))
                .values();
        double total = records.stream().mapToInt(String::length).sum();

        JsonNode answer =
                service.post(PEAKS, "{'result': 'records', " + request + "}").json();
        List<JsonNode> ranked = answer.get("records").valueStream().toList();
        assertThat(answer.get("count").asInt()).isEqualTo(matches.size());
        assertThat(ranked.stream().map(row -> row.get("record")))
                .containsExactlyInAnyOrderElementsOf(matches.stream()
                        .map(match -> match.get("record"))
                        .distinct()
                        .toList());
        assertThat(ranked)
                .isSortedAccordingTo(Comparator.<JsonNode>comparingDouble(
                                row -> -row.get("score").asDouble())
                        .thenComparingInt(row ->
                                Integer.parseInt(row.get("record").asString().substring(1))));
        for (JsonNode row : ranked) {
            List<JsonNode> own = matches.stream()
                    .filter(match -> match.get("record").equals(row.get("record")))
                    .toList();
            long peaks = own.stream().map(match -> match.get("peak")).distinct().count();
            double length = row.get("length").asInt();
            double mean = counts.stream()
                    .mapToDouble(count -> 1 - Math.exp(-count * length / total))
                    .sum();
            double chance = 0;
            double term = Math.exp(-mean);
            for (int i = 0; i < 300; term *= mean / ++i) {
                chance += i >= peaks ? term : 0;
            }
            long covered = own.stream()
                    .flatMapToInt(match -> IntStream.range(
                            match.get("start").asInt(), match.get("end").asInt()))
                    .distinct()
                    .count();

            assertThat(row.get("peaks").asLong()).isEqualTo(peaks);
            assertThat(row.get("score").asDouble()).isCloseTo(-Math.log10(chance), within(1e-6));
            assertThat(row.get("coverage").asDouble()).isCloseTo(covered / length, within(1e-6));
        }
        assertThat(rows("peaks", "'result': 'records', 'limit': 3, " + request))
                .isEqualTo(ranked.subList(0, Math.min(3, ranked.size())));
    }

    @Test
    void aChanceBelowTheLeastDoubleStillHasItsScore() {
        upload("protein", List.of("W", "A".repeat(9999)));
        String peaks = Collections.nCopies(500, "{'mz': 204.0899}").toString();

        // The mean is 500 (1 - exp(-1 / 10,000)), and -log10 of the tail from 500 on is as Python's decimal module
        // gives it.
        assertThat(service.post(
                                PEAKS,
                                "{'result': 'records', 'format': 'tsv', 'mass': {'ppm': 10}, 'peaks': " + peaks + "}")
                        .body())
                .isEqualTo(
                        "record\tdescription\tlength\tpeaks\tcoverage\tscore\nr0\tnumber 0\t1\t500\t1\t1784.633934\n");
    }

    private Client.Reply sent(String file) {
        upload("protein", List.of("GKYLYEIARRHPYFYAPELLYYANKIETMREK"));
        return service.form(
                PEAKS,
                "{" + TRYPSIN + ", 'charges': [1], 'format': 'tsv'}",
                "peaks",
                file.translateEscapes().getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            927.4935\\r\\r1888.9269                                                         | 1 1, 2 1
            464.2504 2+\\n1888.9269                                                          | 1 2, 2 1
            464.2504, 2\\n944.9671, 2,                                                       | 1 2, 2 2
            927.4935\\t2\\n1888.9269\\t101                                                   | 1 1, 2 1
            927.4935 2.0\\n1888.9269 3.0                                                     | 1 1, 2 1
            464,2504 2\\n944,9671 2                                                          | 1 2, 2 2
            464,250;2\\n944,967;2                                                            | 1 2, 2 2
            "927.4935"\\n"1,888.9269"                                                        | 1 1, 2 1
            "927,4935",5000\\n"1.888,9269",7                                                 | 1 1, 2 1
            927,4935;1\\n1 888,9269;1                                                        | 1 1, 2 1
            Peak mass\\n927,4935\\n1888,9269                                                 | 1 1, 2 1
            Mass list\\n2024-03-01\\n464.2504\\t2\\n# a remark\\n944.9671\\t2               | 1 2, 2 2
            # m/z intensity z\\n464.2504 3 2\\n1888.9269 2 0                                 | 1 2, 2 1
            sep=;\\nNo.;m/z (Th);Int.\\n1;927,4935;2\\n2;1888,9269;3\\n;;                    | 1 1, 2 1
            ,Name,Mass,Precursor m/z,Charge\\n0,"=a, b",926,464.2504,2.0\\n1,,1,1888.9269,NA | '=a, b 2, 2 1
            Peak\\tHeight\\n927.4935\\t2\\n1888.9269\\t2                                     | 1 1, 2 1
            CHARGE=3+, 2+\\nBEGIN IONS\\nTITLE=a=1\\nPEPMASS=464.2504\\n1 2\\nEND IONS\\n\\n#\\nbegin ions\\nCHARGE=1\\npepmass=1888.9269\\t7\\nend ions | a=1 2, 2 1
            BEGIN IONS\\nPEPMASS=464,2504 9 2+\\nEND IONS\\nBEGIN IONS\\nCHARGE=0\\nPEPMASS=1888.9269\\nEND IONS | 1 2, 2 1
            """)
    void aFileIsReadAsItWasSaved(String file, String peaksAndCharges) {
        Client.Reply reply = sent(file);

        assertThat(reply.body()
                        .lines()
                        .skip(1)
                        .map(row -> row.replaceFirst("\t", " ").replaceFirst("\t.*", ""))
                        .collect(Collectors.joining(", ")))
                .as(reply.body())
                .isEqualTo(peaksAndCharges);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            464,2\\n944,2                                          | 1 | may be a decimal comma, or part two columns
            464,2504,2                                             | 1 | may be a decimal comma, or part two columns
            1,212.6834                                             | 1 | a count of thousands
            A\\tB\\n1\\t464.25\\n2\\t944.96                         | 2 | a row's number
            1,234\\t2\\n464,250\\t2                                | 1 | or mark thousands
            464.2504\\t2\\n944,9671\\t2                            | 2 | another decimal mark
            mz,z\\n464,2504,2                                      | 2 | it has 3 cells
            mz,m/z\\n464.25,944.96                                 | 1 | mean the same
            intensity,peak\\n7,464.25                              | 1 | no column of this heading
            46a.2\\n464.25                                         | 1 | is no positive number
            464.25\\n\\n-3.5                                       | 3 | is no positive number
            464.25 2+\\n944.96 1520                                | 2 | the charge
            m/z\\tz\\n464.25\\t15320                               | 2 | the charge
            NaN\\n464.25                                           | 1 | is no positive number
            about 464\\t2\\n944.96\\t2                              | 1 | is no positive number
            464.25\\n#N/A                                          | 2 | is no positive number
            553.22, 600.25, 927.49                                 | 1 | may be several peaks
            <mzML>                                                 | 1 | not MGF
            BEGIN IONS\\nPEPMASS=464.25\\n175.1 3                  | 1 | no END IONS
            \\nBEGIN IONS\\nEND IONS                               | 2 | no PEPMASS
            BEGIN IONS\\nPEPMASS=464.25\\nPEPMASS=5\\nEND IONS     | 3 | a second PEPMASS
            464.25\\nBEGIN IONS\\nPEPMASS=464.25\\nEND IONS        | 1 | outside the spectra
            """)
    void whatHasNoOneReadingIsRefusedWithItsLine(String file, int line, String cause) {
        assertThat(sent(file).refused(400, "invalid_request"))
                .containsIgnoringCase("line " + line)
                .contains(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "m/z,z\n", "# nothing\n", "COM=a blank run\nCHARGE=2+\n"})
    void aFileWithNoPeaksGivesNoRows(String file) {
        assertThat(sent(file).body())
                .isEqualTo("peak\tcharge\trecord\tstart\tend\ttext\tmass\tmassError\tmodifications\n");
    }

    @Test
    void aFileWithNoChargesIsNoted() {
        upload("protein", List.of("YLYEIAR"));
        JsonNode answer = service.form(PEAKS, "{" + TRYPSIN + "}", "peaks", "926.4862".getBytes(UTF_8))
                .json();

        assertThat(answer.at("/notes/0/code").asString()).isEqualTo("neutral_peaks");
        assertThat(answer.at("/matches/0/charge").isNull()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'mass': {}                                                                  | peaks is required
            'peaks': []                                                                 | mass is required
            'peaks': [], 'mass': {'value': 1}                                           | mass.value cannot
            'peaks': [{'mz': 1}, {}], 'mass': {}                                        | peaks[1].mz is required
            'peaks': [], 'charges': [0], 'mass': {}                                     | must not be 0
            'peaks': [], 'mass': {'cleavage': {'notBefore': 'P'}}                       | needs letters in after or before
            'peaks': [], 'mass': {'cleavage': {'after': 'K'}, 'enzyme': 'trypsin'}      | Leave one out
            'peaks': [], 'mass': {'modifications': [{'mass': 1, 'letters': 'M'}]}       | name is required
            'peaks': [], 'mass': {'modifications': [{'name': 'a', 'mass': 1}]}          | needs letters
            'peaks': [], 'mass': {'modifications': [{'name': 'a', 'mass': 1, 'letters': 'X'}]} | has no weight
            """)
    void aBadRequestNamesItsCause(String fields, String cause) {
        upload("protein", List.of("MK"));

        assertThat(service.post(PEAKS, "{" + fields + "}").refused(400, "invalid_request"))
                .contains(cause);
    }
}
