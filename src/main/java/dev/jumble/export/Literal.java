package dev.jumble.export;

import dev.jumble.text.EightBytes;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Text that many rows repeat, in UTF-8. A short one is copied as two words. */
final class Literal {

    static final Literal TAB = new Literal("\t");

    private static final int SHORT = 2 * Long.BYTES;

    private final byte[] bytes;
    private final int length;
    private final long first;
    private final long second;

    Literal(String text) {
        byte[] exact = text.getBytes(StandardCharsets.UTF_8);
        length = exact.length;
        bytes = length < SHORT ? Arrays.copyOf(exact, SHORT) : exact;
        first = EightBytes.get(bytes, 0);
        second = EightBytes.get(bytes, Long.BYTES);
    }

    /** The bytes that {@link #put} may overwrite. */
    int room() {
        return bytes.length;
    }

    /** Returns where it ends. */
    int put(byte[] out, int at) {
        EightBytes.set(out, at, first);
        if (length > SHORT) {
            System.arraycopy(bytes, 0, out, at, length);
        } else if (length > Long.BYTES) {
            EightBytes.set(out, at + Long.BYTES, second);
        }
        return at + length;
    }
}
