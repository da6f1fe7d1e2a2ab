package dev.jumble.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Client;
import dev.jumble.EmbeddedService;
import dev.jumble.limits.Allowance;
import dev.jumble.store.TextStore;
import dev.jumble.text.Segment;
import dev.jumble.text.Text;
import dev.jumble.text.build.Digest;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

/** The frozen directories in {@code storage} must open in every release. Add a new one for a new format; never change it. */
class StoredDirectoryTest {
    private static final Path FROZEN = Path.of("src/test/resources/storage");

    @TempDir
    Path directory;

    @BeforeEach
    void copyTheFrozenDirectory() throws IOException {
        FileSystemUtils.copyRecursively(FROZEN.resolve("v1"), directory);
    }

    private EmbeddedService start() {
        return EmbeddedService.start("jumble.storage.directory=" + directory);
    }

    private static void assertHoldsWhatIsListedFor(String version, EmbeddedService service) throws IOException {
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
                .containsExactlyElementsOf(Files.readAllLines(FROZEN.resolve(version + ".txt")));
    }

    @Test
    void version2OpensWhole(@TempDir Path copy) throws IOException {
        FileSystemUtils.copyRecursively(FROZEN.resolve("v2"), copy);
        try (EmbeddedService service = EmbeddedService.start("jumble.storage.directory=" + copy)) {
            assertHoldsWhatIsListedFor("v2", service);
            assertThat(service.get("/v1/texts/Masked.1/records").json().at("/records/0"))
                    .isEqualTo(Client.json("{'name': 'chr', 'description': 'the first', 'length': 1133}"));
        }
    }

    /** The digest is stored too, so this works it out again. */
    @ParameterizedTest
    @CsvSource({
        "packed,true,0",
        "Masked.1,true,505",
        "gapped,true,600",
        "reads,true,0",
        "crowded,false,135",
        "protein,false,6",
        "prose,false,0",
        "bits,true,0",
        "tokens,false,0"
    })
    void version2HasItsSymbolsSumsAndSoftMask(String id, boolean packed, int lowerCase, @TempDir Path copy)
            throws Exception {
        FileSystemUtils.copyRecursively(FROZEN.resolve("v2"), copy);
        try (TextStore store = TextStore.open(copy, List.of())) {
            Text text = store.load(id, Allowance.UNLIMITED).text();
            Segment segment = text.segments().get(0);

            assertThat(Digest.of(text.provenance(), text.vocabulary(), text.records(), List.of(segment.symbols())))
                    .isEqualTo(text.digest());
            assertThat(segment.digits() != null).isEqualTo(packed);
            assertThat(segment.lowerCase().before(segment.length())).isEqualTo(lowerCase);
            int[] counts = new int[text.vocabulary().size()];
            int sum = 0;
            for (int end = 1; end <= segment.length(); end++) {
                int code = segment.symbols().get(end - 1);
                counts[code]++;
                sum += segment.weights().of(code);
                int[] found = new int[counts.length];
                segment.addCounts(0, end, found);
                assertThat(found).isEqualTo(counts);
                assertThat(segment.sum(0, end)).isEqualTo((short) sum);
            }
            assertThat(IntStream.range(0, counts.length)).allMatch(code -> text.count(code) == counts[code]);
        }
    }

    @Test
    void version1IsRewrittenOnlyByAReplacementWhichKeepsItsIndexes() throws IOException {
        Path file = directory.resolve("texts/prose.text");
        try (EmbeddedService service = start()) {
            service.put("prose?ignoreCase=true", "größe 漢 😀\nend").json();
            assertThat(file).hasSameBinaryContentAs(FROZEN.resolve("v1/texts/prose.text"));

            service.put("prose?ignoreCase=true&replace=true", "größe 漢 😀\nend").json();
            assertThat(ByteBuffer.wrap(Files.readAllBytes(file)).getInt(8)).isEqualTo(2);
        }
        try (EmbeddedService service = start()) {
            assertHoldsWhatIsListedFor("v1", service);
        }
    }

