package dev.jumble;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the Dockerfile's own entry point and environment, outside the checkout, but on loopback. */
class PackagedJarIT extends DeploymentScenario {
    @TempDir
    Path app;

    private ServiceProcess running;

    private ProcessBuilder asInTheImage() throws IOException {
        Files.copy(ServiceProcess.JAR, app.resolve("jumble.jar"), StandardCopyOption.REPLACE_EXISTING);
        ProcessBuilder builder = new ProcessBuilder().directory(app.toFile());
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
                        .forEach(word -> builder.command().add(word.asString()));
                builder.command().set(0, ServiceProcess.JAVA);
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
