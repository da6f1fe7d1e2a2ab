package dev.jumble.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Client;
import dev.jumble.ServiceProcess;
import dev.jumble.ingest.TextReader;
import dev.jumble.ingest.UploadOptions;
import dev.jumble.limits.Allowance;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Records;
import dev.jumble.text.Region;
import dev.jumble.text.Symbols;
import dev.jumble.text.Text;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The text under test, a scratch folder, and the ways of timing that all sections share. */
final class Bench {
    private static final int WARMING_REQUESTS = 4000;
    static final String TEXT = "text";

    final Path file;
    final Path folder;
    final Text text;
    final SplittableRandom random = new SplittableRandom(1);

    Bench(Path file, Path folder) throws IOException {
        this.file = file;
        this.folder = folder;
        try (InputStream bytes = Files.newInputStream(file)) {
            UploadOptions guessed = new UploadOptions(null, null, null, false, null, null, null, null, false);
            text = new TextReader(Long.MAX_VALUE).read(bytes, guessed, TEXT, Allowance.UNLIMITED);
        }
    }

    /** A service with so many search threads that holds the text and stores nothing. */
    ServiceProcess serve(int threads) {
        return serve(threads, ServiceProcess.java());
    }

    ServiceProcess serve(int threads, List<String> command) {
        ServiceProcess service = ServiceProcess.launch(
                        new ProcessBuilder(command).directory(folder.toFile()),
                        "jumble.storage.directory=",
                        "jumble.warm-up=1m",
                        "jumble.search.threads=" + threads)
                .awaitReady();
        upload(service, TEXT, file);
        warm(service);
        return service;
    }

    /** The JVM compiles only what has run often. Until then a request spends longer in the web server than in a scan. */
    private void warm(Client service) {
        String word = text.spell(new Region(0, Math.min(8, text.records().length(0))), Integer.MAX_VALUE);
        String query =
                "/v1/texts/" + TEXT + "/search?result=first&pattern=" + URLEncoder.encode(word, StandardCharsets.UTF_8);
        for (int i = 0; i < WARMING_REQUESTS; i++) {
            service.get(query).json();
        }
    }

    /** A service that stores in the scratch folder, and is ready once it holds what is stored there. */
    ServiceProcess storing(List<String> command, String... settings) {
        return ServiceProcess.launch(new ProcessBuilder(command).directory(folder.toFile()), settings)
                .awaitReady();
    }

    /** The seconds of a service's start that went to reading its storage. */
    static double loadSeconds(Client service) {
        String tag = "_time_seconds{main_application_class=\"dev.jumble.JumbleApplication\"}";
        return service.metric("application_ready" + tag) - service.metric("application_started" + tag);
    }

    /** Whether the text has the alphabet that a section needs. If not, it says so. */
    boolean isOf(Alphabet needed) {
        if (text.alphabet() != needed) {
            System.out.println("\nSkipped: it needs a file of " + needed.label() + ".");
        }
        return text.alphabet() == needed;
    }

    static JsonNode upload(Client service, String id, Path file) {
        return new JsonMapper()
                .readTree(run(
                        "curl",
                        "-sS",
                        "--fail-with-body",
                        "-T",
                        file.toString(),
                        service.base() + "/v1/texts/" + id + "?replace=true"));
    }

    /** The start of a random window that lies within one record. */
    long start(int length) {
        Records records = text.records();
        assertThat(records.longest()).as("the longest record").isGreaterThanOrEqualTo(length);
        while (true) {
            long start = random.nextLong(text.length());
            if (start + length <= records.offset(records.at(start) + 1)) {
                return start;
            }
        }
    }

    String window(long start, int length) {
        return text.spell(new Region(start, start + length), Integer.MAX_VALUE);
    }

    /** A query for the number of matches of a random window; {@code options} go on from a comma. */
    String count(int length, String options) {
        return "{'pattern': '" + window(start(length), length) + "', 'result': 'count'" + options + "}";
    }

