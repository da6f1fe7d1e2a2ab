package dev.jumble.ingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.compress.MemoryLimitException;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.jspecify.annotations.Nullable;

/** The content of a gzip, bzip2 or xz file, of any number of members. It ends only where the archive properly does. */
final class Archive extends BlockStream {
    /** A fault in the archive, as opposed to one in the connection that brings it. */
    static final class Damaged extends IOException {
        Damaged(String detail) {
            super(detail);
        }
    }

    private enum Kind {
        GZIP("\\x1f\\x8b", 1 << 17),
        BZIP2("BZh[1-9](1AY&SY|\\x17rE8P\\x90)", 5 << 20),
        /** Enough for {@code xz -9}. */
        XZ("\\xfd7zXZ\\x00", 66 << 20);

        private final Pattern magic;
        private final int workingBytes;

        Kind(String magic, int workingBytes) {
            this.magic = Pattern.compile(magic);
            this.workingBytes = workingBytes;
        }
    }

    /** Downloads are sometimes compressed twice. */
    private static final int MOST_LAYERS = 2;

    private static final Pattern BGZIP = Pattern.compile("(?s)\\x1f\\x8b\\x08\\x04.{8}BC");

    /** How bgzip's last member ends: it is empty, so its checksum and length are zero. */
    private static final byte[] BGZIP_END = {3, 0, 0, 0, 0, 0, 0, 0, 0, 0};

    private final Kind kind;
    private final boolean bgzip;
    private final Compressed compressed;
    private @Nullable InputStream content;

    private Archive(Kind kind, boolean bgzip, InputStream source) {
        this.kind = kind;
        this.bgzip = bgzip;
        compressed = new Compressed(source);
    }

    /** What the stream holds once any compression is undone, refused as soon as it passes {@code maxBytes}. */
    static Lookahead unpack(InputStream stream, long maxBytes, Allowance memory) throws IOException {
        Lookahead bytes = new Lookahead(new Bounded(stream, maxBytes), memory);
        for (int layer = 0; layer < MOST_LAYERS; layer++) {
            String head = new String(bytes.head(16), ISO_8859_1);
            Optional<Kind> kind = Arrays.stream(Kind.values())
                    .filter(each -> each.magic.matcher(head).lookingAt())
                    .findFirst();
            if (kind.isEmpty()) {
                break;
            }
            memory.charge(kind.get().workingBytes);
            Archive archive = new Archive(kind.get(), BGZIP.matcher(head).lookingAt(), bytes);
            bytes = new Lookahead(new Bounded(archive, maxBytes), memory);
        }
        return bytes;
    }

    @Override
    int readBlock(byte[] into, int from, int length) throws IOException {
        int size;
        try {
            if (content == null) {
                content = open(new BufferedInputStream(compressed, 1 << 16));
            }
            size = content.read(into, from, length);
        } catch (MemoryLimitException e) {
            compressed.rethrowFailure();
            throw Refusal.tooLarge(
                    "The xz file needs more than 66 MB to unpack. Compress it with one of the presets, xz -0 to -9.");
        } catch (Refusal refusal) {
            throw refusal;
        } catch (IOException | RuntimeException e) {
            compressed.rethrowFailure();
            throw new Damaged("The " + kind.name().toLowerCase(Locale.ROOT)
                    + " file is truncated or damaged. Copy or compress it again."
                    + " With curl, send it by -T or --data-binary, since -d drops bytes.");
        }
        if (size < 0 && bgzip && !Arrays.equals(compressed.tail, BGZIP_END)) {
            throw new Damaged(
                    "The bgzip file is truncated: it lacks the empty gzip member that marks its end. Copy it again.");
        }
        return size;
    }

    private InputStream open(InputStream source) throws IOException {
        return switch (kind) {
            case GZIP ->
                GzipCompressorInputStream.builder()
                        .setInputStream(source)
                        .setDecompressConcatenated(true)
                        .get();
            case BZIP2 -> new BZip2CompressorInputStream(source, true);
            case XZ ->
                XZCompressorInputStream.builder()
                        .setInputStream(source)
                        .setDecompressConcatenated(true)
                        .setMemoryLimitKiB(kind.workingBytes >> 10)
                        .get();
        };
    }

    /** The compressed bytes. It remembers the last few, and a failure to get them. */
    private static final class Compressed extends BlockStream {
        private final InputStream source;
        private final byte[] tail = new byte[BGZIP_END.length];
        private @Nullable IOException failure;

        Compressed(InputStream source) {
            this.source = source;
        }

        @Override
        int readBlock(byte[] into, int from, int length) throws IOException {
            try {
                int size = source.read(into, from, length);
                if (size > 0) {
                    int fresh = Math.min(size, tail.length);
                    System.arraycopy(tail, fresh, tail, 0, tail.length - fresh);
                    System.arraycopy(into, from + size - fresh, tail, tail.length - fresh, fresh);
                }
                return size;
            } catch (IOException e) {
                failure = e;
                throw e;
            }
        }

        void rethrowFailure() throws IOException {
            if (failure != null) {
                throw failure;
            }
        }
    }

    private static final class Bounded extends BlockStream {
        private final InputStream source;
        private final long maxBytes;
        private long total;

        Bounded(InputStream source, long maxBytes) {
            this.source = source;
            this.maxBytes = maxBytes;
        }

        @Override
        int readBlock(byte[] into, int from, int length) throws IOException {
            int size = source.read(into, from, length);
            total += Math.max(0, size);
            if (total > maxBytes) {
                throw Refusal.tooLarge("The file is larger than the limit of " + maxBytes
                        + " bytes, counted after decompression." + " Split it, or raise jumble.upload.max-size.");
            }
            return size;
        }
    }
}
