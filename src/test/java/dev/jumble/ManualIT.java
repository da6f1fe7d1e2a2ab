package dev.jumble;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs every {@code sh} block of the manual as typed, but for the port. A {@code text} or {@code json} block after it is its output. */
class ManualIT {
    private static final Pattern EXAMPLE = Pattern.compile("(?s)```sh\n(.*?)```(?:\n\n```(?:text|json)\n(.*?)```)?");
    private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]+))?\\)");
    private static final Pattern JOB = Pattern.compile("\\| `(\\w+)` \\| `(\\{.*})`");

    @TempDir
    Path folder;

    @Test
    void everyExampleGivesWhatItShows() throws IOException {
        try (OutputStream genome = new GZIPOutputStream(Files.newOutputStream(folder.resolve("genome.fasta.gz")))) {
            genome.write(">chromosome\nCCGATTACACC\n".getBytes(UTF_8));
        }
        Files.createDirectory(folder.resolve("bin"));
        Files.createSymbolicLink(
                folder.resolve("bin/jumble"), Path.of("bin/jumble").toAbsolutePath());
        try (ServiceProcess service = ServiceProcess.start(folder)) {
            assertThat(matches(EXAMPLE, Path.of("docs/recipes.md"))).isNotEmpty();
            for (Path page : pages()) {
                for (MatchResult example : matches(EXAMPLE, page)) {
                    String output = run(example.group(1)
                            .replace("localhost:8080", service.base().getAuthority()));
                    if (example.group(2) == null) {
                        assertThat(output).as(example.group(1)).contains("\"found\":true");
                    } else {
                        assertThat(untimed(output))
                                .as(example.group(1))
                                .isEqualToIgnoringNewLines(untimed(example.group(2)));
                    }
                }
            }
        }
    }

    @Test
    void everyJobInTheReadmeIsAnswered() throws IOException {
        try (ServiceProcess service = ServiceProcess.start(folder)) {
            service.put("protein", ">protein\nGKYLYEIARRHPYFYAPELLYYANK\n").json();
            service.put("prose", "a dirty room").json();
            service.put("dna", ">dna\nCCGATTACACC\n").json();
            assertThat(matches(JOB, Path.of("README.md")))
                    .isNotEmpty()
                    .allSatisfy(job -> assertThat(Stream.of("dna", "protein", "prose")
                                    .map(id -> service.post("/v1/texts/" + id + "/" + job.group(1), job.group(2))
                                            .status()))
                            .as(job.group())
                            .contains(200));
        }
    }

    @Test
    void everyLinkLeadsToAFileAndItsHeading() throws IOException {
        for (Path page : pages()) {
            for (MatchResult link : matches(LINK, page)) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).exists();
                if (link.group(2) != null) {
                    assertThat(anchors(target)).as(page + " links to " + target).contains(link.group(2));
                }
            }
        }
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            return Stream.concat(
                            Stream.of(Path.of("README.md")),
                            docs.filter(file -> file.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }

    private static List<MatchResult> matches(Pattern pattern, Path page) throws IOException {
        return pattern.matcher(Files.readString(page)).results().toList();
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("^#+ |[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private String run(String commands) throws IOException {
        ProcessBuilder shell = new ProcessBuilder("bash", "-e", "-o", "pipefail", "-c", commands)
                .directory(folder.toFile())
                .redirectErrorStream(true);
        shell.environment().put("no_proxy", "127.0.0.1");
        shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Process process = shell.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.onExit().join().exitValue()).as(commands + output).isZero();
        return output;
    }

    private static String untimed(String output) {
        return output.replaceAll("\"tookMicros\":\\d+", "");
    }
}
