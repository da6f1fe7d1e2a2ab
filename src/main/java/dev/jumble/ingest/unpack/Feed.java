package dev.jumble.ingest.unpack;

import dev.jumble.ingest.Unreadable;
import dev.jumble.limits.Refusal;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.MemoryLimitException;
import org.jspecify.annotations.Nullable;

/**
 * The packed bytes that a library reads. It tells the library's failures from those of the source, and watches how much
 * is taken where the library would hold any amount. Closing it leaves the source open.
 */
final class Feed extends BlockStream {
    /** A call into the library. */
    interface Step<T extends @Nullable Object> {
        T run() throws IOException;
    }

    /** The most bytes of names, comments and attributes before one file's content. */
    static final int LONGEST_HEADER = 1 << 18;

    private final InputStream source;
    private final String kind;
    private boolean inHeader;
    private long headerBytes;

    private @Nullable IOException failure;

    Feed(InputStream source, String kind) {
        this.source = source;
        this.kind = kind;
    }

    @Override
    protected int readBlock(byte[] into, int from, int length) throws IOException {
        try {
            int size = source.read(into, from, length);
            if (inHeader && size > 0) {
                countHeader(size);
            }
            return size;
        } catch (IOException e) {
            failure = e;
            throw e;
        }
    }

    /** Runs the step. Whatever fails in it, other than the source or a limit, is damage. */
    <T extends @Nullable Object> T run(Step<T> step) throws IOException {
        try {
            return step.run();
        } catch (Refusal | Damaged known) {
            throw known;
        } catch (MemoryLimitException e) {
            throw Refusal.tooLarge(
                    "The xz file needs more than 66 MB to unpack. Compress it with one of the presets, xz -0 to -9.");
        } catch (IOException | RuntimeException e) {
            throw failure != null ? failure : damaged();
        }
    }

    /** What the library makes of these bytes, with each read run as a step. */
    InputStream guard(InputStream unpacked) {
        return new BlockStream() {
            @Override
            protected int readBlock(byte[] into, int from, int length) throws IOException {
                return run(() -> unpacked.read(into, from, length));
            }

            @Override
            public void close() throws IOException {
                unpacked.close();
            }
        };
    }

    /** Runs a step that reads one header. */
    <T extends @Nullable Object> T header(Step<T> step) throws IOException {
        headerBytes = 0;
        inHeader = true;
        try {
            return run(step);
        } finally {
            inHeader = false;
        }
    }

    private void countHeader(int size) {
        headerBytes += size;
        if (headerBytes > LONGEST_HEADER) {
            throw Unreadable.file("A header in the " + kind + " file is longer than the limit of " + LONGEST_HEADER
                    + " bytes, so the file is probably damaged. Pack it again.");
        }
    }

    Damaged damaged() {
        return Damaged.file(kind);
    }
}