    /** Each C scanner's milliseconds a pattern, over six random patterns. */
    Map<String, Double> scanners(int length) throws IOException {
        Path codes = folder.resolve("codes");
        if (!Files.exists(codes)) {
            ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(text.length()));
            Symbols symbols = text.segments().get(0).symbols();
            for (int i = 0; i < symbols.length(); i++) {
                bytes.put((byte) text.vocabulary().letter(symbols.get(i)));
            }
            Files.write(codes, bytes.array());
        }
        String[] command = Stream.concat(
                        Stream.of("target/scanners", codes, length),
                        Stream.generate(() -> start(length)).limit(6))
                .map(Object::toString)
                .toArray(String[]::new);
        return run(command)
                .lines()
                .map(line -> line.split(" ", -1))
                .collect(Collectors.toMap(row -> row[0], row -> Double.parseDouble(row[1])));
    }

    /** Milliseconds a query through HTTP, as the median of several batches of new queries. */
    static double batched(Client service, String id, int size, Supplier<String> query) {
        return median(9, () -> {
            String batch = batchOf(size, query);
            long began = System.nanoTime();
            Client.Reply reply = service.post("/v1/texts/" + id + "/search/batch", batch);
            double took = (System.nanoTime() - began) / 1e6;
            assertThat(reply.json().findValues("found")).hasSize(size);
            return took / size;
        });
    }

    static String batchOf(int size, Supplier<String> query) {
        return Stream.generate(query)
                .limit(size)
                .collect(Collectors.joining(",", "{'timeoutMs': 600000, 'queries': [", "]}"));
    }

    /** The median milliseconds that the service reports for queries sent one at a time. */
    static double alone(Client service, String id, int queries, Supplier<String> query) {
        return median(
                queries,
                () -> service.search(id, query.get()).json().get("tookMicros").asDouble() / 1000);
    }

    static double median(int rounds, DoubleSupplier measure) {
        return IntStream.range(0, rounds)
                .mapToDouble(round -> measure.getAsDouble())
                .sorted()
                .toArray()[rounds / 2];
    }

    static double seconds(Runnable work) {
        long began = System.nanoTime();
        work.run();
        return (System.nanoTime() - began) / 1e9;
    }

    Path randomGenome(int records, long basesEach) throws IOException {
        return randomGenome(records, basesEach, left -> false, 0, "");
    }

    /**
     * Writes uniformly random bases in lines of 80, with {@code ending} as the last line of the last record. A line is all N
     * if {@code gap} takes the number of bases that its record still lacks. Unless {@code caseRun} is 0, upper and lower
     * case take turns in runs of that mean length.
     */
    Path randomGenome(int records, long basesEach, LongPredicate gap, int caseRun, String ending) throws IOException {
        byte[] unknown = ("N".repeat(80) + "\n").getBytes(UTF_8);
        Path genome = folder.resolve("random.fasta");
        byte[] line = new byte[81];
        line[80] = '\n';
        String letters = "ACGT";
        long untilTurn = caseRun == 0 ? Long.MAX_VALUE : caseRun;
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(genome), 1 << 20)) {
            for (int record = 1; record <= records; record++) {
                out.write((">chr" + record + "\n").getBytes(UTF_8));
                for (long left = basesEach; left > 0; left -= 80) {
                    long bits = 0;
                    for (int i = 0; i < 80; i++, bits >>>= 2) {
                        bits = i % 32 == 0 ? random.nextLong() : bits;
                        line[i] = (byte) letters.charAt((int) bits & 3);
                        if (--untilTurn == 0) {
                            letters = letters.startsWith("A") ? "acgt" : "ACGT";
                            untilTurn = random.nextInt(1, 2 * caseRun);
                        }
                    }
                    out.write(gap.test(left) ? unknown : line);
                }
            }
            out.write(ending.getBytes(UTF_8));
        }
        return genome;
    }

    /** The output of a command that must succeed. */
    static String run(String... command) {
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            assertThat(process.onExit().join().exitValue())
                    .as(command[0] + ": " + output)
                    .isZero();
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void heading(String... columns) {
        System.out.println("\n| " + String.join(" | ", columns) + " |\n" + "|---".repeat(columns.length) + "|");
    }

    /** Fractions are shown to three figures. */
    static void row(Object... cells) {
        System.out.println(Stream.of(cells)
                .map(cell -> cell instanceof Double value
                        ? String.format(Locale.ROOT, value >= 99.95 || value == 0 ? "%,.0f" : "%.3g", value)
                        : cell instanceof Number whole
                                ? String.format(Locale.ROOT, "%,d", whole.longValue())
                                : cell.toString())
                .collect(Collectors.joining(" | ", "| ", " |")));
    }
}
