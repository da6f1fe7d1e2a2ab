package dev.jumble.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Client;
import dev.jumble.EmbeddedService;
import dev.jumble.api.SearchRequest;
import dev.jumble.api.json.Json;
import java.io.IOException;
import java.net.Socket;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** JSON as programs write it is understood, and broken JSON is explained in the API's own words. */
class JsonRequestsHttpTest {
    private static final Client SERVICE = EmbeddedService.shared();
    private static final String TEXT = "/v1/texts/written";

    @BeforeAll
    static void upload() {
        SERVICE.put("written", ">r\nGATTACA").json();
    }

    @ParameterizedTest
    @ValueSource(strings = {"2.0", "2e0", "0.2E1", "2.000000000000000000000000"})
    void aWholeNumberMayBeWrittenAsAFloat(String two) {
        String query = "{'counts': {'T': " + two + "}, 'start': " + two + ", 'limit': " + two + "}";

        assertThat(SERVICE.search("written", query).json().at("/matches/0/end").asInt())
                .isEqualTo(4);
        assertThat(SERVICE.get(TEXT + "/slice?end=" + two).json().get("text").asString())
                .isEqualTo("GA");
        assertThat(SERVICE.post("/v1/compare", "{'a': [" + two + "], 'b': ['2']}")
                        .json()
                        .get("identical")
                        .asBoolean())
                .isTrue();
    }

    @Test
    void aBatchTakesItsTimeoutAsAFloat() {
        assertThat(SERVICE.post(TEXT + "/search/batch", "{'timeoutMs': 30000.0, 'queries': [{'pattern': 'AT'}]}")
                        .json()
                        .at("/results/0/count")
                        .asInt())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"1.5", "1.0000000000000000000001", "4294967297.0", "1e999999999", "1e-999999999", "1e99999999999"
            })
    void noNumberIsRoundedToAWholeOne(String number) {
        assertThat(SERVICE.search("written", "{'pattern': 'A', 'k': " + number + "}")
                        .refused(400, "invalid_request"))
                .contains("'k' must be a whole number");
        assertThat(SERVICE.get(TEXT + "/records?limit=" + number).refused(400, "invalid_request"))
                .contains("'limit' must be a whole number");
        assertThat(SERVICE.post(TEXT + "/search/batch", "{'queries': [], 'timeoutMs': " + number + "}")
                        .refused(400, "invalid_request"))
                .contains("'timeoutMs' must be a whole number");
    }

    @Test
    void emptyCollectionsBesideATargetAreAbsent() {
        assertThat(SERVICE.search(
                                "written",
                                "{'counts': {'A': 1, 'T': 1}, 'pattern': [], 'trim': [], 'ignore': [], 'equate': [], 'texts': []}")
                        .json()
                        .get("count")
                        .asInt())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            {"mass": {"value": NaN}}       | 'NaN' is no JSON value
            {"mass": {"value": -Infinity}} | '-Infinity' is no JSON value
            {"merge": True}                | 'True' is no JSON value
            {"k": +1}                      | '+' cannot stand there
            {"k": 01}                      | leading zeros
            {"k": 1,}                      | '}' cannot stand there
            {"k": 1 /* one */}             | '/' cannot stand there
            {'k': 1}                       | double quotes
            {"texts": ["a"}                | '}' cannot stand there
            {"texts": ["a"                 | ends too early
            {"k": 1, "k": 1}               | Duplicate field 'k'
            {"pattern": "\\d"}             | backslash
            {"pattern": "A\tC"}            | control character
            {"pattern": "\u00ff"}          | UTF-8
            """)
    void brokenJsonIsExplainedWithoutTheParsersAdvice(String body, String advice) {
        assertThat(SERVICE.send("POST", TEXT + "/search", body.getBytes(ISO_8859_1))
                        .refused(400, "invalid_request"))
                .contains("line 1, column", advice)
                .doesNotContain("Feature", "`", "Source", "enable");
    }

    @Test
    void aProblemHasTheTypeOfItsCode() {
        assertThat(Json.MAPPER
                        .readTree(SERVICE.get("/nowhere").body())
                        .get("type")
                        .asString())
                .isEqualTo("urn:jumble:problem:not_found");
    }

    @Test
    void aRefusalSpellsTwoBitAsTheApiDoes() {
        assertThat(SERVICE.put("written?format=two-bit", "A").refused(400, "invalid_request"))
                .contains("2bit, gff3")
                .doesNotContain("two-bit");
    }

    /** A query for each field, at any depth, with a gap for its value. */
    private static Stream<String> gapsIn(Class<?> record) {
        return Stream.of(record.getRecordComponents()).flatMap(field -> {
            Stream<String> inner = field.getType().isRecord() ? gapsIn(field.getType()) : Stream.of();
            Stream<String> items = field.getName().equals("ranges")
                    ? gapsIn(SearchRequest.Range.class).map(range -> "[" + range + "]")
                    : Stream.of();
            return Stream.of(Stream.of("?"), inner, items)
                    .flatMap(gaps -> gaps)
                    .map(gap -> "{'" + field.getName() + "': " + gap + "}");
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[['I', 'L']]",
                "['I', ['L']]",
                "[[]]",
                "[[[1]], 2]",
                "[{'a': ['b']}]",
                "{'a': ['b']}",
                "{'a': {'b': 1}}",
                "{'a': [[]], 'b': 1}"
            })
    void aValueOfTheWrongShapeSpoilsOnlyItsOwnQuery(String shape) {
        List<String> queries = Stream.concat(Stream.of("?"), gapsIn(SearchRequest.class))
                .map(gap -> gap.replace("?", shape).replaceFirst("}$", ", 'unknown': 1}"))
                .toList();
        JsonNode results = SERVICE.post(
                        TEXT + "/search/batch",
                        queries.stream()
                                .map(query -> query + ", {'pattern': 'AT', 'result': 'count'}")
                                .collect(Collectors.joining(", ", "{'queries': [", "]}")))
                .json()
                .get("results");
        assertThat(results).hasSize(2 * queries.size());
        for (int i = 0; i < queries.size(); i++) {
            assertThat(results.get(2 * i).at("/error/detail").asString())
                    .as(queries.get(i))
                    .containsAnyOf(" must be ", "is not a known field")
                    .doesNotStartWith("'unknown'");
            assertThat(results.get(2 * i + 1).path("count").asInt())
                    .as(queries.get(i))
                    .isEqualTo(2);
        }
    }

    @Test
    void aFormulaInAUrlNeedsNoEscapesForItsBracketsAndSigns() throws IOException {
        for (String route : List.of("/profile?values=gc:[GC]/[ACGT];t:\"T\"", "/search?length=2&where=[AT]>=2")) {
            try (Socket socket = SERVICE.raw("GET " + TEXT + route + " HTTP/1.1\r\nHost: localhost\r\n\r\n")) {
                assertThat(Client.statusOf(socket)).as(route).isEqualTo(200);
            }
        }
    }
}
