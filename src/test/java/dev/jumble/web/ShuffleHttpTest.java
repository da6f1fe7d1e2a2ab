package dev.jumble.web;

import static dev.jumble.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Client;
import dev.jumble.EmbeddedService;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ShuffleHttpTest {
    private final Client service = EmbeddedService.shared();

    private Client.Reply shuffle(String request) {
        return service.post("/v1/shuffle", request);
    }

    private List<String> words(String request) {
        return shuffle(request)
                .json()
                .get("words")
                .valueStream()
                .map(JsonNode::asString)
                .toList();
    }

    @Test
    void theClassSizeSaysWhyAWordComesBackUnchanged() {
        assertThat(shuffle("{'word': 'ACTGACTG', 'k': 2, 'count': 2, 'seed': -5, 'independent': false}")
                        .json())
                .isEqualTo(json(
                        "{'words': ['ACTGACTG', 'ACTGACTG'], 'seed': -5, 'classSize': '1', 'log10ClassSize': 0.0}"));
    }

    @Test
    void aChosenSeedIsToldAndGivesTheSameWordsInEitherFormat() {
        String request = "{'word': 'the quick brown 🦊 jumps', 'count': 2%s}";
        Client.Reply fasta = shuffle(request.formatted(", 'format': 'fasta'"));
        List<String> again = words(request.formatted(", 'seed': " + fasta.header("Jumble-Seed")));
        JsonNode chosen = shuffle(request.formatted("")).json();

        assertThat(fasta.body()).isEqualTo(">word_shuffled_1\n%s\n>word_shuffled_2\n%s\n".formatted(again.toArray()));
        assertThat(chosen.get("seed").asLong()).isBetween(0L, 1L << 53);
        assertThat(shuffle(request.formatted(", 'independent': false, 'seed': " + chosen.get("seed")))
                        .json())
                .isEqualTo(chosen);
    }

    @Test
    void tokensComeJoinedBySpaces() {
        service.put("shuffle-tokens?alphabet=tokens", "a to be").json();
        for (String word : List.of("['a', 'to', 'be']", "{'text': 'shuffle-tokens'}")) {
            assertThat(words("{'word': " + word + ", 'count': 100, 'seed': 1}"))
                    .containsOnly("a to be", "a be to", "to a be", "to be a", "be a to", "be to a");
        }
    }

    @Test
    void aStoredRegionShufflesAsItsLettersDo() {
        service.put("shuffle-region", ">p\nAAAA\n>q\nNNGAUUACAGGCAUUACNN\n").json();

        assertThat(
                        words(
                                "{'word': {'text': 'shuffle-region', 'record': 'q', 'start': 2, 'end': 17}, 'k': 2, 'count': 9, 'seed': 3}"))
                .isEqualTo(words("{'word': 'GAUUACAGGCAUUAC', 'k': 2, 'count': 9, 'seed': 3}"));
        assertThat(shuffle("{'word': {'text': 'shuffle-region'}}").refused(400, "invalid_request"))
                .contains("record", "fasta");
    }

    @Test
    void everyRecordOfATextIsStreamed() {
        String genome = new Random(1)
                .ints(150_000, 0, 4)
                .mapToObj(i -> "ACGT".substring(i, i + 1))
                .collect(Collectors.joining());
        service.put("shuffle-all", ">long\n" + genome + "\n>none\n>short\nAC\n").json();

        List<String> lines = shuffle(
                        "{'word': {'text': 'shuffle-all'}, 'k': 3, 'count': 2, 'seed': 1, 'format': 'fasta'}")
                .body()
                .lines()
                .toList();

        assertThat(lines.subList(4, 12))
                .containsExactly(
                        ">none_shuffled_1",
                        "",
                        ">none_shuffled_2",
                        "",
                        ">short_shuffled_1",
                        "AC",
                        ">short_shuffled_2",
                        "AC");
        assertThat(lines).hasSize(12).containsSubsequence(">long_shuffled_1", ">long_shuffled_2");
        for (String drawn : List.of(lines.get(1), lines.get(3))) {
            JsonNode compared = service.post("/v1/compare", "{'a': '%s', 'b': '%s'}".formatted(genome, drawn))
                    .json();
            assertThat(compared.get("maxK").asInt()).isEqualTo(3);
        }
    }

    @Test
    void proseNeitherEndsALineNorBeginsATitle() {
        assertThat(shuffle("{'word': '>a\\n>b', 'k': 9, 'format': 'fasta'}").body())
                .isEqualTo(">word_shuffled_1\n\\>a\\n>b\n");
    }

    @Test
    void badRequestsAreRefusedBeforeAnyWord() {
        for (String format : List.of("json", "fasta")) {
            for (String bad :
                    List.of("'k': 2", "'word': ''", "'word': 'ab', 'k': 0", "'word': 'ab', 'count': 0", "'word': {}")) {
                shuffle("{%s, 'format': '%s'}".formatted(bad, format)).refused(400, "invalid_request");
            }
            shuffle("{'word': {'text': 'no-such'}, 'format': '%s'}".formatted(format))
                    .refused(404, "not_found");
        }
        assertThat(shuffle("{'word': 'ab', 'count': 100001}").refused(413, "too_large"))
                .contains("fasta");
        assertThat(shuffle("{'word': ['%s'], 'count': 20000}".formatted("x".repeat(1000)))
                        .refused(413, "too_large"))
                .contains("fasta");
    }

    private String shuffled(String word, String more) {
        return service.post("/v1/shuffle", "{'word': " + word + ", 'k': 2, 'seed': 1" + more + "}")
                .json()
                .at("/words/0")
                .asString();
    }

    @ParameterizedTest
    @CsvSource({"true, 1, 3", "false, 10, 60"})
    void withOneSeedOnlyIndependentShufflesOfUnrelatedWordsShareNoMotif(boolean independent, int least, int most) {
        Random random = new Random(1);
        Map<String, Integer> holders = new HashMap<>();
        for (int i = 0; i < 60; i++) {
            String word = random.ints(500, 0, 4)
                    .mapToObj(letter -> "ACGT".substring(letter, letter + 1))
                    .collect(Collectors.joining("", "'", "'"));
            String drawn = shuffled(word, ", 'independent': " + independent);
            IntStream.rangeClosed(12, 500)
                    .mapToObj(end -> drawn.substring(end - 12, end))
                    .distinct()
                    .forEach(motif -> holders.merge(motif, 1, Integer::sum));
        }
        assertThat(Collections.max(holders.values())).isBetween(least, most);
    }

    @Test
    void anIndependentShuffleFollowsFromItsSeedAndItsOwnRecordAlone() {
        service.put("independent", ">a\nCCGTTGCGCGGGCCAATGCTAT\n>b\nGATTACAGGCCGCATTAGACA\n")
                .json();
        String alone = shuffled("{'text': 'independent', 'record': 'b'}", ", 'independent': true");
        assertThat(alone).isEqualTo("GCCACGACAGAGGCATATTTA");
        assertThat(service.post(
                                "/v1/shuffle",
                                "{'word': {'text': 'independent'}, 'k': 2, 'seed': 1, 'independent': true, 'format': 'fasta'}")
                        .body())
                .endsWith(">b_shuffled_1\n" + alone + "\n");
    }
}
