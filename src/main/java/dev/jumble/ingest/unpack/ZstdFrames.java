package dev.jumble.ingest.unpack;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.jumble.ingest.Unreadable;
import dev.jumble.limits.Allowance;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/**
 * Passes a zstd file on to the decoder unchanged, following its frames as RFC 8878 lays them out. The decoder takes each
 * frame's window outside the heap, so that is bounded and charged here before the decoder sees the frame.
 */
final class ZstdFrames extends BlockStream {
    /** 128 MB, the most that the zstd command unpacks without being told to. */
    private static final int LARGEST_WINDOW_LOG = 27;

    private static final long FRAME = 0xFD2FB528L;
    private static final long SKIPPED_FRAME = 0x184D2A50L;
    private static final int LONGEST_HEADER = 18;
    private static final int REPEATED_BYTE_BLOCK = 1;

    private final InputStream source;
    private final Allowance memory;
    private long chargedWindow;
    private boolean inFrame;
    private int checksumBytes;

    /** The bytes of the present header or block that are yet to be passed on. */
    private long left;

    private int headerBytes;

    private ZstdFrames(InputStream source, Allowance memory) {
        this.source = source;
        this.memory = memory;
    }

    /** @param source a stream that can be reset */
    static InputStream decode(InputStream source, Allowance memory) throws IOException {
        try {
            return new ZstdInputStreamNoFinalizer(new ZstdFrames(source, memory)).setLongMax(LARGEST_WINDOW_LOG);
        } catch (LinkageError e) {
            throw Unreadable.file("This server cannot read zstd, because the native library for it did not load."
                    + " Send the file unpacked, or as gzip, bzip2 or xz. The library needs a temporary folder that"
                    + " may be written to and run from, which java -DZstdTempFolder=FOLDER names.");
        }
    }

    @Override
    protected int readBlock(byte[] into, int from, int length) throws IOException {
        if (left == 0) {
            source.mark(LONGEST_HEADER);
            if (!inFrame && source.read() < 0) {
                return -1;
            }
            source.reset();
            headerBytes = 0;
            long content = inFrame ? readBlockHeader() : readFrameHeader();
            left = headerBytes + content;
            source.reset();
        }
        int size = source.read(into, from, (int) Math.min(length, left));
        if (size < 0) {
            throw new EOFException();
        }
        left -= size;
        return size;
    }

    /** Returns the number of bytes between this header and the next. */
    private long readFrameHeader() throws IOException {
        long magic = number(4);
        if ((magic & ~0xF) == SKIPPED_FRAME) {
            return number(4);
        }
        if (magic != FRAME) {
            throw Damaged.file("zstd");
        }
        int flags = (int) number(1);
        int dictionaryBytes = (1 << (flags & 3)) / 2;
        int sizeBytes = 1 << (flags >> 6);
        inFrame = true;
        checksumBytes = flags & 4;
        if ((flags & 0x20) != 0) {
            // A single segment, whose window is its whole content.
            number(dictionaryBytes);
            charge(number(sizeBytes) + (sizeBytes == 2 ? 256 : 0));
            return 0;
        }
        int window = (int) number(1);
        charge((8L + (window & 7)) << (7 + (window >> 3)));
        return dictionaryBytes + (sizeBytes == 1 ? 0L : sizeBytes);
    }

    private long readBlockHeader() throws IOException {
        long header = number(3);
        inFrame = (header & 1) == 0;
        return (((header >> 1) & 3) == REPEATED_BYTE_BLOCK ? 1 : header >> 3) + (inFrame ? 0 : checksumBytes);
    }

    private void charge(long window) {
        if (window < 0 || window > 1L << LARGEST_WINDOW_LOG) {
            throw Unreadable.file("The zstd file is damaged, or needs a window of more than 128 MB to unpack."
                    + " Compress it again, with --long=27 at most.");
        }
        if (window > chargedWindow) {
            memory.charge(window - chargedWindow);
            chargedWindow = window;
        }
    }

    private long number(int bytes) throws IOException {
        long number = 0;
        for (int i = 0; i < bytes; i++) {
            int next = source.read();
            if (next < 0) {
                throw new EOFException();
            }
            number |= (long) next << (Byte.SIZE * i);
        }
        headerBytes += bytes;
        return number;
    }
}
