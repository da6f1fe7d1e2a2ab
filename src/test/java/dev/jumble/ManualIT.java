package dev.jumble;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs every {@code sh} block of the manual as typed, but for the port. A {@code text} or {@code json} block after it is its output. */
class ManualIT {
    private static final Pattern EXAMPLE = Pattern.compile("(?s)```sh\n(.*?)```(?:\n\n```(?:text|json)\n(.*?)```)?");
    private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]+)");

    @TempDir
    Path folder;

    @Test
    void everyExampleGivesWhatItShows() throws IOException {
        try (OutputStream genome = new GZIPOutputStream(Files.newOutputStream(folder.resolve("genome.fasta.gz")))) {
            genome.write(">chromosome\nCCGATTACACC\n".getBytes(UTF_8));
        }
        try (ServiceProcess service = ServiceProcess.start(folder)) {
            for (String page : List.of("README.md", "docs/recipes.md")) {
                List<MatchResult> examples = EXAMPLE.matcher(Files.readString(Path.of(page)))
                        .results()
                        .toList();
                assertThat(examples).isNotEmpty();
                for (MatchResult example : examples) {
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
    void everyLinkLeadsToAFile() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            for (Path page : Stream.concat(
                            Stream.of(Path.of("README.md")),
                            docs.filter(file -> file.toString().endsWith(".md")))
                    .toList()) {
                LINK.matcher(Files.readString(page))
                        .results()
                        .forEach(link ->
                                assertThat(page.resolveSibling(link.group(1))).exists());
            }
        }
    }

    private String run(String commands) throws IOException {
        ProcessBuilder shell = new ProcessBuilder("bash", "-e", "-o", "pipefail", "-c", commands)
                .directory(folder.toFile())
                .redirectErrorStream(true);
        shell.environment().put("no_proxy", "127.0.0.1");
        Process process = shell.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.onExit().join().exitValue()).as(commands + output).isZero();
        return output;
    }

    private static String untimed(String output) {
        return output.replaceAll("\"tookMicros\":\\d+", "");
    }
}
