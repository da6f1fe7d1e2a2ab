package dev.jumble.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Client;
import dev.jumble.EmbeddedService;
import dev.jumble.limits.Refusal;
import java.io.IOException;
import java.net.Socket;
import java.util.Collections;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** However an export ends, it gives back its memory, its search thread and its place among the analyses. */
@ExtendWith(OutputCaptureExtension.class)
class ExportLimitsHttpTest {
    private static final String USED = "jumble_memory_used_bytes";

    private static EmbeddedService service;
    private static double atRest;

    /** Each has far more rows than a connection can buffer. The body has a gap for more fields. */
    record Route(String path, String body) {
        Socket begin(String more) throws IOException {
            String json = body.formatted(more).replace('\'', '"');
            return service.raw("POST " + path + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Length: "
                    + json.length() + "\r\n\r\n" + json);
        }
    }

    static Route[] routes() {
        String everything = "'composition': {'length': 500, 'where': 'A > 0'}, 'includeText': true";
        return new Route[] {
            new Route("/v1/texts/big/search", "{" + everything + ", 'format': 'tsv'%s}"),
            new Route("/v1/texts/big/search/batch", "{'queries': [{" + everything + "}], 'format': 'tsv'%s}"),
            new Route("/v1/search", "{" + everything + ", 'format': 'tsv'%s}"),
            new Route(
                    "/v1/texts/big/profile",
                    "{'length': 9, 'step': 1, 'values': {'e': 'entropy(2)', '" + "g".repeat(100)
                            + "': 'G'}, 'format': 'ndjson'%s}"),
            new Route("/v1/shuffle", "{'word': {'text': 'big'}, 'k': 3, 'count': 100, 'format': 'fasta'%s}")
        };
    }

    @BeforeAll
    static void start() {
        service = EmbeddedService.start(
                "jumble.memory.budget=24MB", "jumble.search.threads=1", "jumble.analysis.concurrent=1");
        service.put(
                        "big",
                        new Random(1)
                                .ints(2_000_000, 0, 4)
                                .mapToObj(i -> "ACGT".substring(i, i + 1))
                                .collect(Collectors.joining("", ">p\n", "\n")))
                .json();
        // On the same connection, so the upload has ended.
        atRest = service.metric(USED);
    }

    @AfterEach
    void everythingIsGivenBack() {
        Client.eventually("the memory is given back", () -> service.metric(USED) == atRest);
        service.search("big", "{'pattern': 'ACGT', 'result': 'exists'}").json();
        Client.eventually(
                "an analysis has its place",
                () -> service.post("/v1/shuffle", "{'word': 'ab'}").status() == 200);
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @Test
    void finishedExportsKeepNothing() {
        assertThat(service.search("big", "{'pattern': 'AAAA', 'values': {'d': 'distinct(9)'}, 'format': 'tsv'}")
                        .body())
                .hasSizeGreaterThan(100_000);
        assertThat(service.post(
                                "/v1/texts/big/search/batch",
                                "{'queries': [{'pattern': 'AAAA'}, {'pattern': 'CCCC'}], 'format': 'bed'}")
                        .body())
                .hasSizeGreaterThan(200_000);
        assertThat(service.post("/v1/search", "{'pattern': 'AAAA', 'format': 'fasta'}")
                        .body())
                .hasSizeGreaterThan(100_000);
        assertThat(service.get("/v1/texts/big/profile?length=100&values=g:G&format=bedgraph")
                        .body())
                .hasLineCount(20_000);
        assertThat(service.post("/v1/shuffle", "{'word': {'text': 'big'}, 'k': 6, 'format': 'fasta'}")
                        .body())
                .hasSize(2_000_015);
    }

    @ParameterizedTest
    @MethodSource("routes")
    void aReaderThatPausesHoldsNoThreadAndMayLeave(Route route) throws IOException {
        try (Socket reader = route.begin("")) {
            assertThat(Client.statusOf(reader)).isEqualTo(200);
            reader.getInputStream().skipNBytes(100_000);

            assertThat(service.metric(USED)).isGreaterThan(atRest);
            service.search("big", "{'pattern': 'ACGT', 'result': 'exists'}").json();
        }
    }

    /** No machine writes hundreds of megabytes in that time. The end may come before the first piece, or after it. */
    @ParameterizedTest
    @MethodSource("routes")
    void anExportThatRunsOutOfTimeSaysSoAndDoesNotLookComplete(Route route, CapturedOutput log) throws IOException {
        Socket reader = route.begin(", 'timeoutMs': 50");
        int status = Client.statusOf(reader);
        String rest = Client.readAll(reader);
        String end = rest.substring(Math.max(0, rest.length() - 400));

        assertThat(end).contains("within 50 ms");
        assertThat(status == 200 && end.endsWith("\r\n0\r\n\r\n")).as(end).isFalse();
        assertThat(log.getOut()).doesNotContain("ERROR");
    }

    @Test
    void aBatchThatFillsTheBudgetIsToldToSplit() {
        String queries = String.join(",", Collections.nCopies(100, "{'pattern': 'AC', 'limit': 10000}"));
        assertThat(service.post("/v1/texts/big/search/batch", "{'queries': [" + queries + "]}")
                        .refused(507, "memory_budget"))
                .contains("Split the batch")
                .doesNotContain("Delete");
    }

    @Test
    void aShuffleIsAnAnalysisForAsLongAsItIsRead() throws IOException {
        try (Socket reader = routes()[4].begin("")) {
            assertThat(Client.statusOf(reader)).isEqualTo(200);

            assertThat(service.post("/v1/shuffle", "{'word': 'ab'}").refused(503, "busy"))
                    .contains("jumble.analysis.concurrent");
        }
    }

    @Test
    void aShuffleWhoseFactorsOutgrowTheBudgetIsRefused() {
        Client.Reply reply = service.post("/v1/shuffle", "{'word': {'text': 'big'}, 'k': 20, 'format': 'fasta'}");

        reply.refused(Refusal.Code.MEMORY_BUDGET.status(), "memory_budget");
    }
}
