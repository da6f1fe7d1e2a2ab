package dev.jumble.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jumble.Samples;
import dev.jumble.limits.MemoryBudget;
import dev.jumble.registry.BuildWorkers;
import dev.jumble.registry.Placement;
import dev.jumble.registry.TextRegistry;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A file system that cannot sync a folder, or fails to. */
class FolderSyncTest {
    private static final Text TEXT = Samples.text(Alphabet.DNA, "GATTACA");

    @TempDir
    Path directory;

    private String failure = "";

    private final Disk disk = new Disk() {
        @Override
        void syncFolderOf(Path entry) throws IOException {
            if (!failure.isEmpty()) {
                throw new IOException(failure);
            }
        }
    };

    @ParameterizedTest
    @ValueSource(strings = {"Invalid argument", "Das Argument ist ungültig"})
    void oneThatNeverCanTakesEveryChange(String words) throws IOException {
        failure = words;
        try (TextStore store = new DirectoryStore(directory.resolve("new"), List.of(), disk)) {
            long generation = store.begin("a", Ticket.NONE).save(TEXT).generation();
            store.begin("a", Ticket.NONE).saveIndex(generation, "binary", "type=binary");
            assertThat(store.indexes("a", generation).definitions()).hasSize(1);
            store.begin("a", Ticket.NONE).delete();
            assertThat(store.ids()).isEmpty();
        }
    }

    @Test
    void aFailureIsReportedAndMemoryAgreesWithTheDisk() throws IOException {
        MemoryBudget budget = new MemoryBudget(1 << 26);
        try (TextStore store = new DirectoryStore(directory, List.of(), disk);
                BuildWorkers workers = new BuildWorkers(1, 1)) {
            TextRegistry registry = new TextRegistry(store, budget, workers, Placement.alone(), true);
            registry.open();
            failure = "Input/output error";
            assertThatThrownBy(() -> registry.put("a", TEXT, budget.lease(), false, Ticket.NONE))
                    .hasMessageContainingAll("was made", failure);
            assertThat(registry.ids()).isEqualTo(store.ids()).containsExactly("a");
            assertThatThrownBy(() -> registry.delete("a", Ticket.NONE)).hasMessageContaining("was made");
            assertThat(registry.ids()).isEqualTo(store.ids()).isEmpty();
        }
    }
}
