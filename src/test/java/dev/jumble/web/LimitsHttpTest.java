package dev.jumble.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Client;
import dev.jumble.EmbeddedService;
import dev.jumble.Samples;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Text;
import java.io.IOException;
import java.net.Socket;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import tools.jackson.databind.JsonNode;

class LimitsHttpTest {
    private static final String USED = "jumble_memory_used_bytes";
    private static final String SLOW_INDEX = "{'type': 'binary', 'maxLength': %d}";

    private static EmbeddedService service;

    @BeforeAll
    static void start() {
        service = EmbeddedService.start(
                "jumble.memory.budget=48MB",
                "jumble.upload.max-size=20MB",
                "jumble.upload.concurrent=1",
                "jumble.request.max-json-size=1MB",
                "jumble.build.threads=1",
                "jumble.build.queue=1",
                "jumble.streams.max-open=2",
                "jumble.streams.idle-timeout=4s",
                "server.tomcat.connection-timeout=4s");
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    /** Whatever a test did or was refused, nothing stays charged once its texts are gone. */
    @AfterEach
    void everyByteComesBack() {
        service.get("/v1/texts").json().findValuesAsString("id").forEach(id -> service.delete("/v1/texts/" + id));
        Client.eventually("the budget is free", () -> service.metric(USED) == 0);
    }

    private static String random(int length, String letters) {
        StringBuilder word = new StringBuilder();
        new Random(1).ints(length, 0, letters.length()).forEach(i -> word.append(letters.charAt(i)));
        return word.toString();
    }

    @Test
    void anUploadPastALimitChangesNothing() {
        JsonNode kept = service.put("kept", ">a\n" + "ACGT".repeat(500_000)).json();
        long charged = charged(kept, Samples.text(Alphabet.DNA, "ACGT".repeat(500_000)));

        assertThat(service.put("kept?replace=true", ">a\n" + "A".repeat(22 << 20))
                        .refused(413, "too_large"))
                .contains("jumble.upload.max-size");
        assertThat(service.put("kept?replace=true", ">a\n" + "PEPTIDEK".repeat(17 << 17))
                        .refused(507, "memory_budget"))
                .contains("jumble.memory.budget");
        assertThat(service.get("/v1/texts/kept").json()).isEqualTo(kept);
        Client.eventually("only the text is charged", () -> service.metric(USED) == charged);
    }

    /** Tomcat takes one connection's requests in turn, so each try comes on a new one. */
    @Test
    void aRefusedRequestHasGivenUpItsPlaceBeforeItsAnswerArrives() throws IOException {
        String upload = "PUT /v1/texts/pdf HTTP/1.1\r\nHost: localhost\r\nContent-Length: 8\r\n\r\n%PDF-1.4";

        for (int i = 0; i < 300; i++) {
            try (Socket socket = service.raw(upload)) {
                assertThat(socket.getInputStream().readNBytes(12)).asString().isEqualTo("HTTP/1.1 422");
            }
        }
    }

    @Test
    void oversizedRequestsAndResponsesAreRefused() {
        service.put("run", "a".repeat(1_200_000)).json();
        String ranks = "/v1/texts/run/indexes/"
                + service.index("run", "{'type': 'k-encoding', 'k': 1}")
                        .get("id")
                        .asString() + "/ranks";
        String batch = "/v1/texts/run/search/batch";

        assertThat(service.search("run", "{'pattern': '" + "a".repeat(1 << 20) + "'}")
                        .refused(413, "too_large"))
                .contains("max-json-size");
        service.search("run", "{'pattern': '" + "a".repeat(1_000_001) + "'}").refused(413, "too_large");
        service.search("run", "{'pattern': " + "[".repeat(50_000)).refused(400, "invalid_request");
        service.get(ranks).refused(413, "too_large");
        service.post(batch, "{'queries': [" + "{},".repeat(100_000) + "{}]}").refused(413, "too_large");
        service.post(batch, "{'queries': [" + "{'pattern': 'a', 'limit': 100000},".repeat(9) + "{}]}")
                .refused(507, "memory_budget");
        service.post(batch, "{'queries': [{'counts': {'a': 99999}, 'engine': 'backward'}], 'timeoutMs': 50}")
                .refused(504, "timeout");
    }

    @Test
    void aSmallBodyOfManyFaultsIsChargedForThem() {
        service.put("t", "abc").json();

        service.post("/v1/texts/t/search/batch", "{'queries': [" + "{'x':1},".repeat(99_999) + "{}]}")
                .refused(507, "memory_budget");
    }

    @Test
    void aBodyThatPassesItsLimitInsideAQueryIsRefusedWhole() throws IOException {
        String body = "{\"queries\": [{\"pattern\": \"" + "a".repeat(1 << 20) + "\"}]}";

        try (Socket batch = service.raw(
                "POST /v1/texts/t/search/batch HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\n"
                        + Integer.toHexString(body.length()) + "\r\n" + body + "\r\n0\r\n\r\n")) {
            assertThat(Client.statusOf(batch)).isEqualTo(413);
        }
    }

    @Test
    void aBatchPastItsOutputLimitIsRefusedWhole() {
        Client roomy = EmbeddedService.shared();
        roomy.put("many-matches", "a".repeat(100_000)).json();

        roomy.post(
                        "/v1/texts/many-matches/search/batch",
                        "{'queries': [" + "{'pattern': 'a', 'limit': 100000},".repeat(11) + "{}]}")
                .refused(413, "too_large");
    }

    @Test
    void theBuildQueueIsBoundedAndACancelledBuildFreesItsMemory() {
        String bits = random(2_000_000, "01");
        long textBytes = charged(service.put("bits", bits).json(), Samples.text(Alphabet.UNICODE, bits));
        String indexes = "/v1/texts/bits/indexes";
        String running = service.post(indexes, SLOW_INDEX.formatted(1_000_000)).header("Location");
        Client.eventually(
                "the build shows progress",
                () -> service.get(running).json().get("progress").asDouble() > 0);
        String queued = service.post(indexes, SLOW_INDEX.formatted(999_999)).header("Location");

        Client.Reply third = service.post(indexes, SLOW_INDEX.formatted(999_998));

        assertThat(third.refused(503, "busy")).contains("jumble.build.queue");
        assertThat(third.header("Retry-After")).isNotNull();
        assertThat(service.get(queued + "?wait=0.1").json().get("state").asString())
                .isEqualTo("queued");
        assertThat(service.search("bits", "{'pattern': '01', 'result': 'exists'}")
                        .json()
                        .get("found")
                        .asBoolean())
                .isTrue();
        service.delete(queued);
        service.delete(running);
        Client.eventually("only the text is charged", () -> service.metric(USED) == textBytes);
    }

    @Test
    void anIndexThatCannotFitIsRefusedOrFailsAlone() {
        service.put("genome", ">g\n" + random(1_000_000, "ACGT")).json();
        String indexes = "/v1/texts/genome/indexes";
        service.post(indexes, "{'type': 'jumbled', 'maxLength': 100000, 'layers': 'fixed', 'layerWidth': 8}")
                .refused(507, "memory_budget");

        // It fits when it is asked for, and no longer does when its turn comes.
        service.put("bits", random(500_000, "01")).json();
        String blocker = service.post("/v1/texts/bits/indexes", SLOW_INDEX.formatted(500_000))
                .header("Location");
        Client.eventually("the worker is taken", () -> service.metric("jumble_builds_running") == 1);
        String doomed = service.post(indexes, "{'type': 'k-encoding', 'k': 30}").header("Location");
        service.put("filler", ">f\n" + "PEPTIDEK".repeat(1_400_000)).json();
        service.delete(blocker);

        assertThat(service.get(doomed + "?wait=60").json().at("/error/code").asString())
                .isEqualTo("memory_budget");
        assertThat(service.search("genome", "{'pattern': 'ACGT', 'result': 'exists'}")
                        .json()
                        .get("found")
                        .asBoolean())
                .isTrue();
        service.delete("/v1/texts/filler");
        service.index("genome", "{'type': 'k-encoding', 'k': 30}");
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void aStalledUploadHoldsItsPlaceOnlyUntilItTimesOut(CapturedOutput log) throws IOException {
        Socket stalled = service.raw(
                "PUT /v1/texts/stalled HTTP/1.1\r\nHost: localhost\r\nContent-Length: 100\r\n\r\n>a\nACGT\n");

        Client.eventually("the upload is being read", () -> service.metric(USED) > 0);

        service.put("other", "abc").refused(503, "busy");
        assertThat(Client.readAll(stalled)).doesNotStartWith("HTTP/1.1 2");
        Client.eventually("the place is free", () -> service.put("other", "abc").status() < 300);
        service.get("/v1/texts/stalled").refused(404, "not_found");
        assertThat(log.getAll()).doesNotContain("ERROR");
    }

    @Test
    void streamsAreCappedAndExpire() {
        String first = service.post("/v1/streams", "{'pattern': 'ab'}").header("Location");
        service.post("/v1/streams", "{'pattern': ''}").refused(400, "invalid_request");
        service.post("/v1/streams", "{'pattern': 'ab'}").json();

        assertThat(service.post("/v1/streams", "{'pattern': 'ab'}").refused(503, "busy"))
                .contains("jumble.streams.max-open");
        Client.eventually("both have expired", () -> service.metric("jumble_streams") == 0);
        service.get(first).refused(404, "not_found");
    }

    /** A text's large arrays take whole regions of the heap, so it is charged more than its own size. */
    private static long charged(JsonNode uploaded, Text same) {
        return uploaded.get("memoryBytes").asLong() + same.footprint() - same.memoryBytes();
    }
}
