package dev.jumble.ingest.unpack;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/** The content of gzip and bgzip members in any mix, with the zeros passed over that tapes and block devices pad with. */
final class GzipMembers extends BlockStream {
    private static final Pattern BGZIP = Pattern.compile("(?s)\\x1f\\x8b\\x08\\x04.{8}BC");
    private static final int BGZIP_BYTES = 14;

    private final BufferedInputStream source;
    private final Feed feed;
    private @Nullable InputStream member;
    private boolean bgzip;

    /** A bgzip file ends with an empty member, so that a cut between members shows. */
    private boolean mayEnd;

    GzipMembers(BufferedInputStream source, Feed feed) {
        this.source = source;
        this.feed = feed;
    }

    @Override
    protected int readBlock(byte[] into, int from, int length) throws IOException {
        while (true) {
            int size = member == null ? -1 : member.read(into, from, length);
            if (size > 0) {
                mayEnd = !bgzip;
                return size;
            }
            if (size < 0 && !openNext()) {
                return -1;
            }
        }
    }

    private boolean openNext() throws IOException {
        int first;
        do {
            source.mark(BGZIP_BYTES);
            first = source.read();
        } while (first == 0);
        if (first < 0) {
            if (!mayEnd) {
                throw new Damaged(
                        "The bgzip file is truncated: it lacks the empty gzip member that marks its end. Copy it again.");
            }
            return false;
        }
        bgzip = BGZIP.matcher((char) first + new String(source.readNBytes(BGZIP_BYTES - 1), ISO_8859_1))
                .matches();
        mayEnd = true;
        source.reset();
        // Given a stream that it can reset, the library leaves it just past the member.
        member = feed.header(
                () -> GzipCompressorInputStream.builder().setInputStream(source).get());
        return true;
    }

    @Override
    public void close() throws IOException {
        if (member != null) {
            member.close();
        }
    }
}
