package dev.jumble.ingest.unpack;

import java.io.IOException;
import java.io.InputStream;

/** An input stream that only has to read blocks. */
public abstract class BlockStream extends InputStream {
    /** Reads at least one byte and at most {@code length}, which is positive, or returns -1 at the end. */
    protected abstract int readBlock(byte[] into, int from, int length) throws IOException;

    @Override
    public final int read(byte[] into, int from, int length) throws IOException {
        return length == 0 ? 0 : readBlock(into, from, length);
    }

    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return readBlock(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }
}
