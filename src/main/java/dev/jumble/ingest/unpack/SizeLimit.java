package dev.jumble.ingest.unpack;

import dev.jumble.limits.Refusal;
import java.io.IOException;
import java.io.InputStream;

/** The upload limit at one stage of unpacking. All the members of an archive count towards it together. */
public final class SizeLimit {
    private final long maxBytes;
    private long total;

    public SizeLimit(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    public void count(long bytes) {
        total += bytes;
        if (total > maxBytes) {
            throw Refusal.tooLarge("The file is larger than the limit of " + maxBytes
                    + " bytes, counted after decompression. Split it, or raise jumble.upload.max-size.");
        }
    }

    /** The same bytes, counted as they are read. */
    InputStream on(InputStream source) {
        return new BlockStream() {
            @Override
            protected int readBlock(byte[] into, int from, int length) throws IOException {
                int size = source.read(into, from, length);
                count(Math.max(0, size));
                return size;
            }
        };
    }
}
