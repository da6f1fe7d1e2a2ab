package dev.jumble;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One cluster's life, in real processes. Starting them is slow, so the stages share them. */
class ClusterIT {
    private static final int TEXTS = 24;
    private static final String INDEX = "k-encoding-2";
    private static final String EVERYWHERE = "{'pattern': 'TAG', 'result': 'count'}";

    /** Method, path and body; {@code ID} stands for a text. */
    private static final List<String> REQUESTS = List.of(
            "GET /v1/texts?limit=5",
            "GET /v1/texts/ID",
            "GET /v1/texts/ID/records",
            "GET /v1/texts/ID/slice?start=2&end=9",
            "GET /v1/texts/ID/slice?record=none",
            "GET /v1/texts/ID-absent",
            "GET /v1/texts/ID/indexes",
            "GET /v1/texts/ID/indexes/" + INDEX + "/ranks?end=9",
            "GET /v1/texts/ID/search?counts=A:2,C:1&format=bed",
            "POST /v1/texts/ID/search {'pattern': 'GATT', 'k': 2, 'strand': 'both', 'limit': 2, 'includeText': true, 'histogram': 3}",
            "POST /v1/texts/ID/search {'mass': {'value': 2.5, 'weights': {'A': 1, 'C': 0.5}}, 'merge': true}",
            "POST /v1/texts/ID/search {'composition': {'length': 3, 'ranges': [{'letters': 'T', 'min': 2}]}, 'result': 'first'}",
            "POST /v1/texts/ID/search {'pattern': 'E'}",
            "POST /v1/texts/ID/search/batch {'queries': [{'pattern': 'AC', 'result': 'exists'}, {'k': 'x'}, {}]}",
            "POST /v1/search " + EVERYWHERE,
            "POST /v1/compare {'a': {'text': 'ID', 'end': 7}, 'b': {'text': 't0', 'end': 7}}",
            "POST /v1/periods {'word': {'text': 'ID', 'end': 7}, 'prefixes': true}",
            "POST /v1/powers {'word': {'text': 'ID'}, 'limit': 4}",
            "POST /v1/shuffle {'word': {'text': 'ID'}, 'k': 2, 'count': 2, 'seed': 9007199254740993}",
            "POST /v1/shuffle {'word': {'text': 'ID'}, 'count': 700, 'seed': 1, 'format': 'fasta'}",
            "POST /v1/shuffle {'word': ['to', 'be', 'ID'], 'seed': 1, 'format': 'fasta'}",
            "POST /v1/texts/ID/search {'composition': {'length': 4, 'where': '[GC] >= 50%'}, 'values': {'s': '(G-C)/G'}, 'format': 'tsv'}",
            "POST /v1/texts/ID/search {'pattern': 'GAY', 'maxDistance': 3, 'strand': 'both', 'format': 'fasta'}",
            "POST /v1/texts/ID/search/batch {'queries': [{'pattern': 'AC', 'name': 'x'}, {'pattern': 'TT'}], 'format': 'ndjson'}",
            "POST /v1/texts/ID/search/batch {'queries': [{'pattern': 'AC'}, {'pattern': 'E'}], 'format': 'bed'}",
            "POST /v1/search {'texts': ['ID', 't0', 't9'], 'pattern': 'TAG', 'format': 'tsv'}",
            "POST /v1/texts/ID/profile {'length': 3, 'limit': 4, 'values': {'z': 'A / G', 'e': 'entropy()', 'a': '10 * length'}}",
            "POST /v1/texts/ID/profile {'values': {'huge': '" + "9".repeat(1200) + "', 'tiny': '1 / 30000000'}}",
            "GET /v1/texts/ID/profile?length=5&step=2&values=a:A/length&format=bedgraph",
            "GET /v1/texts/ID/records?format=sizes",
            "POST /v1/texts/ID/search {'pattern': 'TA', 'format': 'masked'}",
            "FORM /v1/texts/ID/profile {'kmers': 1, 'stranded': true, 'cumulative': true, 'length': 2, 'limit': 2}",
            "FORM /v1/texts/ID/search {'pattern': 'TA', 'format': 'bed'}",
            "POST /v1/texts/ID/peaks {'mass': {'tolerance': 9, 'cleavage': {'after': 'T'}}, 'peaks': [{'mz': 322}], 'limit': 1}",
            "POST /v1/texts/ID/peaks {'mass': {'tolerance': 9}, 'peaks': [{'mz': 322}], 'result': 'records', 'format': 'tsv'}",
            "FORM /v1/shuffle {'word': {'text': 'ID'}, 'seed': 1, 'format': 'fasta'}",
            "POST /v1/complexity {'word': {'text': 'ID'}, 'maxLength': 5}");

    @TempDir
    Path folder;

