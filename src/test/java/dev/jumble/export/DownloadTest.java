package dev.jumble.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jumble.api.OutputFormat;
import dev.jumble.limits.Deadline;
import dev.jumble.limits.Lease;
import dev.jumble.limits.MemoryBudget;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DownloadTest {
    private final ByteArrayOutputStream sent = new ByteArrayOutputStream();
    private final List<String> ended = new ArrayList<>();
    private final Download.Writers failing = new Download.Writers() {
        @Override
        public Piece next(String export, Lease request) {
            throw Deadline.after(Duration.ZERO).timeout();
        }

        @Override
        public void end(String export, Lease request) {
            ended.add(export);
        }
    };

    private void send(OutputFormat format, Download.Part part) throws IOException {
        new Download(failing, format, "", List.of(), List.of(part))
                .send("t", notes -> sent, new MemoryBudget(0).lease());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"BED | ERROR: this export is incomplete. The work", "NDJSON | {\"error\":"})
    void aFailureAfterTheFirstPieceEndsInALineOfItsOwnThatIsNoRow(OutputFormat format, String line) {
        assertThatThrownBy(() -> send(
                        format,
                        (spent, request) -> new Piece(StandardCharsets.UTF_8.encode("half a row"), "x", List.of(), 0)))
                .hasMessageContaining("cut short");
        assertThat(sent.toString(StandardCharsets.UTF_8)).startsWith("half a row\n" + line);
        assertThat(ended).containsExactly("x");
    }

    @Test
    void aFailureBeforeItSendsNothing() {
        assertThatThrownBy(() -> send(OutputFormat.TSV, (spent, request) -> failing.next("x", request)))
                .hasMessageStartingWith("The work");
        assertThat(sent.size()).isZero();
    }
}
