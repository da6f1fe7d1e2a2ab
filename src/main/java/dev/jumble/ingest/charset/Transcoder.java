package dev.jumble.ingest.charset;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jumble.ingest.unpack.BlockStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/** Turns bytes of one charset into UTF-8. It gives all that precedes a fault before it throws, so the line is known. */
final class Transcoder extends BlockStream {
    /** Bytes that are not in the charset. */
    static final class Undecodable extends IOException {
        Undecodable(String fault) {
            super(fault);
        }
    }

    private final InputStream source;
    private final CharsetDecoder decoder;
    private final ByteBuffer input = ByteBuffer.allocate(1 << 14).flip();
    private final CharBuffer chars = CharBuffer.allocate(1 << 14);
    private ByteBuffer output = ByteBuffer.allocate(0);
    private boolean ended;

    Transcoder(InputStream source, Charset charset) {
        this.source = source;
        decoder = charset.newDecoder();
    }

    @Override
    protected int readBlock(byte[] into, int from, int length) throws IOException {
        while (!output.hasRemaining()) {
            CoderResult result = decoder.decode(input, chars.clear(), false);
            if (chars.position() > 0) {
                output = ByteBuffer.wrap(chars.flip().toString().getBytes(UTF_8));
            } else if (result.isError()) {
                throw new Undecodable("there are bytes that are not " + decoder.charset()
                        + ". Name the file's encoding with the charset option, or save it as UTF-8.");
            } else if (!refill()) {
                if (input.hasRemaining()) {
                    throw new Undecodable("the file ends inside a " + decoder.charset()
                            + " character, so it is truncated. Copy it again.");
                }
                return -1;
            }
        }
        int size = Math.min(length, output.remaining());
        output.get(into, from, size);
        return size;
    }

    private boolean refill() throws IOException {
        input.compact();
        int size = ended ? -1 : source.read(input.array(), input.position(), input.remaining());
        ended = size < 0;
        input.position(input.position() + Math.max(0, size)).flip();
        return !ended;
    }

    /** Whether the fault that was thrown is just an unfinished last character. */
    boolean wasCutShort() {
        return ended;
    }
}
