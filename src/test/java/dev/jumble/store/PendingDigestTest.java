package dev.jumble.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jumble.Samples;
import dev.jumble.limits.Refusal;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Text;
import io.swagger.v3.oas.annotations.media.Content;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A text that is saved while its digest is still being worked out. */
class PendingDigestTest {
    @TempDir
    Path directory;

    private static Text pending(Text text, CompletableFuture<String> digest) {
        long[] counts = IntStream.range(0, text.vocabulary().size())
                .mapToLong(text::count)
                .toArray();
        return new Text(text.provenance(), text.vocabulary(), text.records(), text.segments(), counts, digest);
    }

    @Test
    void theFileIsTheSameAsWithTheDigestKnown() throws IOException {
        Random random = new Random(1);
        for (int round = 0; round < 20; round++) {
            Text text = Samples.text(Alphabet.DNA, "GATTACAN".repeat(1 + random.nextInt(1 << (round * 3 / 4))));
            CompletableFuture<String> late = new CompletableFuture<>();
            Disk disk = new Disk() {
                @Override
                void write(Path file, boolean durable, Content content) throws IOException {
                    super.write(file, durable, content);
                    late.complete(text.digest());
                }
            };

            Revision filledIn = TextCodec.save(disk, directory.resolve("late"), round, pending(text, late));

            assertThat(filledIn).isEqualTo(TextCodec.save(disk, directory.resolve("known"), round, text));
            assertThat(directory.resolve("late")).hasSameBinaryContentAs(directory.resolve("known"));
        }
    }

    @Test
    void aDiskThatIsFullWhenTheDigestComesChangesNothing() throws IOException {
        Text text = Samples.text(Alphabet.DNA, "GATTACA");
        CompletableFuture<String> never = new CompletableFuture<>() {
            @Override
            public String join() {
                return text.digest();
            }
        };
        Disk disk = new Disk() {
            @Override
            void overwrite(Path file, Map<Long, byte[]> parts) throws IOException {
                throw new IOException("No space left on device");
            }
        };
        try (TextStore store = new DirectoryStore(directory, List.of(), disk)) {
            Revision before = store.begin("a", Ticket.NONE).save(text);

            assertThatThrownBy(() -> store.begin("a", Ticket.NONE).save(pending(text, never)))
                    .isInstanceOfSatisfying(
                            Refusal.class, refusal -> assertThat(refusal.code()).isEqualTo(Refusal.Code.STORAGE_FULL));
            assertThat(store.holds("a", before)).isTrue();
        }
    }
}
