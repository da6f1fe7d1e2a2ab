package dev.jumble.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Client;
import dev.jumble.EmbeddedService;
import dev.jumble.Samples;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class GenomeJobsHttpTest {
    private static final Client SERVICE = EmbeddedService.shared();
    private static final String TEXT = "/v1/texts/jobs/";

    @BeforeAll
    static void upload() {
        SERVICE.put("jobs", ">one the\tfirst\nGGCCggcATTAGGGTTGGGG\n>none\n>two\nATATATAT\n>three x\nCATTTTTGC\n")
                .json();
        SERVICE.put("jobs-prose", "a [b] or\nba").json();
    }

    @Test
    void everyRecordComesBackWithItsMatchesMasked() {
        String rest = ">none\n>two\nATATATAT\n>three x\n";
        assertThat(SERVICE.search("jobs", "{'pattern': 'GGG', 'format': 'masked'}")
                        .body())
                .isEqualTo(">one the\tfirst\nGGCCggcATTAgggTTgggg\n" + rest + "CATTTTTGC\n");
        assertThat(SERVICE.search(
                                "jobs",
                                "{'pattern': 'GCC', 'k': 3, 'circular': true, 'format': 'masked', 'maskWith': 'N'}")
                        .body())
                .isEqualTo(">one the\tfirst\nGNNNggcATTAGGGTTGGGG\n" + rest + "NATTTTTNN\n");
        SERVICE.search("jobs", "{'pattern': 'G', 'format': 'masked', 'maskWith': '>'}")
                .refused(400, "invalid_request");
        SERVICE.search("jobs-prose", "{'pattern': 'a', 'format': 'masked'}").refused(400, "invalid_request");
    }

    @Property(tries = 8)
    void longRecordsAreMaskedAcrossPagesAndPieces(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder file = new StringBuilder();
        StringBuilder masked = new StringBuilder();
        StringBuilder kept = new StringBuilder();
        for (int record = 0; record < 5; record++) {
            String bases = Pattern.compile("A[ACG]*T")
                    .matcher(Samples.genome(random, random.nextBoolean() ? 9 : 90_000, "ACGT"))
                    .replaceAll(run -> run.group().toLowerCase(Locale.ROOT));
            Function<String, String> entry = letters -> letters.replaceAll(".{1,60}", "$0\n");
            file.append(">r").append(record).append('\n').append(entry.apply(bases));
            String hidden = Pattern.compile("(?i)G{3,}")
                    .matcher(bases)
                    .replaceAll(run -> "X".repeat(run.group().length()));
            masked.append(">r").append(record).append('\n').append(entry.apply(hidden));
            kept.append(hidden.equals(bases) ? "" : ">r" + record + "\n" + entry.apply(bases));
        }
        SERVICE.put("jobs-long?replace=true", file.toString()).json();
        String query = "{'pattern': 'GGG', 'format': ";
        assertThat(SERVICE.search("jobs-long", query + "'masked', 'maskWith': 'X'}")
                        .body())
                .isEqualTo(masked.toString());
        assertThat(SERVICE.search("jobs-long", query + "'records'}").body()).isEqualTo(kept.toString());
    }

    @Test
    void recordsThatPassATestComeWholeFromAnyTexts() {
        assertThat(SERVICE.search("jobs", "{'composition': {'where': '[AT] >= 60%'}, 'format': 'records'}")
                        .body())
                .isEqualTo(">two\nATATATAT\n>three x\nCATTTTTGC\n");
        assertThat(SERVICE.post("/v1/search", "{'pattern': 'ab', 'texts': ['jobs', 'jobs-prose'], 'format': 'records'}")
                        .body())
                .isEqualTo(">jobs-prose\na [b] or\\nba\n");
    }

    @Test
    void aRegionMustMeetHavingAfterItIsTrimmed() {
        String query = "{'composition': {'length': 4, 'where': '[GC] >= 3'}, 'format': 'bed', %s}";
        assertThat(SERVICE.search("jobs", query.formatted("'having': '[GC] >= 75%'"))
                        .body())
                .isEqualTo("one\t0\t8\tjobs\t0\t+\none\t15\t20\tjobs\t0\t+\n");
        assertThat(SERVICE.search("jobs", query.formatted("'having': 'G = length', 'trim': 'G'"))
                        .body())
                .isEqualTo("one\t11\t14\tjobs\t0\t+\none\t16\t20\tjobs\t0\t+\n");
        assertThat(SERVICE.search("jobs", query.formatted("'having': 'G >'")).refused(400, "invalid_request"))
                .startsWith("having, column 4");
    }

    @Test
    void bracketsInAWordAllowAnyOfTheirLettersInSequencesAlone() {
        assertThat(SERVICE.search(
                                "jobs",
                                "{'composition': {'length': 6, 'where': 'word(CCC[CT]AA) > 0'}, 'strand': 'reverse', 'format': 'bed'}")
                        .body())
                .isEqualTo("one\t8\t14\tjobs\t0\t-\none\t14\t20\tjobs\t0\t-\n");
        assertThat(SERVICE.search("jobs", "{'pattern': 'ttRGGN'}")
                        .json()
                        .at("/notes/0/detail")
                        .asString())
                .contains("word(TT[AG]GG[ACGT]) > 0");
        assertThat(SERVICE.get("/v1/texts/jobs-prose/profile?values=n:word(%5Bb%5D)&format=tsv")
                        .body())
                .endsWith("\t1\n");
        SERVICE.get(TEXT + "profile?values=n:word(A%5BC)").refused(400, "invalid_request");
    }

    @Test
    void kmersAreOverTheUsualLettersOrTheTextsOwn() {
        SERVICE.put("jobs-rna", ">r\nACGUU\n").json();
        SERVICE.put("jobs-tokens?alphabet=tokens", "b =a b =a").json();
        SERVICE.put("jobs-protein", ">p\nMKKXLEFK\n").json();
        assertThat(SERVICE.get("/v1/texts/jobs-rna/profile?kmers=1&format=tsv").body())
                .isEqualTo("record\tstart\tend\tA\tC\tG\tU\nr\t0\t5\t1\t1\t1\t2\n");
        assertThat(SERVICE.get("/v1/texts/jobs-tokens/profile?kmers=2&format=tsv")
                        .body())
                .isEqualTo("record\tstart\tend\t'=a =a\t'=a b\tb =a\tb b\njobs-tokens\t0\t4\t0\t1\t2\t0\n");
        JsonNode pairs =
                SERVICE.get("/v1/texts/jobs-protein/profile?kmers=2").json().at("/windows/0/values");
        assertThat(pairs).hasSize(400);
        assertThat(pairs.properties().stream()
                        .filter(pair -> pair.getValue().asInt() > 0)
                        .map(Map.Entry::getKey))
                .containsExactly("EF", "FK", "KK", "LE", "MK");
        for (String wrong :
                List.of("kmers=7", "kmers=1&values=A:G", "canonical&values=a:G", "kmers=1&format=bedgraph")) {
            SERVICE.get(TEXT + "profile?" + wrong).refused(400, "invalid_request");
        }
    }

    @Test
    void aBrowserGetsATrackLineAndTheSizes() {
        assertThat(SERVICE.post(
                                TEXT + "profile",
                                "{'values': {'g': 'G'}, 'record': 'two', 'format': 'bedgraph', 'trackName': 'a\\u0022\\nb'}")
                        .body())
                .isEqualTo("track type=bedGraph name=\"a'\\nb\"\ntwo\t0\t8\t0\n");
        assertThat(SERVICE.get(TEXT + "records?format=sizes").body()).isEqualTo("one\t20\nnone\t0\ntwo\t8\nthree\t9\n");
    }

    @Test
    void recordsAreFoundByTheirTitlesInAnyCase() {
        SERVICE.put("titled", ">a1 DNA Gyrase\nAC\n>b2\nA\n>gyrB subunit\nACG\n>c3\nA")
                .json();
        String records = "/v1/texts/titled/records?contains=";
        assertThat(SERVICE.get(records + "GYR&format=sizes").body()).isEqualTo("a1\t2\ngyrB\t3\n");
        JsonNode first = SERVICE.get(records + "GYR&limit=1").json();
        assertThat(first.findValuesAsString("name")).containsExactly("a1");
        JsonNode second = SERVICE.get(
                        records + "GYR&limit=1&cursor=" + first.get("next").asString())
                .json();
        assertThat(second.findValuesAsString("name")).containsExactly("gyrB");
        assertThat(second.get("next").isNull()).isTrue();
        assertThat(SERVICE.get(records + "a1+dna").json().findValuesAsString("name"))
                .containsExactly("a1");
    }
}
