package dev.jumble.web;

import static dev.jumble.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Client;
import dev.jumble.EmbeddedService;
import dev.jumble.online.SymbolStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class WordsHttpTest {
    private final Client service = EmbeddedService.shared();

    @Test
    void wordsCompareWhereverTheyComeFrom() {
        service.put("word-dna", ">r\nGGAACAC\n").json();
        service.put("word-rna", ">r\nAUAAU\n").json();
        service.put("word-t", ">r\nAATAT\n").json();
        service.put("word-tokens?alphabet=tokens", "10 x 10 10 x").json();

        for (String words : List.of(
                "'a': 'aabab', 'b': 'abaab'",
                "'a': {'text': 'word-dna', 'start': 2}, 'b': ['A', 'C', 'A', 'A', 'C']",
                "'a': {'text': 'word-rna'}, 'b': {'text': 'word-t'}",
                "'a': [10, 10, 'x', '10', 'x'], 'b': {'text': 'word-tokens'}")) {
            assertThat(service.post("/v1/compare", "{" + words + ", 'k': 3}").json())
                    .isEqualTo(
                            json(
                                    "{'equivalent': false, 'distance': 2, 'extendedEquivalent': false, 'identical': false, 'maxK': 2}"));
        }
        assertThat(service.post("/v1/compare", "{'a': '😀', 'b': ['😀']}")
                        .json()
                        .get("maxK")
                        .isNull())
                .isTrue();
        service.post("/v1/compare", "{'a': 'x', 'b': ''}").refused(400, "invalid_request");
        service.post("/v1/compare", "{'a': 'x', 'b': {'text': 'gone'}}").refused(404, "not_found");
    }

    @ParameterizedTest
    @CsvSource({"periods,16", "powers,5"})
    void pagesAddUpToTheWholeList(String list, int count) {
        JsonNode whole = service.post("/v1/" + list, "{'word': 'abaababa'}").json();
        List<JsonNode> paged = new ArrayList<>();
        for (String cursor = "null"; paged.isEmpty() || !cursor.equals("null"); ) {
            JsonNode page = service.post("/v1/" + list, "{'word': 'abaababa', 'limit': 3, 'cursor': " + cursor + "}")
                    .json();
            assertThat(page.get("count").asInt()).isEqualTo(count);
            page.get(list).forEach(paged::add);
            cursor = page.get("next").toString();
        }

        assertThat(paged).hasSize(count).containsExactlyElementsOf(whole.get(list));
    }

    @Test
    void prefixesAndComplexityHaveTheirShapes() {
        assertThat(service.post("/v1/periods", "{'word': 'ab', 'prefixes': true}")
                        .json()
                        .get("prefixes"))
                .isEqualTo(
                        json(
                                "[{'length': 1, 'count': 1, 'smallest': {'head': 0, 'period': 1}}, {'length': 2, 'count': 1, 'smallest': {'head': 0, 'period': 2}}]"));
        assertThat(service.post("/v1/complexity", "{'word': '0110100110010110', 'maxLength': 4}")
                        .json())
                .isEqualTo(json("{'classes': [2, 3, 2, 3]}"));
        service.post("/v1/periods", "{'word': '" + "ab".repeat(2000) + "', 'engine': 'brute-force', 'timeoutMs': 1}")
                .refused(504, "timeout");
        service.post("/v1/periods", "{'word': '" + "ab".repeat(1_000_000) + "'}")
                .refused(413, "too_large");
    }

    @Test
    void aStreamTakesEachChunkOnce() {
        Client.Reply opened = service.post("/v1/streams", "{'pattern': 'aba', 'k': 2, 'engine': 'real-time'}");
        String stream = opened.header("Location");
        JsonNode answer = json("{'position': 5, 'offset': 5, 'matches': [{'start': 1, 'end': 4}]}");

        assertThat(opened.status()).isEqualTo(201);
        assertThat(service.post(stream + "/chunks?offset=0", "babab").json()).isEqualTo(answer);
        assertThat(service.post(stream + "/chunks?offset=0", "babab").json()).isEqualTo(answer);
        service.post(stream + "/chunks?offset=3", "a").refused(409, "conflict");
        service.send("POST", stream + "/chunks", new byte[] {'a', (byte) 0xFF}).refused(422, "unreadable_text");
        service.send("POST", stream + "/chunks", new byte[SymbolStream.MAX_CHUNK_BYTES + 1])
                .refused(413, "too_large");
        assertThat(service.get(stream).json().get("offset").asInt()).isEqualTo(5);
        assertThat(service.delete(stream).status()).isEqualTo(204);
        service.get(stream).refused(404, "not_found");
    }
}
