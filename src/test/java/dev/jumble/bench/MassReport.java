package dev.jumble.bench;

import static dev.jumble.bench.Bench.heading;
import static dev.jumble.bench.Bench.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.bench.Jobs.Loop;
import dev.jumble.bench.Jobs.Race;
import dev.jumble.bench.Jobs.Trip;
import dev.jumble.text.Alphabet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** One mass, batches of masses and a peak list, on proteins. */
final class MassReport {
    private static final double PROTON = 1.007276466621;

    private static final String TRYPTIC =
            "'charge': 2, 'ppm': 20, 'enzyme': 'trypsin', 'fixed': {'C': 57.021464}, 'variable': {'M': 15.9949}";

    private MassReport() {}

    static void run(Bench bench) throws IOException {
        if (!bench.isOf(Alphabet.PROTEIN)) {
            return;
        }
        try (Jobs jobs = new Jobs(bench)) {
            Loop heavy = jobs.loop("mass", 2500.2, 0.02);
            jobs.race(List.of(
                    new Race("926.486 ± 0.02", jobs.loop("mass", 926.486, 0.02), count(926.486, 0.02)),
                    new Race("2500.2 ± 0.02", heavy, count(2500.2, 0.02)),
                    new Race(
                            "the same with trypsin, listed",
                            heavy,
                            "{'mass': {'value': 2500.2, 'tolerance': 0.02, 'enzyme': 'trypsin'}}")));

            heading("masses ± 0.01 in a batch", "round trip, ms", "a mass, µs", "C, ms", "ratio");
            batch(jobs, masses(bench, 1000));
            batch(jobs, masses(bench, 100_000));

            List<Double> peaks =
                    masses(bench, 1000).stream().map(mass -> mass / 2 + PROTON).toList();
            if (Jobs.isInstalled("comet-ms")) {
                prepareComet(bench, jobs, peaks);
            }
            Jobs.peerHeading();
            jobs.beside(
                    "1,000 peaks: trypsin, 20 ppm, fixed C, variable M (Comet also scores)",
                    "comet-ms -Pcomet.params -D" + Jobs.FASTA + " peaks.mgf",
                    "/peaks",
                    listOf(peaks, "'format': 'tsv', "));

            peakList(
                    jobs,
                    masses(bench, 100_000).stream()
                            .map(mass -> mass / 2 + PROTON)
                            .toList());
        }
    }

    private static String listOf(List<Double> peaks, String options) {
        return "{" + options + "'timeoutMs': 100000, 'mass': {" + TRYPTIC + "}, 'peaks': "
                + peaks.stream().map(peak -> "{'mz': " + peak + "}").toList() + "}";
    }

    private static void peakList(Jobs jobs, List<Double> peaks) {
        String batch =
                batchOf(peaks, "", peak -> "{'result': 'count', 'mass': {'value': " + peak + ", " + TRYPTIC + "}}");
        List<Trip> batched = Jobs.repeated(15, 6, () -> jobs.trip("/search/batch", batch));
        long count = batched.get(0).answer().findValues("count").stream()
                .mapToLong(JsonNode::asLong)
                .sum();

        heading("100,000 peaks with trypsin", "count", "round trip, ms");
        row("a batch of counts", count, Jobs.middle(batched, Trip::millis));
        for (String result : List.of("matches", "records")) {
            String list = listOf(peaks, "'result': '" + result + "', ");
            List<Trip> trips = Jobs.repeated(15, 6, () -> jobs.trip("/peaks", list));
            assertThat(trips.get(0).answer().get("count").asLong()).isEqualTo(count);
            row("a peak list's " + result, count, Jobs.middle(trips, Trip::millis));
        }
    }

    private static String count(double value, double tolerance) {
        return "{'mass': {'value': " + value + ", 'tolerance': " + tolerance + "}, 'result': 'count'}";
    }

    /** From 800 to 3,000 daltons, and near the multiples of 1.0005 where peptides' masses gather. */
    private static List<Double> masses(Bench bench, int count) {
        return Stream.generate(() -> bench.random.nextInt(800, 3000) * 1.0005 + bench.random.nextGaussian(0, 0.05))
                .map(mass -> Math.rint(mass * 1e4) / 1e4)
                .limit(count)
                .toList();
    }

    private static String batchOf(List<Double> values, String options, Function<Double, String> query) {
        return values.stream()
                .map(query)
                .collect(Collectors.joining(",", "{" + options + "'timeoutMs': 100000, 'queries': [", "]}"));
    }

    private static void batch(Jobs jobs, List<Double> masses) {
        String batch = batchOf(masses, "", mass -> count(mass, 0.01));
        List<Trip> trips = Jobs.repeated(15, 6, () -> jobs.trip("/search/batch", batch));
        Loop first = jobs.loop("mass", masses.get(0), 0.01);
        assertThat(trips.get(0).answer().findValues("count")).hasSameSizeAs(masses);
        assertThat(trips.get(0).answer().at("/results/0/count").asLong()).isEqualTo(first.count());
        double took = Jobs.middle(trips, Trip::millis);
        row(masses.size(), took, 1000 * took / masses.size(), first.millis(), first.millis() * masses.size() / took);
    }

    /** Comet's defaults are the job's, but for its threads and its isotope errors. The spectra's fragments are random. */
    private static void prepareComet(Bench bench, Jobs jobs, List<Double> peaks) throws IOException {
        jobs.shell("comet-ms -p; test -f comet.params.new");
        Path folder = bench.folder;
        Files.writeString(
                folder.resolve("comet.params"),
                Files.readString(folder.resolve("comet.params.new"))
                        .replaceFirst("num_threads = \\d+", "num_threads = 1")
                        .replaceFirst("isotope_error = \\d+", "isotope_error = 0"));
        StringBuilder spectra = new StringBuilder();
        for (int scan = 1; scan <= peaks.size(); scan++) {
            double peak = peaks.get(scan - 1);
            spectra.append("BEGIN IONS\nTITLE=" + scan + "\nSCANS=" + scan + "\nPEPMASS=" + peak + "\nCHARGE=2+\n");
            bench.random
                    .doubles(50, 150, 2 * peak - 50)
                    .sorted()
                    .forEach(fragment -> spectra.append(fragment + " 100\n"));
            spectra.append("END IONS\n");
        }
        Files.writeString(folder.resolve("peaks.mgf"), spectra);
    }
}
