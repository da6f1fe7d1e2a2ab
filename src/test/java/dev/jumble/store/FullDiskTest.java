package dev.jumble.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.jumble.Samples;
import dev.jumble.limits.Refusal;
import dev.jumble.store.TextStore.IndexKey;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A disk that is small, or read-only. */
class FullDiskTest {
    private static final int MB = 1 << 20;
    private static final Text SMALL = Samples.text(Alphabet.DNA, "GATTACA");
    private static final Text TWO_MB = Samples.text(Alphabet.DNA, "ACGT".repeat(4 * MB / 3));

    @TempDir
    Path directory;

    private long capacity = 100L * MB;
    private boolean readOnly;

    private final Disk disk = new Disk() {
        @Override
        void write(Path file, boolean durable, Content content) throws IOException {
            super.write(file, false, content);
            if (readOnly || used() > capacity) {
                Files.delete(file);
                throw failure(file);
            }
        }

        @Override
        void createFolder(Path folder) throws IOException {
            if (readOnly || usableBytes(folder) < 4096) {
                throw failure(folder);
            }
            super.createFolder(folder);
        }

        @Override
        long usableBytes(Path folder) {
            return Math.max(0, capacity - used());
        }
    };

    private IOException failure(Path file) {
        return new FileSystemException(
                file.toString(), null, readOnly ? "Read-only file system" : "No space left on device");
    }

    private long used() {
        try (Stream<Path> files = Files.walk(directory)) {
            return files.filter(Files::isRegularFile)
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private TextStore open(String... members) throws IOException {
        return new DirectoryStore(directory, List.of(members), disk);
    }

    private static IndexKey cached(TextStore store, String id, int bytes) {
        IndexKey key = new IndexKey(id, store.begin(id, Ticket.NONE).save(SMALL).generation(), "binary");
        store.begin(id, Ticket.NONE).saveIndex(key.generation(), key.indexId(), "type=binary");
        store.writeCache(key, 1, bytes, content -> content.write(new byte[bytes]));
        return key;
    }

    @Test
    void aCacheThatDoesNotFitIsLeftOutAndNothingElseIs() throws IOException {
        capacity = 3 * MB;
        try (TextStore store = open()) {
            IndexKey key = cached(store, "a", 4 * MB);

            assertThat(store.hasCache(key)).isFalse();
            assertThat(store.indexes("a", key.generation()).definitions()).hasSize(1);
            assertThat(store.fault()).isEmpty();
        }
    }

    @Test
    void asManyCachesGiveWayAsAnUploadNeeds() throws IOException {
        try (TextStore store = open()) {
            List<IndexKey> keys = Stream.of("a", "b", "c")
                    .map(id -> cached(store, id, 3 * MB))
                    .toList();
            capacity = used() + MB;

            store.begin("large", Ticket.NONE).save(TWO_MB);

            assertThat(store.ids()).contains("large");
            assertThat(keys).filteredOn(store::hasCache).hasSize(2);
        }
    }

    @Test
    void cachesGiveWayToAStart() throws IOException {
        try (TextStore store = open()) {
            cached(store, "a", MB);
        }
        capacity = used();

        try (TextStore store = open()) {
            assertThat(store.ids()).containsExactly("a");
        }
    }

    @Test
    void aFullDiskIsReportedUntilThereIsRoom() throws IOException {
        capacity = MB;
        try (TextStore store = open()) {
            Refusal refusal = catchThrowableOfType(
                    Refusal.class, () -> store.begin("large", Ticket.NONE).save(TWO_MB));

            assertThat(refusal.code()).isEqualTo(Refusal.Code.STORAGE_FULL);
            assertThat(store.fault().orElseThrow()).contains("too full");
            capacity = 0;
            assertThat(store.fault().orElseThrow()).contains("is full");
            capacity = 9 * MB;
            assertThat(store.fault()).isEmpty();
        }
    }

    @Test
    void aMemberCanDeleteOnAFullDisk() throws IOException {
        try (TextStore store = open("a:1")) {
            store.begin("a", store.issue("a")).save(SMALL);
            capacity = used();

            store.begin("a", store.issue("a")).delete();

            assertThat(store.ids()).isEmpty();
        }
    }

    @Test
    void aReadOnlyDirectoryRefusesChangesAndSaysWhy() throws IOException {
        try (TextStore store = open("a:1")) {
            Ticket ticket = store.issue("a");
            readOnly = true;

            assertThat(List.of(
                            catchThrowableOfType(Refusal.class, () -> store.issue("a")),
                            catchThrowableOfType(
                                    Refusal.class,
                                    () -> store.begin("a", ticket).save(SMALL))))
                    .allSatisfy(refusal -> {
                        assertThat(refusal.code()).isEqualTo(Refusal.Code.BUSY);
                        assertThat(refusal.detail())
                                .contains("Read-only file system")
                                .doesNotContain(directory.toString());
                    });
            assertThat(store.fault().orElseThrow()).contains("Read-only file system");
            readOnly = false;
            assertThat(store.fault()).isEmpty();
        }
    }
}
