package dev.jumble.store;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jumble.store.UnreadableFileException.Reason;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/**
 * What every stored file has around its content: a header of magic number, format version, generation and the
 * header's own checksum, and at the end a checksum of all before it. The header's checksum is what tells a newer
 * version from a damaged one. Each kind of file is written in its own latest version, and read in any up to that.
 */
enum Envelope {
    TEXT("JUMBLETX", 2),
    INDEX("JUMBLEIX", 1),
    CACHE("JUMBLECA", 1);

    private static final int FIRST_VERSION = 1;

    private static final int HEADER_BYTES = 24;
    private static final int BUFFER_BYTES = 1 << 16;

    interface Writing {
        void write(DataOutputStream content) throws IOException;
    }

    interface Reading<T> {
        T read(FileContent content, Revision revision) throws IOException;
    }

    private record Header(int version, long generation) {}

    private final long magic;
    private final int latest;

    Envelope(String magic, int latest) {
        this.latest = latest;
        this.magic = ByteBuffer.wrap(magic.getBytes(US_ASCII)).getLong();
    }

    Revision write(OutputStream file, long generation, Writing writing) throws IOException {
        ByteBuffer header =
                ByteBuffer.allocate(HEADER_BYTES).putLong(magic).putInt(latest).putLong(generation);
        header.putInt(headerChecksum(header));
        CRC32C checksum = new CRC32C();
        DataOutputStream content =
                new DataOutputStream(new BufferedOutputStream(new CheckedOutputStream(file, checksum), BUFFER_BYTES));
        content.write(header.array());
        writing.write(content);
        content.flush();
        Revision revision = new Revision(generation, (int) checksum.getValue());
        content.writeInt(revision.checksum());
        content.flush();
        return revision;
    }

    /** Puts bytes in the place of zeroes that so many bytes of content follow, mends the checksum, and syncs. */
    static Revision fillIn(Disk disk, Path file, Revision blank, byte[] bytes, long following) throws IOException {
        int checksum = blank.checksum() ^ ChecksumChange.of(bytes, following);
        long end = Files.size(file) - Integer.BYTES;
        disk.overwrite(
                file,
                Map.of(
                        end - following - bytes.length,
                        bytes,
                        end,
                        ByteBuffer.allocate(Integer.BYTES).putInt(checksum).array()));
        return new Revision(blank.generation(), checksum);
    }

    /** Checks the whole file before any of it is believed, and then reads it. */
    <T> T read(Path file, Reading<T> reading) throws IOException, UnreadableFileException {
        try (FileChannel channel = FileChannel.open(file)) {
            Header header = readHeader(file, Channels.newInputStream(channel));
            return reading.read(
                    new FileContent(channel, header.version, HEADER_BYTES),
                    new Revision(header.generation, verify(file, channel)));
        } catch (EOFException e) {
            throw new UnreadableFileException(file, Reason.DAMAGED, "it ends early");
        }
    }

    /** Reads no more than the header. */
    long generation(Path file) throws IOException, UnreadableFileException {
        return readHeader(file).generation;
    }

    boolean isOutdated(Path file) throws IOException, UnreadableFileException {
        return readHeader(file).version < latest;
    }

    /** Reads no more than the header and the last four bytes. */
    Revision revision(Path file) throws IOException, UnreadableFileException {
        try (FileChannel channel = FileChannel.open(file)) {
            DataInputStream bytes = new DataInputStream(Channels.newInputStream(channel));
            long generation = readHeader(file, bytes).generation;
            channel.position(channel.size() - Integer.BYTES);
            return new Revision(generation, bytes.readInt());
        }
    }

    private Header readHeader(Path file) throws IOException, UnreadableFileException {
        try (InputStream bytes = Files.newInputStream(file)) {
            return readHeader(file, bytes);
        }
    }

    private Header readHeader(Path file, InputStream bytes) throws IOException, UnreadableFileException {
        ByteBuffer header = ByteBuffer.wrap(bytes.readNBytes(HEADER_BYTES));
        if (header.limit() < HEADER_BYTES || header.getLong() != magic) {
            throw new UnreadableFileException(file, Reason.DAMAGED, "it lacks its header");
        }
        int version = header.getInt();
        long generation = header.getLong();
        if (header.getInt() != headerChecksum(header)) {
            throw new UnreadableFileException(file, Reason.DAMAGED, "its header's checksum is wrong");
        }
        if (version < FIRST_VERSION || version > latest) {
            throw new UnreadableFileException(
                    file,
                    version > latest ? Reason.TOO_NEW : Reason.TOO_OLD,
                    "its format version is " + version + ", not " + latest);
        }
        return new Header(version, generation);
    }

    private static int headerChecksum(ByteBuffer header) {
        CRC32C checksum = new CRC32C();
        checksum.update(header.slice(0, HEADER_BYTES - Integer.BYTES));
        return (int) checksum.getValue();
    }

    /** Returns the checksum. */
    private static int verify(Path file, FileChannel channel) throws IOException, UnreadableFileException {
        DataInputStream bytes = new DataInputStream(Channels.newInputStream(channel.position(0)));
        CRC32C checksum = new CRC32C();
        byte[] block = new byte[BUFFER_BYTES];
        for (long left = channel.size() - Integer.BYTES; left > 0; left -= block.length) {
            int size = (int) Math.min(left, block.length);
            bytes.readFully(block, 0, size);
            checksum.update(block, 0, size);
        }
        if (bytes.readInt() != (int) checksum.getValue()) {
            throw new UnreadableFileException(file, Reason.DAMAGED, "its checksum is wrong");
        }
        return (int) checksum.getValue();
    }

    static void writeString(DataOutputStream content, String string) throws IOException {
        byte[] bytes = string.getBytes(UTF_8);
        content.writeInt(bytes.length);
        content.write(bytes);
    }

    static String readString(DataInputStream content) throws IOException {
        return new String(content.readNBytes(content.readInt()), UTF_8);
    }

    /** Returns the string's length in bytes. */
    static int skipString(DataInputStream content) throws IOException {
        int bytes = content.readInt();
        content.skipNBytes(bytes);
        return bytes;
    }
}
