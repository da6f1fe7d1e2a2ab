package dev.jumble.ingest.unpack;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;

/**
 * A zip file's bytes in one pass: the fields of its headers, and as a stream the packed data of the present entry.
 *
 * <p>A program that writes to a pipe puts an entry's checksum and sizes after its data, in a descriptor whose signature
 * is optional and may also occur in the data. So the data ends only at a descriptor that gives the number of bytes before
 * it, that a header follows, and that has the data's checksum if that is not compressed.
 */
final class ZipData extends BlockStream {
    static final int ENTRY = 0x04034b50;
    static final int DIRECTORY_ENTRY = 0x02014b50;
    static final int DESCRIPTOR = 0x08074b50;

    /** The longest descriptor, and the signature after it. */
    private static final int REACH = 28;

    private final InputStream source;

    /** It holds any one field, the longest of which has 65,535 bytes. */
    private final ByteBuffer buffer =
            ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN).limit(0);

    private final CRC32 checksum = new CRC32();
    private boolean sizeFollows;
    private boolean stored;
    private long size;
    private long passed;
    private int declaredChecksum;

    ZipData(InputStream source) {
        this.source = source;
    }

    /** The next bytes of a header, as little-endian numbers. */
    ByteBuffer fields(int length) throws IOException {
        return ByteBuffer.wrap(bytes(length)).order(ByteOrder.LITTLE_ENDIAN);
    }

    byte[] bytes(int length) throws IOException {
        require(length);
        byte[] bytes = new byte[length];
        buffer.get(bytes);
        return bytes;
    }

    /** Begins data whose header has its size and checksum. */
    void beginSized(long packedSize, int contentChecksum) {
        sizeFollows = false;
        passed = 0;
        size = packedSize;
        declaredChecksum = contentChecksum;
    }

    /** Begins data that a descriptor follows. */
    void beginStreamed(boolean uncompressed) {
        sizeFollows = true;
        passed = 0;
        stored = uncompressed;
        checksum.reset();
    }

    /** The checksum that the content should have. It is known once the data has ended. */
    int declaredChecksum() {
        return declaredChecksum;
    }

    boolean hasEnded() throws IOException {
        if (sizeFollows) {
            // A whole file has its directory still to come, which is longer than this.
            require(REACH);
            int at = buffer.position();
            if ((buffer.getInt(at) == DESCRIPTOR && takeDescriptor(at + 4)) || takeDescriptor(at)) {
                sizeFollows = false;
                size = passed;
            }
        }
        return !sizeFollows && passed == size;
    }

    /** Passes over a descriptor whose checksum is at this place, if there is one. Zip64's has sizes of 8 bytes. */
    private boolean takeDescriptor(int at) {
        boolean wide = buffer.getLong(at + 4) == passed && isHeader(at + 20);
        boolean narrow = buffer.getInt(at + 4) == (int) passed && isHeader(at + 12);
        if (!(wide || narrow) || (stored && buffer.getInt(at) != (int) checksum.getValue())) {
            return false;
        }
        declaredChecksum = buffer.getInt(at);
        buffer.position(at + (wide ? 20 : 12));
        return true;
    }

    private boolean isHeader(int at) {
        return buffer.getInt(at) == ENTRY || buffer.getInt(at) == DIRECTORY_ENTRY;
    }

    @Override
    protected int readBlock(byte[] into, int from, int length) throws IOException {
        if (hasEnded()) {
            return -1;
        }
        require(1);
        int count = sizeFollows
                ? beforeNextCandidate(Math.min(length, buffer.remaining() - REACH + 1))
                : (int) Math.min(Math.min(length, buffer.remaining()), size - passed);
        buffer.get(into, from, count);
        if (sizeFollows && stored) {
            checksum.update(into, from, count);
        }
        passed += count;
        return count;
    }

    /** The number of bytes, from 1 to {@code most}, up to the next place where a descriptor would have the right size. */
    private int beforeNextCandidate(int most) {
        int at = buffer.position();
        for (int count = 1; count < most; count++) {
            long sizes = buffer.getLong(at + count + 4);
            int wanted = (int) passed + count;
            if ((int) sizes == wanted || (int) (sizes >> Integer.SIZE) == wanted) {
                return count;
            }
        }
        return most;
    }

    private void require(int length) throws IOException {
        while (buffer.remaining() < length) {
            buffer.compact();
            int count = source.read(buffer.array(), buffer.position(), buffer.remaining());
            buffer.position(buffer.position() + Math.max(0, count)).flip();
            if (count < 0) {
                throw Damaged.file("zip");
            }
        }
    }
}
