package dev.jumble.ingest.unpack;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jumble.ingest.Unreadable;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Scratch;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.archivers.zip.ZipEncodingHelper;
import org.apache.commons.compress.compressors.deflate64.Deflate64CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.LZMAInputStream;

/**
 * A zip file read as a stream, as PKWARE's APPNOTE lays it out, with its entries' checksums and its closing directory
 * checked. The libraries' readers need a file on disk for some entries that were written to a pipe; {@link ZipData} does not.
 */
final class ZipArchive implements Archive {
    /** The buffers, and the windows of deflate and deflate64. Other methods charge their own. */
    private static final int WORKING_BYTES = 1 << 20;

    private static final int LARGEST_LZMA_DICTIONARY = 1 << 28;

    private static final Pattern SIGNATURE = Pattern.compile("(PK\\x07\\x08|PK00)?PK\\x03\\x04");
    private static final int ONE_PART = 0x30304b50;
    private static final int DIRECTORY_SIGNATURE = 0x05054b50;
    private static final int ZIP64_END = 0x06064b50;
    private static final int ZIP64_LOCATOR = 0x07064b50;
    private static final int END = 0x06054b50;

    private static final int ZIP64_FIELD = 0x0001;
    private static final int UNICODE_PATH_FIELD = 0x7075;
    private static final long SIZE_IS_IN_ZIP64_FIELD = 0xFFFFFFFFL;

    private static final int ENCRYPTED = 1;
    private static final int LZMA_MARKS_ITS_END = 2;
    private static final int SIZE_FOLLOWS = 8;

    private static final int STORED = 0;
    private static final int DEFLATE = 8;
    private static final int DEFLATE64 = 9;
    private static final int BZIP2 = 12;
    private static final int LZMA = 14;
    private static final int OLD_ZSTD = 20;
    private static final int ZSTD = 93;
    private static final int XZ = 95;

    /** The first entries of Office and OpenDocument files, which are zips too. */
    private static final Set<String> DOCUMENT_PARTS = Set.of("[Content_Types].xml", "_rels/.rels", "mimetype");

    private final InputStream source;
    private final ZipData data;
    private final Feed feed;
    private final Scratch decoderMemory;
    private final Inflater inflater;
    private final CRC32 checksum = new CRC32();
    private InputStream decoder = InputStream.nullInputStream();
    private boolean begun;

    ZipArchive(InputStream bytes, Allowance memory) {
        memory.charge(WORKING_BYTES);
        source = bytes;
        data = new ZipData(bytes);
        feed = new Feed(data, "zip");
        decoderMemory = new Scratch(memory);
        inflater = new Inflater(true);
    }

    /** Whether an entry comes first, or the mark of an archive that was to be split and needed only one part. */
    static boolean begins(byte[] head) {
        return SIGNATURE.matcher(new String(head, ISO_8859_1)).lookingAt();
    }

    @Override
    public @Nullable Entry next() throws IOException {
        endEntry();
        int signature = signature();
        if (!begun && (signature == ZipData.DESCRIPTOR || signature == ONE_PART)) {
            signature = signature();
        }
        begun = true;
        if (signature == ZipData.ENTRY) {
            return beginEntry();
        }
        readDirectory(signature);
        // Reading on lets a codec around the zip check its last checksum.
        source.transferTo(OutputStream.nullOutputStream());
        return null;
    }

    private void endEntry() throws IOException {
        decoder.close();
        decoderMemory.close();
        data.transferTo(OutputStream.nullOutputStream());
        if (data.declaredChecksum() != (int) checksum.getValue()) {
            throw feed.damaged();
        }
        checksum.reset();
    }

    private Entry beginEntry() throws IOException {
        ByteBuffer header = data.fields(26);
        int flags = header.getChar(2);
        int method = header.getChar(4);
        byte[] rawName = data.bytes(header.getChar(22));
        ByteBuffer extra = data.fields(header.getChar(24));
        String name = nameOf(rawName, field(extra, UNICODE_PATH_FIELD));
        if (DOCUMENT_PARTS.contains(name)) {
            throw Unreadable.file("The file looks like a Word, Excel or other office document, which is a zip of XML."
                    + " Save a document as plain text, and a sheet as CSV.");
        }
        if ((flags & ENCRYPTED) != 0) {
            throw Unreadable.file("The zip file is encrypted. Pack it again without a password.");
        }
        ByteBuffer zip64 = field(extra, ZIP64_FIELD);
        long size = size(header.getInt(18), zip64, 0);
        if ((flags & SIZE_FOLLOWS) != 0) {
            data.beginStreamed(method == STORED);
        } else {
            data.beginSized(size(header.getInt(14), zip64, zip64.limit() >= 16 ? 8 : 0), header.getInt(10));
        }
        long lzmaSize = (flags & LZMA_MARKS_ITS_END) != 0 ? -1 : size;
        decoder = data.hasEnded() ? InputStream.nullInputStream() : feed.run(() -> decoder(method, lzmaSize));
        return new Entry(name, !name.endsWith("/") && !name.endsWith("\\"));
    }

