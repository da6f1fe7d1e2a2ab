package dev.jumble.web;

import static dev.jumble.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Client;
import dev.jumble.EmbeddedService;
import dev.jumble.RandomFormulas;
import dev.jumble.Samples;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Conditions, values, profiles and notes. */
class FormulasHttpTest {
    private static final String PROFILE = "/v1/texts/isles/profile";

    private final Client service = EmbeddedService.shared();

    @BeforeAll
    static void upload() {
        EmbeddedService.shared()
                .put("isles", ">p\nATCGCGATATGGCCAT\n>q\nAAAAT\n")
                .json();
    }

    private static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }

    private List<String> spans(String query) {
        return service.search("isles", query)
                .json()
                .get("matches")
                .valueStream()
                .map(match -> match.get("record").asString() + match.get("start") + "-" + match.get("end"))
                .toList();
    }

    @Test
    void aConditionTestsWindowsOrWholeRecords() {
        assertThat(spans("{'composition': {'length': 4, 'where': '[GC] = 100%'}}"))
                .containsExactly("p2-6", "p10-14");
        assertThat(
                        spans(
                                "{'composition': {'length': 4, 'where': 'word(CG) = 0', 'ranges': [{'letters': 'GC', 'min': 4}]}}"))
                .containsExactly("p10-14");
        assertThat(spans("{'composition': {'where': 'entropy() < 1'}}")).containsExactly("q0-5");
        assertThat(spans("{'composition': {'length': 4, 'where': 'word(TT) = 3'}, 'strand': 'both'}"))
                .containsExactly("q0-4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    ACGTACGTACGT             | entropy() - 2
    ACGTACGTACGT             | log2(entropy()) - 1
    ACGTACGTACGT             | log2(entropy() - 1)
    ACGTACGTACGT             | 1 / (entropy() - 1.9999) - 10000
    ACGTACGTACGT             | entropy() * 1000000000000 - 2000000000000
    AAAAAACCCGGG             | abs(1.5 - entropy())
    ACCCCCCGGGGGGGGTTTTTTTTT | entropy() - 1.75
    ACGACGACGACGACG          | entropy() - log2(3)
    ACGACGACGACGACG          | entropy() / log2(distinct()) - 1
    ACGACGACGACGACG          | max(entropy(), 1) * entropy() - log2(9) * log2(3) / 2
    AACAGATCCGCTGGT          | entropy(2) - log2(length - 1)
    AAAACCCCAAAACCCCAAAACCCCAAA | entropy(4) - 3
    ACGTACGTACGTACGTACGTACG  | entropy(12) - entropy(4)
    AAACCGAAACCGAAACCGAAACCG | entropy() + (3 * log2(3) + 2) / 6 - log2(6)
    """)
    void whatIsZeroInTruthIsZeroInValuesAndConditions(String letters, String zero) {
        service.put("zero?replace&alphabet=dna", ">p\n" + letters).json();
        String values = "{'values': {'zero': '%s', 'inverse': '1 / (%<s)', 'log': 'log2(%<s)'}}";

        assertThat(service.post("/v1/texts/zero/profile", values.formatted(zero))
                        .body())
                .contains("{\"zero\":0,\"inverse\":null,\"log\":null}");
        for (String length : List.of("null", Integer.toString(letters.length()))) {
            Map.of(
                            "1 / (%s) != 0",
                            0,
                            "log2(abs(%s)) < 0",
                            0,
                            "(%s) * 1000000000000 = 0",
                            1,
                            "(%s + 1) * 1000000000000 = 1000000000000",
                            1)
                    .forEach((where, count) -> assertThat(service.search(
                                            "zero",
                                            "{'composition': {'length': " + length + ", 'where': '"
                                                    + where.formatted(zero) + "'}}")
                                    .json()
                                    .get("count")
                                    .asInt())
                            .as("%s at length %s", where, length)
                            .isEqualTo(count));
        }
    }

    @Test
    void aTinyDifferenceIsNotTakenForZero() {
        service.put("zero?replace&alphabet=dna", ">p\n" + "ACGT".repeat(100_000) + "A")
                .json();

        assertThat(service.post("/v1/texts/zero/profile", "{'values': {'gap': '2 - entropy()'}}")
                        .json()
                        .findValue("gap")
                        .asDouble())
                .isBetween(1.35e-11, 1.36e-11);
    }

    @Test
    void aWindowIsUndefinedJustWhereItsLettersAreEquallyCommon() {
        String letters = new Random(1)
                .ints(20_000, 0, 4)
                .mapToObj(n -> "ACGT".substring(n, n + 1))
                .collect(Collectors.joining());
        service.put("zero?replace&alphabet=dna", ">p\n" + letters).json();
        long uneven = IntStream.rangeClosed(12, letters.length())
                .mapToObj(end -> letters.substring(end - 12, end))
                .filter(window -> "ACGT"
                        .chars()
                        .anyMatch(base ->
                                window.chars().filter(letter -> letter == base).count() != 3))
                .count();

        assertThat(service.search("zero", "{'composition': {'length': 12, 'where': 'abs(1 / (entropy() - 2)) > 0'}}")
                        .json()
                        .get("count")
                        .asLong())
                .isEqualTo(uneven)
                .isLessThan(19_989);
    }

    @Test
    void aRegionDoesNotMakeAWholeRecord() {
        service.put("partial?alphabet=dna", ">p\nGGACGTCC\n>q\nNNACGTNN").json();
        String query = "{'pattern': 'ACGT', 'whole': true, 'start': 2, 'end': 6, %s}";

        Map.of(
                        "'record': 'p', 'ignore': 'N'",
                        0,
                        "'record': 'q', 'equate': ['AG']",
                        0,
                        "'record': 'q', 'ignore': 'N'",
                        1)
                .forEach((fields, count) -> assertThat(service.search("partial", query.formatted(fields))
                                .json()
                                .get("count")
                                .asInt())
                        .as(fields)
                        .isEqualTo(count));
    }

    @Test
    void regionsAreJoinedTrimmedAndDropped() {
        String query = "{'composition': {'length': 4, 'where': '[GC] >= 3'}, %s}";

        assertThat(spans(query.formatted("'merge': true"))).containsExactly("p1-7", "p9-15");
        assertThat(spans(query.formatted("'mergeGap': 1"))).containsExactly("p1-7", "p9-15");
        assertThat(spans(query.formatted("'mergeGap': 2, 'trim': 'GC'"))).containsExactly("p2-14");
        assertThat(spans(query.formatted("'trim': 'C', 'minRegionLength': 3"))).containsExactly("p2-5");
    }

    @Test
    void valuesAreOfTheForwardTextAndFollowTheOtherColumns() {
        String query =
                "{'pattern': 'TTTT', 'strand': 'both', 'values': {'z': 'A / 8', 'none': 'A / G', 'a': '25 * A'}, 'format': '%s'}";

        assertThat(service.search("isles", query.formatted("json")).body())
                .contains("\"values\":{\"z\":0.5,\"none\":null,\"a\":100}");
        assertThat(service.search("isles", query.formatted("tsv")).body())
                .isEqualTo("record\tstart\tend\tdistance\tstrand\tz\tnone\ta\nq\t0\t4\t0\t-\t0.5\tNA\t100\n");
    }

    /** Readers of JSON refuse numbers of a thousand digits, and so would another member. */
    @Test
    void hugeValuesStayReadableAndWithinTheLimitOfAResponse() {
        String large = "9".repeat(300);
        String request = "{'values': {'large': '%s', 'huge': '%s * %<s'}}".formatted(large, "1" + "0".repeat(600));

        assertThat(service.post(PROFILE, request).body()).contains("\"large\":" + large + ",\"huge\":1E+1200}");
        service.put("huge-values", "z".repeat(60_000)).json();
        service.get("/v1/texts/huge-values/profile?length=1&limit=60000&values=v:" + large)
                .refused(413, "too_large");
    }

    @Test
    void aFaultNamesItsFormulaAndColumn() {
        assertThat(service.search("isles", "{'composition': {'length': 4, 'where': '1 < GC'}}")
                        .refused(400, "invalid_request"))
                .contains("where, column 5", "[GC]", "word(GC)");
        assertThat(service.post(PROFILE, "{'values': {'a.b': 'G +'}, 'format': 'tsv'}")
                        .refused(400, "invalid_request"))
                .contains("a.b", "column 4");
    }

    @Test
    void aUrlSaysWhatABodyDoes() {
        assertThat(service.get("/v1/texts/isles/search?length=4&format=tsv&where=" + encoded("[GC] >= 75%") + "&values="
                                + encoded("gc:[GC]/length; n:N"))
                        .body())
                .hasLineCount(7)
                .isEqualTo(service.search(
                                "isles",
                                "{'composition': {'length': 4, 'where': '[GC] >= 75%'}, 'values': {'gc': '[GC]/length', 'n': 'N'}, 'format': 'tsv'}")
                        .body());
        assertThat(service.get(PROFILE + "?length=6&step=5&partial=false&record=p&start=1&values=g:G")
                        .json())
                .isEqualTo(service.post(
                                PROFILE,
                                "{'length': 6, 'step': 5, 'partial': false, 'record': 'p', 'start': 1, 'values': {'g': 'G'}}")
                        .json());
        for (String bad : List.of(
                "values=G", "values=g:G;g:C", "values=", "length=4", "values=g:G&length=x", "values=g:G&regions=p")) {
            service.get(PROFILE + "?" + bad).refused(400, "invalid_request");
        }
    }

    @Test
    void aSemicolonInAUrlMayBeASymbol() {
        service.put("clauses", "a;b;;").json();

        assertThat(service.get("/v1/texts/clauses/profile?values=" + encoded("x:[;a];y:word(;;);z:\";\""))
                        .json()
                        .at("/windows/0/values"))
                .isEqualTo(json("{'x': 4, 'y': 1, 'z': 3}"));
    }

    @Test
    void aProfileComesInEachFormat() {
        String request =
                "{'length': 8, 'values': {'skew': '(G - C) / [GC]'}, 'start': 3, 'record': 'p', 'format': '%s'}";
        JsonNode windows = json("[{'record': 'p', 'start': 3, 'end': 11, 'values': {'skew': 0.5}},"
                + " {'record': 'p', 'start': 11, 'end': 16, 'values': {'skew': -0.3333333333333333}}]");

        assertThat(service.post(PROFILE, request.formatted("json")).json().get("windows"))
                .isEqualTo(windows);
        assertThat(service.post(PROFILE, request.formatted("ndjson"))
                        .body()
                        .lines()
                        .map(Client::json))
                .containsExactlyElementsOf(windows);
        assertThat(service.get(PROFILE + "?values=r:A/G&format=tsv").body())
                .isEqualTo("record\tstart\tend\tr\np\t0\t16\t1\nq\t0\t5\tNA\n");
        assertThat(service.get(PROFILE + "?values=r:A/G&format=bedgraph").body())
                .isEqualTo("p\t0\t16\t1\n");
    }

    @Test
    void aProfileRefusesWhatItCannotGive() {
        String cursor =
                service.get(PROFILE + "?values=g:G&limit=1").json().get("next").asString();
        for (String bad : List.of(
                "'length': 0",
                "'step': -1",
                "'start': 2",
                "'length': 2, 'cursor': '" + cursor + "'",
                "'step': 2, 'regions': [{'record': 'p'}]",
                "'regions': [null]",
                "'regions': [{'record': 'q', 'end': 6}]",
                "'regions': [{'record': 'p', 'start': 3}, {'record': 'p', 'end': 4}], 'format': 'bedgraph'")) {
            service.post(PROFILE, "{'values': {'g': 'G'}, " + bad + "}").refused(400, "invalid_request");
        }
        String many = IntStream.range(0, 33).mapToObj(i -> "'v" + i + "': 'G'").collect(Collectors.joining(","));
        for (String bad : List.of(
                "{}", "{'g': null}", "{'': 'G'}", "{" + many + "}", "{'g': 'G', 'c': 'C'}, 'format': 'bedgraph'")) {
            service.post(PROFILE, "{'values': " + bad + "}").refused(400, "invalid_request");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'pattern': 'GATYACA'                                                  | ambiguity_code
            'pattern': 'GAN'                                                      | ambiguity_code
            'composition': {'length': 3, 'where': 'R > 1'}                        | ambiguity_code
            'pattern': 'A3C1G1T2'                                                 | dropped_digits
            'pattern': 'GAT', 'maxDistance': 1                                    | odd_distance
            'composition': {'length': 3, 'ranges': [{'letters': 'G', 'min': 70}]} | impossible_bounds
            'pattern': 'A2Y', 'maxDistance': 3                                    | ambiguity_code, dropped_digits, odd_distance
            'pattern': '1 gattaca 61 gat'                                         |
            'counts': {'N': 2}, 'maxDistance': 2                                  |
            """)
    void whatMisleadsIsNotedInAnswersAndExports(String fields, String codes) {
        JsonNode notes = service.search("isles", "{" + fields + "}").json().get("notes");

        assertThat(notes == null ? null : String.join(", ", notes.findValuesAsString("code")))
                .isEqualTo(codes);
        assertThat(List.of(
                        service.search("isles", "{" + fields + ", 'format': 'bed'}"),
                        service.post("/v1/search", "{" + fields + ", 'texts': ['isles'], 'format': 'tsv'}"),
                        service.post(
                                "/v1/texts/isles/search/batch",
                                "{'queries': [{'pattern': 'A'}, {" + fields + "}], 'format': 'ndjson'}")))
                .allSatisfy(export -> {
                    assertThat(export.status()).isEqualTo(200);
                    assertThat(export.header("Jumble-Notes")).isEqualTo(codes);
                });
    }

    /** The text repeats a few blocks, so that the naive evaluation meets few different windows. */
    @ParameterizedTest
    @CsvSource({"3, 9, 3", "4, 150, 3", "2, 2100, 1", "127, 30, 3", "128, 30, 3", "700, 60, 3"})
    void conditionsHoldAcrossBatchesAndBlocksOnAnyAlphabet(int letters, int length, int blocks) {
        Random random = new Random(letters);
        StringBuilder built = new StringBuilder();
        IntStream.range(0, blocks == 1 ? 0 : letters).forEach(letter -> built.appendCodePoint('一' + letter));
        for (int block = 0; block < blocks; block++) {
            // The highest codes are the commonest.
            String repeated = random.doubles(101)
                    .mapToObj(chance -> Character.toString('一' + letters - 1 - (int) (Math.pow(chance, 3) * letters)))
                    .collect(Collectors.joining());
            built.append(repeated.repeat(700 / blocks));
        }
        String text = built.toString();
        List<String> symbols = text.codePoints().mapToObj(Character::toString).toList();
        List<String> windows = new ArrayList<>();
        Map<String, String> different = new HashMap<>();
        for (int start = 0; start + length <= text.length(); start++) {
            windows.add(different.computeIfAbsent(text.substring(start, start + length), window -> window));
        }
        String id = "blocks" + letters;
        service.put(id + "?alphabet=unicode", text).json();
        int telling = 0;
        for (int round = 0; round < 12; round++) {
            int from = random.nextInt(windows.size());
            RandomFormulas.Test test =
                    new RandomFormulas(random, symbols.subList(from, from + length), "").condition(2);
            Map<String, Boolean> holds = new HashMap<>();
            int[] expected = IntStream.range(0, windows.size())
                    .filter(start -> holds.computeIfAbsent(
                            windows.get(start), window -> test.holds().test(symbols.subList(start, start + length))))
                    .toArray();
            String search = "/v1/texts/" + id + "/search?length=" + length + "&where=" + encoded(test.text());

            assertThat(service.get(search + "&format=bed")
                            .body()
                            .lines()
                            .mapToInt(row -> Integer.parseInt(row.split("\t", -1)[1]))
                            .toArray())
                    .as(test.text())
                    .isEqualTo(expected);
            assertThat(service.get(search + "&result=count").json().get("count").asInt())
                    .as(test.text())
                    .isEqualTo(expected.length);
            telling += expected.length > 0 && expected.length < windows.size() ? 1 : 0;
        }
        service.delete("/v1/texts/" + id);
        assertThat(telling).isPositive();
    }

    @Test
    void lowercaseCountsTheSoftMaskOfASequence() {
        Random random = new Random(5);
        String letters = Stream.generate(
                        () -> Samples.word(random, 1 + random.nextInt(90), random.nextBoolean() ? "ACGT" : "acgt"))
                .limit(60)
                .collect(Collectors.joining("nN"));
        service.put("soft", ">p\n" + letters).json();
        IntToLongFunction masked = start -> letters.substring(start, start + 40)
                .chars()
                .filter(Character::isLowerCase)
                .count();

        assertThat(service.search(
                                "soft", "{'composition': {'length': 40, 'where': 'lowercase >= 75%'}, 'limit': 10000}")
                        .json()
                        .get("matches")
                        .valueStream()
                        .map(match -> match.get("start").asInt()))
                .containsExactlyElementsOf(IntStream.rangeClosed(0, letters.length() - 40)
                        .filter(start -> masked.applyAsLong(start) >= 30)
                        .boxed()
                        .toList());
        assertThat(service
                        .post(
                                "/v1/texts/soft/profile",
                                "{'length': 40, 'partial': false, 'values': {'soft': 'lowercase'}}")
                        .json()
                        .findValues("soft")
                        .stream()
                        .map(JsonNode::asLong))
                .containsExactlyElementsOf(IntStream.range(0, letters.length() / 40)
                        .mapToObj(bin -> masked.applyAsLong(40 * bin))
                        .toList());
    }

    @Test
    void lowercaseIsATokenAmongTokensAndNothingInProse() {
        service.put("cases?alphabet=tokens", "lowercase x lowercase").json();
        service.put("prose-cases?alphabet=unicode", "Abc").json();

        assertThat(service.post("/v1/texts/cases/profile", "{'values': {'n': 'lowercase'}}")
                        .body())
                .contains("{\"n\":2}");
        assertThat(service.post("/v1/texts/prose-cases/profile", "{'values': {'n': 'lowercase'}}")
                        .refused(400, "invalid_request"))
                .contains("soft mask");
    }
}
