package dev.jumble.bench;

import static dev.jumble.bench.Bench.heading;
import static dev.jumble.bench.Bench.row;
import static dev.jumble.bench.Bench.seconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Client;
import dev.jumble.ServiceProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Random bases as many as a human genome's, with its gaps and soft mask, on a heap of 2.5 GB. It needs 5 GB of disk. */
final class HugeReport {
    private static final String ID = "genome";
    private static final String TEXT = "/v1/texts/" + ID;
    private static final int RECORDS = 24;
    private static final String PLANTED = "GATTACA".repeat(10);

    /** Half of the bases are lower case, in 5.5 million runs at full size. */
    private static final int CASE_RUN = 280;

    /** Nothing else has this letter, so the index's answer is known. */
    private static final String MARK = "RRRR";

    private HugeReport() {}

    static void run(Bench bench) throws IOException {
        long basesEach = Long.parseLong(System.getenv().getOrDefault("BENCH_BASES", "3100000000")) / RECORDS / 80 * 80;
        // Each record has a gap of 4% in its middle, and 36 small ones.
        Path genome = bench.randomGenome(
                RECORDS,
                basesEach,
                left -> Math.abs(left - basesEach / 2) < basesEach / 50 || left % (basesEach / 36) < basesEach / 4000,
                CASE_RUN,
                "N" + PLANTED + "N" + MARK);
        double peer = Bench.median(3, () -> seconds(() -> Bench.run("seqkit", "stats", genome.toString())));
        List<String> command = ServiceProcess.java("-Xmx2500m");
        try (ServiceProcess service = bench.storing(command)) {
            double upload = seconds(() -> Bench.upload(service, ID, genome));
            JsonNode text = service.get(TEXT).json();
            double bytes = text.get("memoryBytes").asDouble();
            long bases = text.get("length").asLong();
            heading("bases", "N", "GB", "bytes a base", "upload with storage, s");
            row(bases, text.at("/counts/N").asLong(), bytes / 1e9, bytes / bases, upload);
        }
        Files.delete(genome);
        restart(bench, command, peer);
        try (ServiceProcess service = bench.storing(command)) {
            search(service, basesEach);
            index(service, basesEach);
        }
    }

    private static void restart(Bench bench, List<String> command, double peer) {
        double empty = Bench.median(3, () -> startSeconds(bench, command, "jumble.storage.directory=empty"));
        double full = Bench.median(3, () -> startSeconds(bench, command));
        heading("an empty start, s", "a restart, s", "the difference, s", "seqkit stats, s");
        row(empty, full, full - empty, peer);
    }

    private static double startSeconds(Bench bench, List<String> command, String... settings) {
        String[] all = Stream.concat(Stream.of(settings), Stream.of("jumble.warm-up=0"))
                .toArray(String[]::new);
        long began = System.nanoTime();
        try (ServiceProcess service = bench.storing(command, all)) {
            return (System.nanoTime() - began) / 1e9;
        }
    }

    private static void search(Client service, long basesEach) {
        String pattern = "'pattern': 'GATTACAGGCCGCATTAGAC'";
        String planted = "'pattern': '" + PLANTED + "'";
        heading("search", "count", "s");
        count(service, "a pattern of 20", pattern);
        count(service, "on both strands", pattern + ", 'strand': 'both'");
        count(service, "with maxDistance 4", pattern + ", 'maxDistance': 4");
        count(service, "with ignore", pattern + ", 'ignore': 'N'");
        count(service, "with equate", pattern + ", 'equate': ['AG', 'CT']");
        count(service, "circular", pattern + ", 'circular': true");
        count(service, "regions of 70% GC", "'composition': {'length': 100, 'where': '[GC] >= 70%'}, 'merge': true");
        count(
                service,
                "CpG islands",
                "'composition': {'length': 200, 'where': '[GC] >= 50% and word(CG) * length / (C * G) >= 0.6'}, 'merge': true");
        count(service, "90% lower case", "'composition': {'length': 1000, 'where': 'lowercase >= 90%'}, 'merge': true");
        count(
                service,
                "a mass",
                "'mass': {'value': 3087.53, 'tolerance': 0.05, 'weights': "
                        + "{'A': 313.06, 'C': 289.05, 'G': 329.05, 'T': 304.05}}");
        assertInLastRecord(timed(service, "the planted match, k = 7", "/search", planted + ", 'k': 7"), basesEach + 1);
        assertInLastRecord(
                timed(
                        service,
                        "the nearest 10 to it, k = 4",
                        "/search",
                        planted + ", 'k': 4, 'result': 'nearest', 'limit': 10"),
                basesEach + 1);
        String track = "{\"length\": 1000, \"values\": {\"gc\": \"[GC] / [ACGT]\"}, \"format\": \"bedgraph\"}";
        row(
                "a GC track in bins of 1,000",
                "",
                seconds(() ->
                        Bench.run("curl", "-sSf", "-o", "/dev/null", "-d", track, service.base() + TEXT + "/profile")));
    }

    private static void count(Client service, String name, String fields) {
        timed(service, name, "/search", fields + ", 'result': 'count'");
    }

    private static JsonNode timed(Client service, String name, String route, String fields) {
        long began = System.nanoTime();
        JsonNode answer = service.post(TEXT + route, "{" + fields + ", 'timeoutMs': 600000}")
                .json();
        row(name, answer.has("count") ? answer.get("count").asLong() : "", (System.nanoTime() - began) / 1e9);
        return answer;
    }

    private static void index(Client service, long basesEach) {
        String id = service.post(TEXT + "/indexes", "{'type': 'jumbled', 'maxLength': 4}")
                .json()
                .get("id")
                .asString();
        String waiting = TEXT + "/indexes/" + id + "?wait=60";
        while (service.get(waiting).json().get("state").asString().matches("queued|building")) {
            System.err.println("The index is being built.");
        }
        JsonNode index = service.awaitIndex(ID, id);
        assertInLastRecord(
                service.search(ID, "{'pattern': '" + MARK + "', 'result': 'first', 'engine': 'jumbled-index'}")
                        .json(),
                basesEach + PLANTED.length() + 2);
        String count = "{'pattern': 'ACGT', 'result': 'count', 'engine': ";
        JsonNode scanned = service.search(ID, count + "'vector'}").json();
        service.search(ID, count + "'jumbled-index'}").json();
        JsonNode indexed = service.search(ID, count + "'jumbled-index'}").json();
        assertThat(indexed.get("count")).isEqualTo(scanned.get("count"));
        heading("jumbled index to length 4, MB", "build, s", "windows like ACGT", "scanned, ms", "indexed, ms");
        row(
                index.get("memoryBytes").asDouble() / 1e6,
                index.at("/stats/buildMillis").asDouble() / 1000,
                indexed.get("count").asLong(),
                scanned.get("tookMicros").asDouble() / 1000,
                indexed.get("tookMicros").asDouble() / 1000);
    }

    private static void assertInLastRecord(JsonNode found, long start) {
        assertThat(found.at("/matches/0/record").asString()).isEqualTo("chr" + RECORDS);
        assertThat(found.at("/matches/0/start").asLong()).isEqualTo(start);
    }
}
