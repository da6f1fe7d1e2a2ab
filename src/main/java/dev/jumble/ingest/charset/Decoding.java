package dev.jumble.ingest.charset;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jumble.ingest.Unreadable;
import dev.jumble.ingest.Warnings;
import dev.jumble.ingest.unpack.BlockStream;
import dev.jumble.ingest.unpack.Lookahead;
import dev.jumble.limits.Allowance;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a file's charset and gives its content as valid UTF-8, without a byte-order mark. */
public final class Decoding {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    /** UTF-32LE goes before UTF-16LE, whose mark its own begins with. */
    private static final List<Charset> MARKED =
            List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

    private Decoding() {}

    public static InputStream toUtf8(Lookahead bytes, @Nullable Charset named, Warnings warnings, Allowance memory)
            throws IOException {
        byte[] head = bytes.head(Lookahead.HEAD_BYTES);
        for (Charset charset : MARKED) {
            byte[] mark = "\uFEFF".getBytes(charset);
            if (Arrays.equals(head, 0, Math.min(head.length, mark.length), mark, 0, mark.length)
                    && (named == null || charset.name().startsWith(named.name()))) {
                bytes.skipNBytes(mark.length);
                return new Transcoder(bytes, charset);
            }
        }
        Charset wide = isUtf16(head, UTF_16LE) ? UTF_16LE : isUtf16(head, UTF_16BE) ? UTF_16BE : null;
        Charset charset = named == null || (wide != null && named.equals(StandardCharsets.UTF_16)) ? wide : named;
        if (charset != null) {
            return new Transcoder(bytes, charset);
        }
        if (isBinary(new String(head, ISO_8859_1))) {
            throw Unreadable.file(
                    "The file is binary, not text. Upload plain text or a sequence file such as FASTA, as it is or as gzip, bzip2, xz, zstd, zip or tar."
                            + " If it is text in a rare encoding, name that with the charset option.");
        }
        return new Guessing(bytes, warnings, memory);
    }

    /** The first bytes of decoded content, up to any fault. That is left for a parser, which knows the line. */
    public static byte[] readable(InputStream utf8, int most) throws IOException {
        byte[] bytes = new byte[most];
        int length = 0;
        try {
            for (int size; length < most && (size = utf8.read(bytes, length, most - length)) >= 0; ) {
                length += size;
            }
        } catch (Transcoder.Undecodable later) {
            // It is thrown again at the next read.
        }
        return Arrays.copyOf(bytes, length);
    }

    /** Text in UTF-16 has a zero byte in each ASCII character: in most of them, or at least in its spaces and line ends. */
    private static boolean isUtf16(byte[] head, Charset order) {
        String units = new String(head, 0, head.length & ~1, order);
        long ascii = units.chars().filter(unit -> unit < 0x100).count();
        long spaces = units.chars()
                .filter(unit -> unit == ' ' || unit == '\n' || unit == '\r')
                .count();
        long broken = units.chars().filter(unit -> unit == 0xFFFD).count();
        return (2 * ascii > units.length() || (spaces > 0 && 100 * ascii > units.length()))
                && broken <= 1
                && !isBinary(units);
    }

    private static boolean isBinary(String head) {
        long controls = head.chars()
                .filter(c -> c < ' ' && !Character.isWhitespace(c) && c != 0x1b)
                .count();
        return head.indexOf(0) >= 0 || (controls > 1 && 20 * controls > head.length());
    }

    /** Passes ASCII through. At the first other byte it reads all the rest, to choose between UTF-8 and Windows-1252. */
    private static final class Guessing extends BlockStream {
        private final InputStream source;
        private final Warnings warnings;
        private final Allowance memory;
        private @Nullable InputStream chosen;

        Guessing(InputStream source, Warnings warnings, Allowance memory) {
            this.source = source;
            this.warnings = warnings;
            this.memory = memory;
        }

        @Override
        protected int readBlock(byte[] into, int from, int length) throws IOException {
            if (chosen == null) {
                int size = source.read(into, from, length);
                if (size < 0 || Bytes.isAscii(into, from, from + size)) {
                    return size;
                }
                InputStream block = new ByteArrayInputStream(Arrays.copyOfRange(into, from, from + size));
                chosen = choose(new Lookahead(new SequenceInputStream(block, source), memory));
            }
            return chosen.read(into, from, length);
        }

        private InputStream choose(Lookahead rest) throws IOException {
            Transcoder trial = new Transcoder(rest.ahead(), UTF_8);
            byte[] block = new byte[1 << 14];
            boolean sawUtf8 = false;
            try {
                for (int size = trial.read(block); size >= 0; size = trial.read(block)) {
                    sawUtf8 = sawUtf8 || !Bytes.isAscii(block, 0, size);
                }
                return rest;
            } catch (Transcoder.Undecodable e) {
                if (sawUtf8 && trial.wasCutShort()) {
                    return new Transcoder(rest, UTF_8);
                }
                warnings.add(
                        "The file is not valid UTF-8, so it was read as Windows-1252. If it has another encoding, name that with the charset option.");
                return new Transcoder(rest, WINDOWS_1252);
            }
        }
    }
}
