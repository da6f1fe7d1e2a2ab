package dev.jumble.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Client;
import dev.jumble.EmbeddedService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

/** The frozen directory in {@code storage/v1} must open in every release. Add a new one for a new format; never change it. */
class StoredDirectoryTest {
    @TempDir
    Path directory;

    @BeforeEach
    void copyTheFrozenDirectory() throws IOException {
        FileSystemUtils.copyRecursively(Path.of("src/test/resources/storage/v1"), directory);
    }

    private EmbeddedService start() {
        return EmbeddedService.start("jumble.storage.directory=" + directory);
    }

    @Test
    void version1OpensWhole() throws IOException {
        try (EmbeddedService service = start()) {
            Map<String, String> found = new TreeMap<>();
            for (JsonNode text : service.get("/v1/texts").json().get("texts")) {
                String id = text.get("id").asString();
                List<String> facts = new ArrayList<>();
                Stream.of("format", "alphabet", "ignoreCase", "length", "digest")
                        .forEach(field -> facts.add(text.get(field).asString()));
                facts.add(text.get("warnings").size() + " warnings");
                for (JsonNode index :
                        service.get("/v1/texts/" + id + "/indexes").json().get("indexes")) {
                    facts.add(service.awaitIndex(id, index.get("id").asString())
                            .get("id")
                            .asString());
                }
                found.put(id, String.join(" ", facts));
            }

            assertThat(found.entrySet().stream().map(Object::toString))
                    .containsExactlyElementsOf(Files.readAllLines(Path.of("src/test/resources/storage/v1.txt")));
            assertThat(service.get("/v1/texts/Genome.1/records").json().get("records"))
                    .isEqualTo(Client.json(
                            "[{'name': 'chr', 'description': 'the first', 'length': 12}, {'name': 'empty', 'description': '', 'length': 0},"
                                    + " {'name': 'chr#2', 'description': '', 'length': 4}]"));
            assertThat(service.get("/v1/texts/prose/slice").json().get("text").asString())
                    .isEqualTo("größe 漢 😀\nend");
        }
    }

    @Test
    void aDamagedFileIsLeftAloneAndReportedWhileTheRestIsServed() throws IOException {
        Path file = directory.resolve("texts/prose.text");
        byte[] damaged = Files.readAllBytes(file);
        damaged[damaged.length - 5] ^= 1;
        Files.write(file, damaged);

        try (EmbeddedService service = start()) {
            assertThat(service.get("/actuator/health").json().toString()).contains("DEGRADED", "prose.text", "damaged");
            assertThat(service.get("/v1/texts/prose").refused(404, "not_found")).contains("damaged");
            assertThat(service.get("/v1/texts").json().at("/unavailable/0/id").asString())
                    .isEqualTo("prose");
            assertThat(service.search("Genome.1", "{'pattern': 'TAG'}")
                            .json()
                            .get("count")
                            .asInt())
                    .isEqualTo(1);
            service.put("prose", "other").refused(409, "conflict");
            assertThat(file).hasBinaryContent(damaged);

            service.put("prose?replace=true", "other").json();
            assertThat(service.get("/actuator/health").json().get("status").asString())
                    .isEqualTo("UP");
        }
    }
}
