package dev.jumble.store;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** An open file from some position on. Several threads can each read their own. */
final class FileContent extends DataInputStream {
    private final Buffered bytes;
    private final int version;

    FileContent(FileChannel file, int version, long position) {
        this(new Buffered(file, position), version);
    }

    private FileContent(Buffered bytes, int version) {
        super(bytes);
        this.bytes = bytes;
        this.version = version;
    }

    /** The format version in the file's header. */
    int version() {
        return version;
    }

    /** Where the content ends, and the file's checksum begins. */
    long end() throws IOException {
        return bytes.file.size() - Integer.BYTES;
    }

    long position() {
        return bytes.fetched - bytes.buffer.remaining();
    }

    /** The same file from another position, with a buffer of its own. */
    FileContent at(long position) {
        return new FileContent(bytes.file, version, position);
    }

    ArrayReader arraysAt(long position) {
        return new ArrayReader(bytes.file, position);
    }

    private static final class Buffered extends InputStream {
        private static final int BUFFER_BYTES = 1 << 16;

        final FileChannel file;
        final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).limit(0);
        long fetched;

        Buffered(FileChannel file, long position) {
            this.file = file;
            fetched = position;
        }

        private boolean fill() throws IOException {
            if (!buffer.hasRemaining()) {
                fetched += Math.max(0, file.read(buffer.clear(), fetched));
                buffer.flip();
            }
            return buffer.hasRemaining();
        }

        @Override
        public int read() throws IOException {
            return fill() ? buffer.get() & 0xFF : -1;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            if (length > 0 && !fill()) {
                return -1;
            }
            int size = Math.min(length, buffer.remaining());
            buffer.get(target, offset, size);
            return size;
        }

        @Override
        public long skip(long count) {
            int buffered = (int) Math.min(count, buffer.remaining());
            buffer.position(buffer.position() + buffered);
            fetched += count - buffered;
            return count;
        }
    }
}
