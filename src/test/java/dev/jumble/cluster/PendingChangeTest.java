package dev.jumble.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jumble.Samples;
import dev.jumble.store.TextStore;
import dev.jumble.store.Ticket;
import dev.jumble.text.Alphabet;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PendingChangeTest {
    @TempDir
    Path directory;

    private long now;
    private final PauseWatch pauses = new PauseWatch(() -> now);
    private TextStore store;

    @BeforeEach
    void open() throws IOException {
        store = TextStore.open(directory, List.of("a:1"));
    }

    @AfterEach
    void close() {
        assertThat(directory.resolve("tickets")).isEmptyDirectory();
        store.close();
    }

    private long save(Ticket ticket) {
        return store.begin("t", ticket)
                .save(Samples.text(Alphabet.DNA, "GATTACA"))
                .generation();
    }

    private long saveAfresh() {
        try (PendingChange errand = new PendingChange(store, pauses, "t")) {
            return errand.attempt(this::save);
        }
    }

    private void standStill() {
        now += Duration.ofSeconds(20).toNanos();
    }

    private void runForAWhile() {
        for (int tick = 0; tick < 100; tick++) {
            now += PauseWatch.TICK.toNanos();
            pauses.tick();
        }
    }

    @Test
    void aCallThatWasGivenUpIsVoid() {
        try (PendingChange errand = new PendingChange(store, pauses, "t")) {
            Ticket inSomeQueue = errand.attempt(ticket -> ticket);

            assertThatThrownBy(() -> save(inSomeQueue)).hasMessageContaining("came first");
            assertThat(store.ids()).isEmpty();
        }
    }

    @Test
    void aChangeThatWasOvertakenTriesAgain() {
        try (PendingChange errand = new PendingChange(store, pauses, "t")) {
            runForAWhile();
            saveAfresh();

            assertThatThrownBy(() -> errand.attempt(this::save)).hasMessageContaining("came first");
            long generation = errand.attempt(this::save);
            assertThat(store.generation("t")).hasValue(generation);
        }
    }

    @Test
    void aSenderThatStoodStillAndWasOvertakenDoesNot() {
        try (PendingChange errand = new PendingChange(store, pauses, "t")) {
            standStill();
            runForAWhile();
            long later = saveAfresh();

            assertThatThrownBy(() -> errand.attempt(this::save)).hasMessageContaining("came first");
            assertThatThrownBy(() -> errand.attempt(this::save)).hasMessageContaining("stood still");
            assertThat(store.generation("t")).hasValue(later);
        }
    }

    @Test
    void aPauseAloneCostsALongUploadNothing() {
        try (PendingChange errand = new PendingChange(store, pauses, "t")) {
            standStill();
            errand.attempt(this::save);

            assertThat(store.ids()).containsExactly("t");
        }
    }

    @Test
    void aRequestThatMayHaveWaitedThroughAPauseIsRefused() {
        standStill();
        assertThatThrownBy(this::saveAfresh).hasMessageContaining("stood still");

        runForAWhile();
        saveAfresh();
        assertThat(store.ids()).containsExactly("t");
    }
}
