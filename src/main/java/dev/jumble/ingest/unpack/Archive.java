package dev.jumble.ingest.unpack;

import dev.jumble.limits.Allowance;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** The entries of a zip or tar file, in one pass. Their paths are only ever matched and quoted. */
public sealed interface Archive extends Closeable permits TarArchive, ZipArchive {
    /** An entry is regular unless it is a folder, a link or a device. */
    record Entry(String path, boolean regular) {}

    /** Null if the bytes are no archive. */
    static @Nullable Archive open(Lookahead bytes, Allowance memory) throws IOException {
        byte[] head = bytes.head(512);
        if (ZipArchive.begins(head)) {
            return new ZipArchive(bytes, memory);
        }
        return TarArchive.begins(head) ? new TarArchive(bytes, memory) : null;
    }

    /** Moves on from an entry that was read to its end. Null means that the archive has properly ended. */
    @Nullable
    Entry next() throws IOException;

    /** The present entry's bytes. */
    InputStream content();
}
