package dev.jumble.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Client;
import dev.jumble.EmbeddedService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class RehearsalTest {
    @Test
    void itGetsThroughAKeyAndAContextPathAndLeavesNoTrace(@TempDir Path storage, CapturedOutput log)
            throws IOException {
        try (EmbeddedService service = EmbeddedService.start(
                "jumble.warm-up=10m",
                "jumble.storage.directory=" + storage,
                "jumble.security.api-key=open sesame",
                "server.servlet.context-path=/lab",
                "logging.level.dev.jumble.web.Rehearsal=INFO")) {
            Client client = new Client(service.base().resolve("/lab"), "Authorization", "Bearer open sesame");

            assertThat(log.getOut()).contains("Warmed up with 4000 searches");
            assertThat(client.get("/v1/texts").json().get("texts")).isEmpty();
            try (Stream<Path> files = Files.walk(storage)) {
                assertThat(files.map(Path::toString)).noneMatch(name -> name.contains("DNA"));
            }
            assertThat(searchCounts(client)).isNotEmpty().allMatch(line -> line.endsWith(" 0"));

            client.put("own", "abc").json();
            client.search("own", "{'pattern': 'ba'}").json();
            assertThat(searchCounts(client)).anyMatch(line -> line.startsWith("jumble_search") && line.endsWith(" 1"));
        }
    }

    private static List<String> searchCounts(Client client) {
        return client.get("/actuator/prometheus")
                .body()
                .lines()
                .filter(line ->
                        line.matches("jumble_search_seconds_count.*|http_server_requests_seconds_count.*/search.*"))
                .toList();
    }
}
