package dev.jumble.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Client;
import dev.jumble.EmbeddedService;
import java.io.IOException;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No timeout ends within these tests, so a request that is served beside stalled ones has had room made for it. */
class StallsHttpTest {
    private static final int CONNECTIONS = 48;
    private static final int THREADS = 12;
    private static final int PLACES = 2;
    private static final String KEY = "Authorization: Bearer sesame\r\n";
    private static final String DROPPED = "jumble_clients_dropped_total";

    private static EmbeddedService service;
    private static Client user;

    private final List<Socket> stalled = new CopyOnWriteArrayList<>();

    @BeforeAll
    static void start() {
        service = EmbeddedService.start(
                "jumble.security.api-key=sesame",
                "jumble.upload.concurrent=" + PLACES,
                "jumble.search.concurrent=" + PLACES,
                "jumble.analysis.concurrent=" + PLACES,
                "jumble.memory.budget=128MB",
                "jumble.request.grace=1h",
                "server.tomcat.connection-timeout=1h",
                "server.tomcat.threads.max=" + THREADS,
                "server.tomcat.max-connections=" + CONNECTIONS);
        user = new Client(service.base(), "Authorization", "Bearer sesame");
        user.put("t", "abc").json();
        user.put("long", "a".repeat(3_000_000)).json();
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @AfterEach
    void hangUp() throws IOException {
        for (Socket socket : stalled) {
            socket.close();
        }
    }

    private static String request(String route, String headers, int length, String bodySoFar) {
        return route + " HTTP/1.1\r\nHost: localhost\r\n" + headers + "Content-Length: " + length + "\r\n\r\n"
                + bodySoFar;
    }

    private void stall(int clients, String request) throws IOException {
        for (int i = 0; i < clients; i++) {
            stalled.add(service.raw(request));
        }
    }

    /** On a new connection, as another user's would be. */
    private static boolean isServed(String route, String body) {
        try (Socket socket = service.raw(request(route, KEY, body.length(), body))) {
            return Client.statusOf(socket) / 100 == 2;
        } catch (IOException e) {
            // On a busy machine, this client may itself have been slow enough to be cut off.
            return false;
        }
    }

    private static void othersAreServed() {
        Client.eventually("health is served", () -> isServed("GET /actuator/health", ""));
        Client.eventually("a search is served", () -> isServed("POST /v1/texts/t/search", "{\"pattern\": \"ab\"}"));
        Client.eventually("an upload is served", () -> isServed("PUT /v1/texts/small", "abc"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "POST /v1/texts/t/search",
                "POST /v1/texts/t/search/batch",
                "POST /v1/texts",
                "PUT /v1/texts/slow",
                "POST /v1/streams/s/chunks",
                "POST /v1/periods",
                "POST /v1/nothing",
                "GET /actuator/health"
            })
    void moreStalledBodiesThanConnectionsLeaveRoomForOthers(String route) throws IOException {
        stall(CONNECTIONS + 10, request(route, KEY, 100_000, "{\"pat"));

        othersAreServed();
    }

    @Test
    void bodiesThatWereRefusedForTheirKeyLeaveRoomForOthers() throws IOException {
        stall(CONNECTIONS + 10, request("PUT /v1/texts/slow", "", 100_000, "abc"));

        othersAreServed();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "GET /v1/texts HTTP/1.1\r\nHo"})
    void connectionsWithoutAWholeRequestLeaveRoomForOthers(String start) throws IOException {
        stall(CONNECTIONS + 10, start);

        othersAreServed();
    }

    @Test
    void unfinishedHeadersKeepNoMoreBuffersThanUnfinishedBodiesWould() throws IOException {
        double dropped = user.metric(DROPPED);

        stall(THREADS, "GET /v1/texts HTTP/1.1\r\nHo");

        Client.eventually("half are cut off", () -> user.metric(DROPPED) >= dropped + THREADS / 2.0);
    }

    @Test
    void bodiesThatTrickleLeaveRoomForOthers() throws IOException {
        ScheduledExecutorService drip = Executors.newSingleThreadScheduledExecutor();
        try {
            Runnable aByteEach = () -> stalled.forEach(socket -> {
                try {
                    socket.getOutputStream().write(' ');
                } catch (IOException cutOff) {
                    // The others go on.
                }
            });
            var unused = drip.scheduleWithFixedDelay(aByteEach, 0, 20, TimeUnit.MILLISECONDS);
            stall(CONNECTIONS + 10, request("POST /v1/texts/t/search", KEY, 100_000, "{"));

            othersAreServed();
        } finally {
            drip.shutdownNow();
        }
    }

    @Test
    void exportsThatNobodyReadsGiveUpAPlace() throws IOException {
        Client.eventually("no search is under way", () -> isServed("GET /v1/texts/t/search?pattern=a", ""));
        double dropped = user.metric(DROPPED);
        for (int i = 0; i < PLACES; i++) {
            stall(1, request("GET /v1/texts/long/search?pattern=a&format=ndjson", KEY, 0, ""));
            assertThat(Client.statusOf(stalled.get(stalled.size() - 1))).isEqualTo(200);
        }
        Client.eventually("one is cut off", () -> user.metric(DROPPED) > dropped);
        Client.eventually("a search is served", () -> isServed("GET /v1/texts/t/search?pattern=a", ""));
    }

    @Test
    void aStalledBodyGivesUpTheLastOfTheBudget() throws IOException {
        double used = user.metric("jumble_memory_used_bytes");
        int fills = (int) (user.metric("jumble_memory_budget_bytes") - used - (4 << 20)) / 16;

        stall(1, request("POST /v1/texts/t/search", KEY, fills + 100, "{\"pattern\": \"" + "a".repeat(fills)));

        assertThat(Client.statusOf(stalled.get(0))).isEqualTo(400);
        Client.eventually("its memory is free", () -> user.metric("jumble_memory_used_bytes") <= used);
    }

    @Test
    void aBatchTakesNoPlaceUntilItsBodyIsThere() throws IOException {
        stall(PLACES, request("POST /v1/texts/t/search/batch", KEY + "Expect: 100-continue\r\n", 100, ""));
        for (Socket batch : stalled) {
            assertThat(Client.statusOf(batch)).isEqualTo(100);
        }

        user.search("t", "{'pattern': 'ab'}").json();
    }

    @Test
    void whileThereIsRoomASlowClientIsWaitedFor() throws IOException {
        Client.eventually("no upload is under way", () -> isServed("PUT /v1/texts/small", "abc"));
        stall(1, request("PUT /v1/texts/patient", KEY, 4, "abc"));

        // Once a later client has been cut off for its stall, this one has waited longer still.
        exportsThatNobodyReadsGiveUpAPlace();
        stalled.get(0).getOutputStream().write('d');

        assertThat(Client.statusOf(stalled.get(0))).isEqualTo(201);
    }

    @Test
    void shufflesThatNobodyReadsGiveUpAPlace() throws IOException {
        String shuffle = "{\"word\": {\"text\": \"long\"}, \"count\": 1000, \"format\": \"fasta\"}";
        stall(PLACES, request("POST /v1/shuffle", KEY, shuffle.length(), shuffle));
        for (Socket export : stalled) {
            assertThat(Client.statusOf(export)).isEqualTo(200);
        }
        Client.eventually(
                "an analysis is served", () -> isServed("POST /v1/compare", "{\"a\": \"ab\", \"b\": \"ba\"}"));
    }
}
