package dev.jumble.web;

import static dev.jumble.Client.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Client;
import dev.jumble.EmbeddedService;
import java.net.URLEncoder;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class SearchHttpTest {
    private static final Client SERVICE = EmbeddedService.shared();

    @BeforeAll
    static void upload() {
        SERVICE.put("paper", "12312343213412231343\n").json();
        SERVICE.put("bases", ">p\nAACGTT\n>q\nGGGCCA\n").json();
    }

    private static JsonNode untimed(JsonNode result) {
        assertThat(((ObjectNode) result).remove("tookMicros").asLong()).isNotNegative();
        return result;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'result': 'count'  | {'found': true, 'count': 5, 'engine': 'vector'}
            'result': 'exists', 'engine': 'bam' | {'found': true, 'engine': 'bam'}
            'result': 'first', 'includeText': true | {'found': true, 'matches': [{'record': 'paper', 'start': 1, 'end': 7, 'distance': 0, 'text': '231234'}], 'engine': 'vector'}
            'merge': true, 'start': 2, 'end': 12 | {'found': true, 'count': 1, 'matches': [{'record': 'paper', 'start': 3, 'end': 10, 'distance': 0, 'windows': 2}], 'next': null, 'engine': 'vector'}
            """)
    void eachResultKindHasJustItsOwnFields(String fields, String expected) {
        assertThat(untimed(SERVICE.search("paper", "{'counts': {'1': 1, '2': 2, '3': 2, '4': 1}, " + fields + "}")
                        .json()))
                .isEqualTo(json(expected));
    }

    @Test
    void aQueryInTheUrlGivesTheSameAnswer() {
        SERVICE.put("signs", "a:,b,:").json();

        assertThat(untimed(SERVICE.get("/v1/texts/bases/search?pattern=uu&k=2&strand=both&includeText=true")
                        .json()))
                .isEqualTo(untimed(
                        SERVICE.search("bases", "{'pattern': 'TT', 'k': 2, 'strand': 'both', 'includeText': true}")
                                .json()));
        assertThat(SERVICE.get("/v1/texts/signs/search?counts=::1,,:1").json().findValuesAsString("start"))
                .containsExactly("1", "4");
        assertThat(SERVICE.get("/v1/texts/signs/search?pattern=::&equate=" + URLEncoder.encode("[\":,\"]", UTF_8))
                        .json()
                        .get("count"))
                .isEqualTo(SERVICE.search("signs", "{'pattern': '::', 'equate': [':,']}")
                        .json()
                        .get("count"));
        SERVICE.get("/v1/texts/signs/search?counts=a").refused(400, "invalid_request");
        SERVICE.get("/v1/texts/signs/search?pattern=%FF").refused(400, "invalid_request");
    }

    @Test
    void aHistogramPlacesEveryMatchAlongTheRecords() {
        assertThat(SERVICE.search("bases", "{'pattern': 'G', 'result': 'count', 'histogram': 3}")
                        .json()
                        .get("histogram"))
                .isEqualTo(json("""
                [{'record': 'p', 'start': 0, 'endRecord': 'p', 'end': 4, 'count': 1, 'firstMatchRecord': 'p'},
                 {'record': 'p', 'start': 4, 'endRecord': 'q', 'end': 2, 'count': 2, 'firstMatchRecord': 'q'},
                 {'record': 'q', 'start': 2, 'endRecord': 'q', 'end': 6, 'count': 1, 'firstMatchRecord': 'q'}]"""));
    }

    @Test
    void aCursorBelongsToItsQueryAndItsText() {
        SERVICE.put("paged", "ababab").json();
        String cursor = SERVICE.search("paged", "{'pattern': 'ab', 'limit': 3}")
                .json()
                .get("next")
                .asString();
        JsonNode rest = SERVICE.search("paged", "{'pattern': 'ab', 'cursor': '" + cursor + "'}")
                .json();

        assertThat(rest.findValuesAsString("start")).containsExactly("3", "4");
        assertThat(rest.get("count").asInt()).isEqualTo(5);
        assertThat(SERVICE.search("paged", "{'pattern': 'a', 'cursor': '" + cursor + "'}")
                        .refused(400, "invalid_request"))
                .contains("another query");
        SERVICE.search("paged", "{'pattern': 'ab', 'cursor': '" + cursor.substring(1) + "'}")
                .refused(400, "invalid_request");
        SERVICE.put("paged?replace=true", "bababa").json();
        SERVICE.search("paged", "{'pattern': 'ab', 'cursor': '" + cursor + "'}").refused(409, "conflict");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {                                              | not valid JSON
            ""                                             | empty
            null                                           | one JSON object
            {'pattern': 'A'} {}                            | just one
            {}                                             | exactly one
            {'patern': 'A'}                                | 'patern' is not a known field
            {'pattern': 'A', 'pattern': 'C'}               | Duplicate
            {'pattern': 'A', 'counts': {'A': 1}}           | exactly one
            {'pattern': ' 1'}                              | empty
            {'pattern': 'ACE'}                             | 'E'
            {'pattern': 7}                                 | a string
            {'pattern': ['A']}                             | alphabet=tokens
            {'pattern': [['A']]}                           | array of tokens
            {'pattern': 'A', 'k': 0}                       | k must
            {'pattern': 'A', 'k': '2'}                     | whole number
            {'pattern': 'A', 'k': 99999999999}             | out of range
            {'pattern': 'A', 'k': 2, 'extended': true}     | no factor
            {'pattern': 'A', 'maxDistance': -1}            | maxDistance
            {'pattern': 'A', 'limit': 100001}              | limit
            {'pattern': 'A', 'timeoutMs': 0}               | timeoutMs
            {'pattern': 'A', 'engine': 'fast'}             | k-encoding
            {'pattern': 'A', 'start': 1}                   | record
            {'pattern': 'A', 'texts': ['x']}               | /v1/search
            {'pattern': 'A', 'format': 'bed', 'result': 'count'} | export
            {'counts': {'A': 1.5}}                         | whole number
            {'counts': {'A': -1}}                          | 0 or more
            {'counts': {'A': null}}                        | 0 or more
            {'counts': {'A': 0}}                           | empty window
            {'counts': {'AC': 1}}                          | one symbol
            {'counts': {'A': 2}, 'k': 2}                   | without a pattern
            {'composition': {'length': 5}}                 | ranges
            {'composition': {'length': 5, 'ranges': [{'letters': 'A', 'min': 3, 'max': 2}]}} | min <= max
            {'composition': {'length': 5, 'ranges': [{'leters': 'A'}]}} | composition.ranges.leters
            {'mass': {'tolerance': 5}}                     | mass.value
            {'mass': {'value': 1e999, 'weights': {'A': 1}}} | finite
            {'mass': {'value': 5, 'weights': {'A': 0}}}    | positive
            {'mass': {'value': 5, 'weights': {'T': 1, 'U': 2}}} | two numbers
            """)
    void aBadQueryIsToldItsFault(String query, String named) {
        assertThat(SERVICE.search("bases", query).refused(400, "invalid_request"))
                .contains(named);
    }

    @Test
    void whatCannotOccurIsNoError() {
        for (String sought : List.of(
                "'pattern': 'N'",
                "'pattern': 'AAAAAAAAAAAAA'",
                "'counts': {'A': 9223372036854775807, 'C': 2147483647}")) {
            for (String engine : List.of("vector", "window", "backward", "automaton", "bam")) {
                assertThat(SERVICE.search("bases", "{" + sought + ", 'engine': '" + engine + "'}")
                                .json()
                                .get("count")
                                .asInt())
                        .isZero();
            }
        }
    }

    @Test
    void aBadQuerySpoilsOnlyItsOwnPlaceInABatch() {
        JsonNode results =
                SERVICE.post("/v1/texts/bases/search/batch", """
                {'queries': [{'pattern': 'G', 'result': 'count'}, {'patern': {'a': [1]}, 'k': 1}, {'counts': {'A': 1.5, 'C': 1}}, null, 7, [{}],
                 {'pattern': 'A', 'k': 99999999999}, {'pattern': ''}, {'pattern': 'A', 'engine': 'k-encoding'}, {'pattern': 'A', 'result': 'count'}],
                 'timeoutMs': 5000}""").json().get("results");

        assertThat(results.valueStream()
                        .map(result -> result.has("error")
                                ? result.at("/error/status").asInt()
                                : result.get("count").asInt()))
                .containsExactly(4, 400, 400, 400, 400, 400, 400, 400, 422, 3);
        SERVICE.post("/v1/texts/bases/search/batch", "{'queries': [{'pattern': 'G'}, {'pattern'")
                .refused(400, "invalid_request");
        assertThat(SERVICE.post("/v1/texts/bases/search/batch", "{'querys': []}")
                        .refused(400, "invalid_request"))
                .contains("querys");
    }

    @Test
    void aSearchOfManyTextsTakesThoseThatTheQueryFits() {
        JsonNode stranded = SERVICE.post("/v1/search", "{'pattern': 'CC', 'strand': 'both', 'result': 'count'}")
                .json();
        JsonNode named = SERVICE.post("/v1/search", "{'texts': ['paper', 'bases'], 'pattern': 'A', 'result': 'count'}")
                .json();

        assertThat(stranded.findValuesAsString("text"))
                .contains("bases")
                .doesNotContain("paper")
                .isSorted();
        assertThat(named.findValuesAsString("text")).containsExactly("bases", "paper");
        assertThat(named.findValuesAsString("count")).containsExactly("3", "0");
        assertThat(SERVICE.post("/v1/search", "{'texts': ['paper', 'bases'], 'pattern': 'E'}")
                        .refused(400, "invalid_request"))
                .contains("bases");
        SERVICE.post("/v1/search", "{'texts': ['paper', 'gone'], 'pattern': 'A'}")
                .refused(404, "not_found");
        SERVICE.post("/v1/search", "{'pattern': ''}").refused(400, "invalid_request");
    }

    @Test
    void indexesAreBuiltOnceUsedAndDropped() {
        SERVICE.put("indexed", "abaababa").json();
        Client.Reply accepted = SERVICE.post("/v1/texts/indexed/indexes", "{'type': 'k-encoding', 'k': 2}");
        String location = accepted.header("Location");

        assertThat(accepted.status()).isEqualTo(202);
        assertThat(SERVICE.get(location + "?wait=60")
                        .json()
                        .at("/stats/distinctFactors")
                        .asInt())
                .isEqualTo(3);
        assertThat(SERVICE.post("/v1/texts/indexed/indexes", "{'k': 2, 'type': 'k-encoding'}")
                        .status())
                .isEqualTo(200);
        assertThat(SERVICE.get(location + "/ranks?start=1&end=5").json()).isEqualTo(json("{'ranks': [3, 1, 2]}"));
        assertThat(SERVICE.search("indexed", "{'pattern': 'aba', 'k': 2, 'engine': 'k-encoding'}")
                        .json()
                        .get("count")
                        .asInt())
                .isEqualTo(3);
        assertThat(SERVICE.metric("jumble_search_seconds_count{engine=\"k-encoding\"}"))
                .isPositive();
        assertThat(SERVICE.delete(location).status()).isEqualTo(204);
        SERVICE.get(location).refused(404, "not_found");
        SERVICE.search("indexed", "{'pattern': 'aba', 'k': 2, 'engine': 'k-encoding'}")
                .refused(422, "engine_not_applicable");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {}                                                   | type is required
            {'type': 'binary'}                                   | two letters
            {'type': 'k-encoding', 'k': 7}                       | longest record
            {'type': 'jumbled', 'k': 2}                          | k cannot
            {'type': 'jumbled', 'layers': 'fixed'}               | layerWidth is required
            {'type': 'jumbled', 'layers': 'power', 'delta': 1}   | below 1
            {'type': 'jumbled', 'maxLength': 0}                  | maxLength
            """)
    void aBadIndexDefinitionIsToldItsFault(String definition, String named) {
        assertThat(SERVICE.post("/v1/texts/bases/indexes", definition).refused(400, "invalid_request"))
                .contains(named);
    }

    @Test
    void searchesDuringReplacementSeeOneTextOrTheOther() {
        SERVICE.put("swap", "ab".repeat(500)).json();

        assertThat(IntStream.range(0, 200).parallel().map(i -> {
                    if (i % 10 == 0) {
                        SERVICE.put("swap?replace=true", "ab".repeat(i % 20 == 0 ? 500 : 700))
                                .json();
                        SERVICE.post("/v1/texts/swap/indexes", "{'type': 'k-encoding', 'k': 2}")
                                .json();
                    }
                    return SERVICE.search("swap", "{'pattern': 'ab', 'k': 2, 'extended': true}")
                            .json()
                            .get("count")
                            .asInt();
                }))
                .containsOnly(500, 700);
    }
}