    @Test
    void membersJoinDieAndLoseNothing() throws Exception {
        List<String> expected;
        try (ServiceProcess single = ServiceProcess.start(folder)) {
            for (int i = 0; i < TEXTS; i++) {
                single.put("t" + i, ">r\n" + "GATTACA".repeat(i + 1)).json();
                single.index("t" + i, "{'type': 'k-encoding', 'k': 2}");
            }
            expected = answers(single);
        }

        try (Members cluster = new Members(folder, 3, "-Xmx512m", "-XX:TieredStopAtLevel=1")) {
            ServiceProcess first = cluster.start(0);
            assertThat(first.put("early", "abc").refused(503, "busy")).contains("majority");

            ServiceProcess second = cluster.start(1);
            Members.awaitSettled(first, 2, TEXTS);
            ServiceProcess third = whileSearching(first, () -> {
                ServiceProcess joined = cluster.start(2);
                Client.eventually("the new member holds texts", () -> joined.metric("jumble_texts") > 0);
                Client.eventually(
                        "each text is in one memory",
                        () -> Stream.of(first, second, joined)
                                        .mapToDouble(member -> member.metric("jumble_texts"))
                                        .sum()
                                == TEXTS);
                return joined;
            });
            assertThat(answers(third)).isEqualTo(expected);
            ofTwoCreatorsOneWins(first, second, third);
            workStopsAtTheOwnerWhenItsClientHangsUp(first, second, third);
            String stream = streamAcross(first, second);

            whileSearching(second, () -> {
                first.kill();
                Members.awaitSettled(second, 2, TEXTS);
                return null;
            });
            second.get(stream).refused(404, "not_found");
            assertThat(answers(second)).isEqualTo(expected);
            assertThat(third.put("late", "abc").status()).isEqualTo(201);
        }

        try (ServiceProcess single = ServiceProcess.start(folder)) {
            assertThat(single.delete("/v1/texts/late").status()).isEqualTo(204);
            assertThat(answers(single)).isEqualTo(expected);
        }
    }

    /** Statuses, notes and bodies, less the times. */
    private static List<String> answers(Client member) {
        List<String> answers = new ArrayList<>();
        for (int i = 0; i < TEXTS; i++) {
            member.awaitIndex("t" + i, INDEX);
            for (String request : REQUESTS) {
                String[] parts = request.replace("ID", "t" + i).split(" ", 3);
                Client.Reply reply = switch (parts[0]) {
                    case "GET" -> member.get(parts[1]);
                    case "FORM" ->
                        member.form(
                                parts[1], parts[2], "regions", "r 1 6 a 0 -\nr 0 4".getBytes(StandardCharsets.UTF_8));
                    default -> member.post(parts[1], parts[2]);
                };
                answers.add(reply.status() + " " + reply.header("Jumble-Notes")
                        + reply.body().replaceAll("(Micros|Millis)\":\\d+", ""));
            }
        }
        return answers;
    }

    /** Searches every text without pause during a change. Each answer must be whole, or a 503. */
    private static <T> T whileSearching(Client member, Callable<T> change) throws Exception {
        AtomicBoolean changing = new AtomicBoolean(true);
        CompletableFuture<Void> searches = CompletableFuture.runAsync(() -> {
            do {
                Client.Reply reply = member.post("/v1/search", EVERYWHERE);
                if (reply.status() == 503) {
                    assertThat(reply.header("Retry-After")).isNotNull();
                } else {
                    assertThat(reply.json().findValues("count")).hasSize(TEXTS).allMatch(count -> count.asInt() > 0);
                }
            } while (changing.get());
        });
        try {
            return change.call();
        } finally {
            changing.set(false);
            searches.join();
        }
    }

    private static void ofTwoCreatorsOneWins(Client one, Client other, Client witness) {
        for (int i = 0; i < 10; i++) {
            String id = "race" + i;
            CompletableFuture<Client.Reply> rival = CompletableFuture.supplyAsync(() -> other.put(id, "other"));
            int status = one.put(id, "one").status();

            assertThat(List.of(status, rival.join().status())).containsExactlyInAnyOrder(201, 409);
            assertThat(witness.get("/v1/texts/" + id + "/slice")
                            .json()
                            .get("text")
                            .asString())
                    .isEqualTo(status == 201 ? "one" : "other");
            witness.index(id, "{'type': 'k-encoding', 'k': 2}");
            assertThat(one.delete("/v1/texts/" + id + "/indexes/" + INDEX).status())
                    .isEqualTo(204);
            assertThat(other.delete("/v1/texts/" + id).status()).isEqualTo(204);
        }
    }

    private static String streamAcross(Client holder, Client other) {
        String stream = holder.post("/v1/streams", "{'pattern': 'ab'}").header("Location");
        holder.post(stream + "/chunks", "xb").json();

        assertThat(other.post(stream + "/chunks", "a").json().get("matches"))
                .isEqualTo(Client.json("[{'start': 1, 'end': 3}]"));
        assertThat(other.get(stream).json().get("position").asInt()).isEqualTo(3);
        return stream;
    }

    /** The search would outlast the test's patience, and holds memory at the owner for as long as it runs. */
    private static void workStopsAtTheOwnerWhenItsClientHangsUp(Client... members) throws IOException {
        members[0].put("slow", ">a\n" + "A".repeat(20_000_000) + "C").json();
        String get = "GET /v1/texts/slow/search?%s HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n";
        for (Client member : List.of(members[0], members[1])) {
            try (Socket other = member.raw(get.formatted("pattern=A&format=bed"));
                    Socket leaving = member.raw(get.formatted("counts=A:99999,C:1&engine=backward&timeoutMs=600000"))) {
                assertThat(Client.statusOf(other)).isEqualTo(200);
                leaving.shutdownOutput();
                assertThat(Client.readAll(leaving)).contains("closed its side");
            }
        }
        assertThat(members[0].delete("/v1/texts/slow").status()).isEqualTo(204);
        Client.eventually(
                "no search holds the text",
                () -> Stream.of(members).allMatch(member -> member.metric("jumble_memory_used_bytes") < 5_000_000));
    }
}
