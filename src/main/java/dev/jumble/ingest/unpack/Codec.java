package dev.jumble.ingest.unpack;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.jumble.limits.Allowance;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;

/** The kinds of compression, each with its first bytes and the memory that undoing it takes. */
enum Codec {
    GZIP("\\x1f\\x8b", 1 << 20),
    BZIP2("BZh[1-9](1AY&SY|\\x17rE8P\\x90)", 5 << 20),
    /** Enough for {@code xz -9}. */
    XZ("\\xfd7zXZ\\x00", 66 << 20),
    /** Its window comes on top. A file may begin with a frame that is to be skipped, as pzstd writes them. */
    ZSTD("\\x28\\xb5\\x2f\\xfd|[\\x50-\\x5f]\\x2a\\x4d\\x18", 1 << 20);

    static final int BUFFER_BYTES = 1 << 16;

    private final Pattern magic;
    private final int workingBytes;

    Codec(String magic, int workingBytes) {
        this.magic = Pattern.compile(magic);
        this.workingBytes = workingBytes;
    }

    static Optional<Codec> of(Lookahead bytes) throws IOException {
        String head = new String(bytes.head(16), ISO_8859_1);
        return Arrays.stream(values())
                .filter(codec -> codec.magic.matcher(head).lookingAt())
                .findFirst();
    }

    /** The content of all the file's members. It ends only where the file properly does, and must be closed. */
    InputStream open(InputStream packed, Allowance memory) throws IOException {
        memory.charge(workingBytes);
        Feed feed = new Feed(packed, name().toLowerCase(Locale.ROOT));
        return feed.guard(feed.run(() -> decoder(feed, memory)));
    }

    private InputStream decoder(Feed feed, Allowance memory) throws IOException {
        BufferedInputStream source = new BufferedInputStream(feed, BUFFER_BYTES);
        return switch (this) {
            case GZIP -> new GzipMembers(source, feed);
            case BZIP2 -> new BZip2CompressorInputStream(source, true);
            case XZ ->
                XZCompressorInputStream.builder()
                        .setInputStream(source)
                        .setDecompressConcatenated(true)
                        .setMemoryLimitKiB(workingBytes >> 10)
                        .get();
            case ZSTD -> ZstdFrames.decode(source, memory);
        };
    }
}
