package dev.jumble.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.entry;

import dev.jumble.CountingAllowance;
import dev.jumble.Samples;
import dev.jumble.limits.Allowance;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Text;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DirectoryStoreTest {
    private static final Text TEXT = Samples.text(Alphabet.DNA, "GATtaCA", "", "NNA");

    @TempDir
    Path directory;

    private TextStore open(String... members) throws IOException {
        return TextStore.open(directory, List.of(members));
    }

    private static TextStore.Change change(TextStore store, String id) {
        return store.begin(id, Ticket.NONE);
    }

    @Test
    void idsThatDifferInCaseAloneKeepTheirOwnFiles() throws Exception {
        List<String> ids = List.of("A".repeat(128), "Ab", "aB", "ab", "ab.text");
        try (TextStore store = open()) {
            ids.forEach(id -> change(store, id).save(TEXT));
        }

        try (TextStore store = open()) {
            assertThat(store.ids()).isEqualTo(ids);
        }
        assertThat(new Disk().list(directory.resolve("texts")))
                .allMatch(name -> name.equals(name.toLowerCase(Locale.ROOT)));
    }

    @Test
    void replacingOrDeletingATextTakesItsIndexes() throws Exception {
        try (TextStore store = open()) {
            long first = change(store, "a").save(TEXT).generation();
            change(store, "a").saveIndex(first, "binary", "type=binary");
            assertThat(store.indexes("a", first).definitions()).containsExactly(entry("binary", "type=binary"));

            long second = change(store, "a").save(TEXT).generation();
            assertThat(store.indexes("a", second).definitions()).isEmpty();

            change(store, "a").saveIndex(second, "binary", "type=binary");
            change(store, "a").delete();
            assertThat(store.ids()).isEmpty();
            assertThat(directory.resolve("indexes")).isEmptyDirectory();
        }
    }

    @Test
    void anyChangedByteAndAnyCutIsDamage() throws Exception {
        try (TextStore store = open()) {
            change(store, "a").save(TEXT);
            Path file = directory.resolve("texts/a.text");
            byte[] whole = Files.readAllBytes(file);

            for (int at = 0; at < whole.length; at++) {
                byte[] changed = whole.clone();
                changed[at] ^= 4;
                for (byte[] damaged : List.of(changed, Arrays.copyOf(whole, at))) {
                    Files.write(file, damaged);
                    assertThat(faultOf(store)).isEqualTo(UnreadableFileException.Reason.DAMAGED);
                    assertThat(file).hasBinaryContent(damaged);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0,TOO_OLD", "3,TOO_NEW"})
    void anotherVersionIsNotMistakenForDamage(int version, UnreadableFileException.Reason reason) throws Exception {
        try (TextStore store = open()) {
            change(store, "a").save(TEXT);
            Path file = directory.resolve("texts/a.text");
            ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).putInt(8, version);
            CRC32C header = new CRC32C();
            header.update(bytes.array(), 0, 20);
            Files.write(file, bytes.putInt(20, (int) header.getValue()).array());

            assertThat(faultOf(store)).isEqualTo(reason);
        }
    }

    private static UnreadableFileException.Reason faultOf(TextStore store) {
        return catchThrowableOfType(UnreadableFileException.class, () -> store.load("a", new CountingAllowance(0)))
                .reason();
    }

    @Test
    void onlyMembersOfOneClusterShareADirectory() throws IOException {
        try (TextStore member = open("a:1", "b:1");
                TextStore peer = open("b:1", "c:1")) {
            assertThat(peer.identity()).isEqualTo(member.identity());
            assertThatThrownBy(() -> open()).hasMessageContaining("in use");
            assertThatThrownBy(() -> open("x:1")).hasMessageContaining("in use");
        }
        try (TextStore single = open()) {
            assertThatThrownBy(() -> open("a:1")).hasMessageContaining("in use");
        }
    }

    @Test
    void aMemberSparesTheFolderOfAnotherWhoseLockItCannotSee() throws IOException {
        String unseen = UUID.randomUUID().toString();
        Path living = Files.createDirectories(directory.resolve("work").resolve(unseen));
        Files.writeString(living.resolve("members"), "a:1");
        Path dead = Files.createDirectories(directory.resolve("work/dead"));

        try (TextStore member = open("a:1");
                TextStore peer = open("a:1")) {
            assertThat(member.seesLockOf(peer.tenant())).isTrue();
            assertThat(member.seesLockOf(unseen)).isFalse();

            member.clearLeftovers(List.of(unseen));
            assertThat(living).exists();
            assertThat(dead).doesNotExist();
            assertThat(peer.fault()).isEmpty();
        }
    }

    @Test
    void aCacheOfAnotherVersionIsNotRead() throws IOException {
        try (TextStore store = open()) {
            TextStore.IndexKey key =
                    new TextStore.IndexKey("a", change(store, "a").save(TEXT).generation(), "binary");
            change(store, "a").saveIndex(key.generation(), "binary", "type=binary");
            store.writeCache(key, 1, 4, content -> content.writeInt(42));

            assertThat(store.readCache(key, 1, DataInputStream::readInt)).contains(42);
            assertThat(store.readCache(key, 2, DataInputStream::readInt)).isEmpty();
        }
    }

    @Test
    void whatACrashLeftIsClearedAway() throws IOException {
        try (TextStore store = open()) {
            change(store, "a").saveIndex(change(store, "a").save(TEXT).generation() ^ 1, "binary", "type=binary");
        }
        Path leftover = Files.createDirectories(directory.resolve("work/dead"));
        Files.writeString(leftover.resolve("half-written"), "JUMBLETX");

        try (TextStore store = open()) {
            assertThat(store.ids()).containsExactly("a");
            assertThat(leftover).doesNotExist();
            assertThat(directory.resolve("indexes")).isEmptyDirectory();
        }
    }

    @Test
    void noFileHasANameThatWindowsRefuses() throws IOException {
        List<String> ids = List.of("Nul.x", "a.", "aux.", "com1", "con", "console", "lpt9.a.b", "nul.x");
        try (TextStore store = open("a:1")) {
            for (String id : ids) {
                long generation = store.begin(id, store.issue(id)).save(TEXT).generation();
                store.begin(id, store.issue(id)).saveIndex(generation, "binary", "type=binary");
            }
            assertThat(new Disk().list(directory.resolve("tickets"))).hasSameSizeAs(ids);
            try (Stream<Path> files = Files.walk(directory)) {
                assertThat(files.map(file -> file.getFileName().toString()))
                        .noneMatch(name -> name.matches("(?i)(con|aux|nul|com1|lpt9)(\\..*)?|.*\\."));
            }
        }
        try (TextStore store = open()) {
            assertThat(store.ids())
                    .isEqualTo(ids)
                    .allSatisfy(id -> assertThat(
                                    store.indexes(id, store.generation(id).orElseThrow())
                                            .definitions())
                            .hasSize(1));
        }
    }

    @Test
    void aDevicesNameThatAnEarlierReleaseStoredStillOpens() throws Exception {
        Revision saved;
        try (TextStore store = open()) {
            saved = change(store, "con").save(TEXT);
            change(store, "con").saveIndex(saved.generation(), "binary", "type=binary");
        }
        for (Path folder : List.of(directory.resolve("texts"), directory.resolve("indexes"))) {
            String name = new Disk().list(folder).get(0);
            Files.move(folder.resolve(name), folder.resolve(name.substring(1)));
        }
        try (TextStore store = open()) {
            assertThat(store.ids()).containsExactly("con");
            assertThat(store.load("con", Allowance.UNLIMITED).revision()).isEqualTo(saved);
            assertThat(store.indexes("con", saved.generation()).definitions()).hasSize(1);
            change(store, "con").save(TEXT);
            change(store, "con").delete();
            assertThat(store.ids()).isEmpty();
            assertThat(directory.resolve("indexes")).isEmptyDirectory();
        }
    }
}