    @Test
    void version1OpensWhole() throws IOException {
        try (EmbeddedService service = start()) {
            assertHoldsWhatIsListedFor("v1", service);
            assertThat(service.get("/v1/texts/Genome.1/records").json().get("records"))
                    .isEqualTo(Client.json(
                            "[{'name': 'chr', 'description': 'the first', 'length': 12}, {'name': 'empty', 'description': '', 'length': 0},"
                                    + " {'name': 'chr#2', 'description': '', 'length': 4}]"));
            assertThat(service.get("/v1/texts/prose/slice").json().get("text").asString())
                    .isEqualTo("größe 漢 😀\nend");
        }
    }

    @Test
    void aDefinitionIsAnsweredWithJustTheFieldsThatItCameWith() {
        List<String> definitions = List.of(
                "{'type': 'binary', 'maxLength': 3}",
                "{'type': 'jumbled'}",
                "{'type': 'jumbled', 'maxLength': 5, 'layers': 'auto', 'construction': 'auto'}",
                "{'type': 'jumbled', 'maxLength': 6, 'layers': 'fixed', 'layerWidth': 2, 'heavyThreshold': 0}",
                "{'type': 'jumbled', 'maxLength': 7, 'layers': 'power', 'delta': 1e-5, 'construction': 'simple'}",
                "{'type': 'jumbled', 'maxLength': 8, 'layers': 'polylog'}",
                "{'type': 'k-encoding', 'k': 2}");
        try (EmbeddedService service = start()) {
            service.put("new", "abbabaab").json();
            definitions.forEach(definition -> service.index("new", definition));
        }

        try (EmbeddedService service = start()) {
            assertThat(service.get("/v1/texts/new/indexes").json().findValues("definition"))
                    .isEqualTo(definitions.stream().map(Client::json).toList());
        }
    }

    @Test
    void aDamagedDefinitionNamesItsTextAndClearsWithoutARestart() throws IOException {
        Path deleted = directory.resolve("indexes/bits.55b41a1eeeb8a2bd/binary.index");
        Path created = deleted.resolveSibling("binary-2.index");
        Path restored = directory.resolve("indexes/genome.1~1.32e71fe26cc9db79/k-encoding-3.index");
        Path text = directory.resolve("texts/plasmid.text");
        Map<Path, byte[]> backup = Map.of(restored, Files.readAllBytes(restored), text, Files.readAllBytes(text));
        for (Path file : List.of(deleted, created, restored, text)) {
            Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 30));
        }

        try (EmbeddedService service = start()) {
            assertThat(service.get("/actuator/health").body())
                    .contains("DEGRADED", "'binary' of text bits", "'k-encoding-3' of text Genome.1");
            assertThat(service.get("/v1/texts/bits/indexes/binary").refused(404, "not_found"))
                    .contains("damaged");

            assertThat(service.delete("/v1/texts/bits/indexes/binary").status()).isEqualTo(204);
            service.index("bits", "{'type': 'binary', 'maxLength': 2}");
            assertThat(service.get("/actuator/health").body()).doesNotContain("bits");
            assertThat(deleted).doesNotExist();

            Files.write(restored, backup.get(restored));
            Files.write(text, backup.get(text));
            Client.eventually(
                    "health is UP",
                    () -> !service.get("/actuator/health").body().contains("DEGRADED"));
            service.awaitIndex("Genome.1", "k-encoding-3");
            service.get("/v1/texts/plasmid").json();
        }
    }

    @Test
    void aDirectoryThatCannotBeWrittenIsReportedAndRefusesClearly() throws IOException {
        try (EmbeddedService service = start()) {
            Path away = Files.move(directory.resolve("work"), directory.resolve("away"));

            assertThat(service.put("new", "abc").refused(503, "busy")).contains("cannot be written");
            assertThat(service.get("/actuator/health").body()).contains("DEGRADED", "cannot be written");

            Files.move(away, directory.resolve("work"));
            assertThat(service.get("/actuator/health").body()).doesNotContain("DEGRADED");
            service.put("new", "abc").json();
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