    private long size(int inHeader, ByteBuffer zip64, int at) throws Damaged {
        long size = Integer.toUnsignedLong(inHeader);
        if (size == SIZE_IS_IN_ZIP64_FIELD && zip64.limit() >= at + Long.BYTES) {
            size = zip64.getLong(at);
        }
        if (size < 0) {
            throw feed.damaged();
        }
        return size;
    }

    /** The content of one of a header's extra fields, which is empty if there is no such field. */
    private static ByteBuffer field(ByteBuffer extra, int id) {
        for (int at = 0; at + 4 <= extra.limit(); at += 4 + extra.getChar(at + 2)) {
            if (extra.getChar(at) == id) {
                return extra.slice(at + 4, Math.min(extra.getChar(at + 2), extra.limit() - at - 4))
                        .order(ByteOrder.LITTLE_ENDIAN);
            }
        }
        return ByteBuffer.allocate(0);
    }

    /** A name in Unicode counts if it has the checksum of the plain one, which may have been changed since. */
    private static String nameOf(byte[] plain, ByteBuffer unicode) throws IOException {
        CRC32 ofPlain = new CRC32();
        ofPlain.update(plain);
        return unicode.limit() > 5 && unicode.getInt(1) == (int) ofPlain.getValue()
                ? UTF_8.decode(unicode.position(5)).toString()
                : ZipEncodingHelper.getZipEncoding(UTF_8).decode(plain);
    }

    private InputStream decoder(int method, long lzmaSize) throws IOException {
        return switch (method) {
            case STORED -> feed;
            case DEFLATE -> {
                inflater.reset();
                yield new InflaterInputStream(feed, inflater, Codec.BUFFER_BYTES);
            }
            case DEFLATE64 -> new Deflate64CompressorInputStream(new BufferedInputStream(feed));
            case BZIP2 -> Codec.BZIP2.open(feed, decoderMemory);
            case LZMA -> lzma(new BufferedInputStream(feed), lzmaSize);
            case ZSTD, OLD_ZSTD -> Codec.ZSTD.open(feed, decoderMemory);
            case XZ -> Codec.XZ.open(feed, decoderMemory);
            default ->
                throw Unreadable.file("The zip file is damaged, or compressed by a rare method, number " + method
                        + ". Pack it again with the usual one, deflate.");
        };
    }

    /** @param size that of the content, or -1 if the data marks its own end */
    private InputStream lzma(InputStream packed, long size) throws IOException {
        // The packer's version and the length of the properties come first.
        ByteBuffer header = ByteBuffer.wrap(packed.readNBytes(9)).order(ByteOrder.LITTLE_ENDIAN);
        byte properties = header.get(4);
        long dictionary = Integer.toUnsignedLong(header.getInt(5));
        if (dictionary > LARGEST_LZMA_DICTIONARY) {
            throw Unreadable.file("The zip file is damaged, or needs an LZMA dictionary of more than 256 MB."
                    + " Pack it again with a smaller one, or with deflate.");
        }
        decoderMemory.charge(1024L * LZMAInputStream.getMemoryUsage((int) dictionary, properties));
        return new LZMAInputStream(packed, size, properties, (int) dictionary);
    }

    /** Only a file that is whole has all of its directory and the record that ends it. */
    private void readDirectory(int first) throws IOException {
        for (int signature = first; signature != END; signature = signature()) {
            switch (signature) {
                case ZipData.DIRECTORY_ENTRY -> {
                    ByteBuffer header = data.fields(42);
                    skip((long) header.getChar(24) + header.getChar(26) + header.getChar(28));
                }
                case DIRECTORY_SIGNATURE -> skip(data.fields(2).getChar());
                case ZIP64_END -> skip(data.fields(8).getLong());
                case ZIP64_LOCATOR -> skip(16);
                default -> throw feed.damaged();
            }
        }
        skip(data.fields(18).getChar(16));
    }

    private void skip(long bytes) throws IOException {
        for (long left = bytes; left > 0; left -= Short.MAX_VALUE) {
            data.bytes((int) Math.min(left, Short.MAX_VALUE));
        }
    }

    private int signature() throws IOException {
        return data.fields(4).getInt();
    }

    @Override
    public InputStream content() {
        return new CheckedInputStream(feed.guard(decoder), checksum);
    }

    @Override
    public void close() throws IOException {
        inflater.end();
        decoder.close();
    }
}
