package dev.jumble.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Client;
import dev.jumble.EmbeddedService;
import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The work here would outlast the tests' patience, so a place that comes free was given up. */
class DepartedClientsHttpTest {
    private static final String SLOW = "{'counts': {'A': 99999, 'C': 1}, 'engine': 'backward'";
    private static final String LONG_TIME = "'timeoutMs': 600000";
    private static EmbeddedService service;

    @BeforeAll
    static void start() {
        service = EmbeddedService.start("jumble.search.concurrent=1", "jumble.analysis.concurrent=1");
        service.put("a", ">a\n" + "A".repeat(20_000_000) + "C".repeat(9)).json();
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    private static Socket ask(String path, String body) throws IOException {
        return service.raw("POST " + path + " HTTP/1.1\r\nHost: localhost\r\nContent-Length: " + body.length()
                + "\r\n\r\n" + body.replace('\'', '"'));
    }

    private static int statusOfASearch() {
        return service.search("a", "{'pattern': 'A', 'result': 'first'}").status();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "/v1/texts/a/search | " + SLOW + ", " + LONG_TIME + "}",
                "/v1/texts/a/search | " + SLOW + ", 'format': 'bed', " + LONG_TIME + "}",
                "/v1/texts/a/search/batch | {'queries': [" + SLOW + "}, " + SLOW + "}], " + LONG_TIME + "}",
                "/v1/search | " + SLOW + ", " + LONG_TIME + "}"
            })
    void workStopsOnceItsClientHasHungUp(String path, String body) throws IOException {
        try (Socket client = ask(path, body)) {
            client.shutdownOutput();
            assertThat(Client.readAll(client)).startsWith("HTTP/1.1 503").contains("closed its side");
        }
        assertThat(statusOfASearch()).isEqualTo(200);
    }

    @Test
    void aRequestThatFollowsOnTheConnectionIsNoHangUpAndIsNotLost() throws IOException {
        try (Socket client = ask("/v1/texts/a/search", SLOW + ", 'timeoutMs': 2000}")) {
            LockSupport.parkNanos(200_000_000);
            client.getOutputStream()
                    .write("GET /v1/texts/a HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n"
                            .getBytes(StandardCharsets.UTF_8));
            assertThat(Client.readAll(client)).startsWith("HTTP/1.1 504").contains("HTTP/1.1 200");
        }
    }

    @Test
    void aClientThatOnlyStopsSendingIsServedWhileNobodyElseIsThere() throws IOException {
        try (EmbeddedService roomy = EmbeddedService.start()) {
            roomy.put("a", ">a\n" + "A".repeat(20_000_000) + "C".repeat(9)).json();
            try (Socket client = roomy.raw(
                    "GET /v1/texts/a/search?counts=A:99999,C:1&engine=backward&timeoutMs=2000 HTTP/1.1\r\nHost: localhost\r\n\r\n")) {
                client.shutdownOutput();
                assertThat(Client.statusOf(client)).isEqualTo(504);
            }
        }
    }
}
