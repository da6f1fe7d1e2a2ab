package dev.jumble.ingest;

import dev.jumble.ingest.format.InputFile;
import dev.jumble.ingest.unpack.Archive;
import dev.jumble.ingest.unpack.Damaged;
import dev.jumble.ingest.unpack.Lookahead;
import dev.jumble.ingest.unpack.Unpacking;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** Reads a file of any supported compression, archive, charset and format into a text. */
public final class TextReader {
    /** The fixed buffers of one upload, and the strings that one buffer of prose or one title becomes. */
    private static final int BUFFER_BYTES = 1 << 20;

    private final long maxBytes;

    /** Makes a reader that refuses files of more than {@code maxBytes} after decompression. */
    public TextReader(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    /**
     * Reads the stream to its end. Of the memory, only the text stays charged.
     *
     * @param name what to call the record of a plain file
     * @throws Refusal if the file is unreadable or too large
     * @throws IOException if the stream itself fails
     */
    public Text read(InputStream file, UploadOptions options, String name, Allowance memory) throws IOException {
        JoinedFiles joined;
        try (Unpacking unpacking = new Unpacking(new Unpacking.Limits(maxBytes), memory)) {
            unpacking.memory().charge(BUFFER_BYTES);
            Lookahead bytes = unpacking.open(file);
            try (Archive archive = Archive.open(bytes, unpacking.memory())) {
                if (archive != null) {
                    joined = new ArchiveReader(archive, maxBytes, options, memory).read(name);
                } else if (options.member() != null) {
                    throw Unreadable.file("The file is no zip or tar archive. Leave out the member option.");
                } else {
                    joined = new JoinedFiles(options, new Warnings(), memory);
                    joined.add(new InputFile(bytes, unpacking, options, joined.warnings()), name);
                }
            }
        } catch (Damaged e) {
            throw Unreadable.file(Objects.requireNonNull(e.getMessage()));
        }
        return joined.build();
    }
}
