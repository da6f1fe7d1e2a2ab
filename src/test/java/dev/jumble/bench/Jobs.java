package dev.jumble.bench;

import static dev.jumble.bench.Bench.TEXT;
import static dev.jumble.bench.Bench.heading;
import static dev.jumble.bench.Bench.row;
import static dev.jumble.bench.Bench.seconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Client;
import dev.jumble.ServiceProcess;
import dev.jumble.text.Records;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Everyday jobs as single requests to one search thread, beside the loops of {@code bench/windows.c} and other programs. */
final class Jobs implements AutoCloseable {
    /** The text as a plain file in the scratch folder, for other programs. */
    static final String FASTA = "text.fasta";

    private static final String SMALL = "small";
    private static final int SMALL_REQUESTS = 3000;
    private static final int ROUNDS = 41;

    /** A C loop's milliseconds and its count. */
    record Loop(double millis, long count) {}

    /** A request's milliseconds there and back, and its answer. */
    record Trip(double millis, JsonNode answer) {
        double inside() {
            return answer.get("tookMicros").asDouble() / 1000;
        }
    }

    /** A query whose count must be the loop's, unless it asks for no count. */
    record Race(String name, Loop loop, String query) {}

    final ServiceProcess service;
    private final Bench bench;

    Jobs(Bench bench) throws IOException {
        this.bench = bench;
        Records records = bench.text.records();
        try (PrintWriter lines = new PrintWriter(Files.newBufferedWriter(bench.folder.resolve("lines")));
                PrintWriter fasta = new PrintWriter(Files.newBufferedWriter(bench.folder.resolve(FASTA)))) {
            for (int record = 0; record < records.count(); record++) {
                String letters = bench.window(records.offset(record), records.length(record));
                lines.println(letters);
                fasta.println(">" + records.name(record));
                for (int at = 0; at < letters.length(); at += 80) {
                    fasta.println(letters.substring(at, Math.min(at + 80, letters.length())));
                }
            }
        }
        service = bench.serve(1);
        service.put(SMALL, ">small\n" + bench.window(0, (int) Math.min(20_000, bench.text.length())))
                .json();
    }

    Loop loop(Object... job) {
        String[] printed = Bench.run(
                        Stream.concat(Stream.of("target/windows", bench.folder.resolve("lines")), Stream.of(job))
                                .map(Object::toString)
                                .toArray(String[]::new))
                .strip()
                .split(" ", -1);
        return new Loop(Double.parseDouble(printed[0]), Long.parseLong(printed[1]));
    }

    /** Warms the JVM on a small text, and prints a table of the races. */
    void race(List<Race> races) {
        for (int i = 0; i < SMALL_REQUESTS; i++) {
            service.search(SMALL, races.get(i % races.size()).query()).json();
        }
        races.forEach(race -> trips(race.query()));
        heading("job", "count", "engine", "C, ms", "round trip, ms", "ratio", "in the service, ms", "ratio");
        for (Race race : races) {
            List<Trip> trips = trips(race.query());
            JsonNode answer = trips.get(0).answer();
            boolean counts = race.query().contains("'result': 'count'");
            if (counts) {
                assertThat(answer.get("count").asLong())
                        .as(race.name())
                        .isEqualTo(race.loop().count());
            }
            double c = race.loop().millis();
            double outside = middle(trips, Trip::millis);
            double inside = middle(trips, Trip::inside);
            row(
                    race.name(),
                    counts ? race.loop().count() : "",
                    answer.get("engine").asString(),
                    c,
                    outside,
                    c / outside,
                    inside,
                    c / inside);
        }
    }

    List<Trip> trips(String query) {
        return repeated(ROUNDS, 1, () -> trip("/search", query));
    }

    /** So many results, or fewer if the seconds run out. */
    static <T> List<T> repeated(int rounds, double seconds, Supplier<T> work) {
        List<T> results = new ArrayList<>();
        long began = System.nanoTime();
        do {
            results.add(work.get());
        } while (results.size() < rounds && System.nanoTime() - began < seconds * 1e9);
        return results;
    }

    Trip trip(String route, String request) {
        long began = System.nanoTime();
        Client.Reply reply = service.post("/v1/texts/" + TEXT + route, request);
        return new Trip((System.nanoTime() - began) / 1e6, reply.json());
    }

    static <T> double middle(List<T> results, ToDoubleFunction<T> measure) {
        double[] sorted = results.stream().mapToDouble(measure).sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }

    private static double median(Supplier<Double> seconds) {
        return middle(repeated(9, 3, seconds), Double::doubleValue);
    }

    static void peerHeading() {
        heading("job", "program", "its time, s", "ours, s", "ratio", "ours with the upload, s", "ratio");
    }

    static boolean isInstalled(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    }

    /** A row for a command that reads the file, beside curl with a request. Both write their answers to files. */
    void beside(String job, String command, String route, String request) throws IOException {
        String program = command.substring(0, command.indexOf(' '));
        if (!isInstalled(program)) {
            row(job, program, "not installed", "", "", "", "");
            return;
        }
        Files.writeString(bench.folder.resolve("request.json"), request.replace('\'', '"'));
        String url = service.base() + "/v1/texts/fresh";
        String upload = "curl -sSf -o uploaded.json -T " + FASTA + " " + url;
        String ask = "curl -sSf -o ours.out --data-binary @request.json " + url + route;
        double theirs = median(() -> seconds(() -> shell(command)));
        Supplier<Double> uploadAndAsk = () -> {
            service.delete("/v1/texts/fresh");
            return seconds(() -> shell(upload + " && " + ask));
        };
        repeated(20, 8, uploadAndAsk);
        double withUpload = median(uploadAndAsk);
        double ours = median(() -> seconds(() -> shell(ask)));
        assertThat(bench.folder.resolve("ours.out")).isNotEmptyFile();
        row(job, program, theirs, ours, theirs / ours, withUpload, theirs / withUpload);
    }

    /** Runs a command line in the scratch folder. */
    void shell(String command) {
        Bench.run("sh", "-c", "cd \"$0\" && " + command, bench.folder.toString());
    }

    @Override
    public void close() {
        service.close();
    }
}
