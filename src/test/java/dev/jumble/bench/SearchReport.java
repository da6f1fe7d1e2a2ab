package dev.jumble.bench;

import static dev.jumble.bench.Bench.TEXT;
import static dev.jumble.bench.Bench.alone;
import static dev.jumble.bench.Bench.batched;
import static dev.jumble.bench.Bench.heading;
import static dev.jumble.bench.Bench.row;

import dev.jumble.ServiceProcess;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Scans on one thread, beside the C scanners and the papers' figures. */
final class SearchReport {
    private static final List<Integer> LENGTHS = List.of(2, 4, 8, 16, 32, 64, 128, 256);

    private SearchReport() {}

    static void scan(Bench bench) throws IOException {
        List<String> withoutVectors = List.of(ServiceProcess.JAVA, "-jar", ServiceProcess.JAR.toString());
        Map<Integer, Map<String, Double>> scanners = new TreeMap<>();
        try (ServiceProcess service = bench.serve(1);
                ServiceProcess portable = bench.serve(1, withoutVectors)) {
            batched(service, TEXT, 200, () -> bench.count(LENGTHS.get(bench.random.nextInt(LENGTHS.size())), ""));
            double[] means = {1, 1, 1};
            heading("length", "best C, ms", "in a batch, ms", "ratio", "alone, ms", "ratio", "portable, ms", "ratio");
            for (int length : LENGTHS) {
                scanners.put(length, bench.scanners(length));
                double best = Collections.min(scanners.get(length).values());
                Supplier<String> query = () -> bench.count(length, "");
                double[] ours = {
                    batched(service, TEXT, 200, query),
                    alone(service, TEXT, 201, query),
                    batched(portable, TEXT, 20, query)
                };
                row(length, best, ours[0], best / ours[0], ours[1], best / ours[1], ours[2], best / ours[2]);
                Arrays.setAll(means, i -> means[i] * Math.pow(best / ours[i], 1.0 / LENGTHS.size()));
            }
            row("geometric mean", "", "", means[0], "", means[1], "", means[2]);

            heading("length", "C: GFG", "C: SBA", "C: BAM", "window", "backward", "automaton", "bam");
            scanners.forEach((length, c) -> row(Stream.concat(
                            Stream.<Object>of(length, c.get("gfg"), c.get("sba"), c.get("bam")),
                            Stream.of("window", "backward", "automaton", "bam")
                                    .map(engine -> alone(
                                            service,
                                            TEXT,
                                            15,
                                            () -> bench.count(length, ", 'engine': '" + engine + "'"))))
                    .toArray()));
        }
    }

    static void kAbelian(Bench bench) throws IOException {
        try (ServiceProcess service = bench.serve(1)) {
            JsonNode encoding = service.index(TEXT, "{'type': 'k-encoding', 'k': 6}");
            batched(service, TEXT, 10_000, () -> bench.count(100, ", 'k': 6"));
            double window = bench.scanners(100).get("gfg");
            heading("query of length 100", "engine", "ms", "C sliding window, ms", "ratio");
            for (String options : List.of(
                    "'k': 6",
                    "'k': 6, 'extended': true",
                    "'k': 6, 'extended': true, 'maxDistance': 16",
                    "'k': 3",
                    "'maxDistance': 8")) {
                Supplier<String> query = () -> bench.count(100, ", " + options);
                double took = batched(service, TEXT, 500, query);
                row(
                        options.replace("'", ""),
                        service.search(TEXT, query.get()).json().get("engine").asString(),
                        took,
                        window,
                        window / took);
            }
            heading("k-encoding, MB", "build, ms");
            row(
                    encoding.get("memoryBytes").asDouble() / 1e6,
                    encoding.at("/stats/buildMillis").asLong());
        }
    }

    /** The experiments of "k-Abelian Pattern Matching": the mean matches of 100 patterns, less each pattern's own place. */
    static void figures(Bench bench) {
        try (ServiceProcess service = bench.serve(Runtime.getRuntime().availableProcessors())) {
            heading("k", "distinct factors");
            for (int k = 1; k <= 9; k++) {
                row(
                        k,
                        service.index(TEXT, "{'type': 'k-encoding', 'k': " + k + "}")
                                .at("/stats/distinctFactors")
                                .asLong());
            }
            List<String> patterns = Stream.generate(() -> bench.window(bench.start(100), 100))
                    .limit(100)
                    .toList();
            heading("distance", "k = 3", "k = 6", "k = 9", "extended, k = 3", "k = 6", "k = 9");
            for (int distance : new int[] {0, 2, 4, 8, 16, 32, 64, 128, 256}) {
                List<Object> cells = new ArrayList<>(List.of(distance));
                for (int column = 0; column < 6; column++) {
                    String options = "'k': " + (3 + 3 * (column % 3)) + ", 'extended': " + (column >= 3)
                            + ", 'maxDistance': " + distance;
                    Iterator<String> next = patterns.iterator();
                    String batch = Bench.batchOf(
                            100, () -> "{'result': 'count', 'pattern': '" + next.next() + "', " + options + "}");
                    cells.add(
                            service
                                    .post("/v1/texts/" + TEXT + "/search/batch", batch)
                                    .json()
                                    .findValues("count")
                                    .stream()
                                    .mapToDouble(count -> count.asLong() - 1.0)
                                    .average()
                                    .orElseThrow());
                }
                row(cells.toArray());
            }
        }
    }
}
