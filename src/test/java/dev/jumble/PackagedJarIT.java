package dev.jumble;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Unpacks the archive, which is laid out as the image is, and runs the Dockerfile's entry point and environment on loopback. */
class PackagedJarIT extends DeploymentScenario {
    @TempDir
    Path app;

    private ServiceProcess running;

    @BeforeEach
    void unpack() throws IOException {
        assertThat(shell("tar -xzf \"$CHECKOUT\"/target/jumble-*.tar.gz --strip-components=1"))
                .isEmpty();
    }

    /** What the commands print on both streams. They must succeed. */
    private String shell(String commands) throws IOException {
        ProcessBuilder shell = new ProcessBuilder("bash", "-e", "-o", "pipefail", "-c", commands)
                .directory(app.toFile())
                .redirectErrorStream(true);
        shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
        shell.environment().put("CHECKOUT", Path.of("").toAbsolutePath().toString());
        shell.environment().keySet().removeAll(List.of("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
        Process process = shell.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.onExit().join().exitValue()).as(output).isZero();
        return output;
    }

    @Test
    void theLauncherWorksThroughALinkFromAnyFolderAndPrintsOnlyRows() throws IOException {
        assertThat(shell("""
     mkdir 'a folder'; cd 'a folder'; ln -s ../bin/jumble link
     printf '>r\\nGATTACA\\n' | gzip | JAVA_OPTS='-Xmx64m -XX:+UseParallelGC' ./link search - --pattern AAC --format bed
     ls
     """)).isEqualTo("r\t4\t7\tstdin\t0\t+\nlink\n");
    }

    @Test
    void aCommandEndsQuietlyWithItsReader() throws IOException {
        Files.writeString(app.resolve("long.fa"), ">r\n" + "A".repeat(500_000));

        assertThat(shell("bin/jumble search long.fa --pattern A | head -1"))
                .startsWith("record")
                .hasLineCount(1);
    }

    @Test
    void withoutAJarTheLauncherSaysHowToBuildOne() throws IOException {
        assertThat(shell("rm jumble.jar; ! bin/jumble --version")).contains("mvn -DskipTests package");
    }

    @Test
    void theNestedJarRunsCommandsAndHasTheVersionOfTheService() throws IOException {
        String version = new Client(restart(), "Authorization", "Bearer " + KEY)
                .get("/actuator/info")
                .json()
                .at("/build/version")
                .asString();

        assertThat(shell("""
     java=("$JAVA_HOME/bin/java" -jar "$CHECKOUT/target/jumble.jar")
     "${java[@]}" --version
     echo ab | "${java[@]}" profile - --values a:a
     """)).isEqualTo("jumble " + version + "\nrecord\tstart\tend\ta\nstdin\t0\t2\t1\n");
    }

    private ProcessBuilder asInTheImage() throws IOException {
        ProcessBuilder builder = new ProcessBuilder().directory(app.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        for (String line : Files.readString(Path.of("Dockerfile"))
                .replace("\\\n", "")
                .lines()
                .toList()) {
            String[] words = line.split("[ =]", 3);
            if (words[0].equals("ENV")) {
                builder.environment()
                        .put(
                                words[1],
                                words[2].replace("/data", app.resolve("volume").toString()));
            } else if (words[0].equals("ENTRYPOINT")) {
                Client.json(line.substring(words[0].length()))
                        .forEach(word -> builder.command().add(word.asString().replace("/app", app.toString())));
            }
        }
        return builder;
    }

    @Override
    URI restart() throws IOException {
        stop();
        ProcessBuilder builder = asInTheImage();
        builder.environment().put("JUMBLE_SECURITY_API_KEY", KEY);
        builder.environment().put("SERVER_ADDRESS", "127.0.0.1");
        running = ServiceProcess.launch(builder);
        running.awaitReady();
        assertThat(app.resolve("volume/texts")).isDirectory();
        return running.base();
    }

    @Override
    String log() {
        return running.log();
    }

    @AfterEach
    void stop() {
        if (running != null) {
            running.terminate();
            running.awaitExit();
        }
    }

    @Test
    void withoutAKeyItRefusesToStart() throws IOException {
        running = ServiceProcess.launch(asInTheImage());

        assertThat(running.awaitExit()).isNotZero();
        assertThat(running.log()).contains("jumble.security.api-key");
    }
}
