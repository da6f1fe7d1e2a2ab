package dev.jumble.text;

import dev.jumble.limits.Accountable;
import dev.jumble.limits.Allowance;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An array of non-negative ints at one, two or four bytes each, or as {@link Planes}.
 *
 * <p>One final class, not four, so that the compiler lifts the test of the width out of loops.
 */
public final class Symbols implements Accountable {
    private static final byte[] NO_BYTES = {};
    private static final char[] NO_CHARS = {};
    private static final int[] NO_INTS = {};

    private static final int PIECE = 1 << 8;

    private final int width;
    private final int length;
    private final byte[] bytes;
    private final char[] chars;
    private final int[] ints;
    private final @Nullable Planes planes;

    /** Zeroes, with room for values below the bound. */
    public Symbols(int length, int bound, Allowance memory) {
        this.width = widthFor(bound);
        this.length = length;
        this.bytes = width == 1 ? memory.bytes(length) : NO_BYTES;
        this.chars = width == 2 ? memory.chars(length) : NO_CHARS;
        this.ints = width == 4 ? memory.ints(length) : NO_INTS;
        this.planes = null;
    }

    /** Its width is 1, and it cannot be written. */
    public Symbols(Planes planes) {
        this.width = 1;
        this.length = planes.length();
        this.bytes = NO_BYTES;
        this.chars = NO_CHARS;
        this.ints = NO_INTS;
        this.planes = planes;
    }

    /** The bytes that each value below the bound takes. */
    public static int widthFor(int bound) {
        return bound <= 1 << 8 ? 1 : bound <= 1 << 16 ? 2 : 4;
    }

    public int length() {
        return length;
    }

    public int width() {
        return width;
    }

    public int get(int index) {
        return planes != null
                ? planes.get(index)
                : width == 1 ? bytes[index] & 0xFF : width == 2 ? chars[index] : ints[index];
    }

    public @Nullable Planes planes() {
        return planes;
    }

    /** Copies a range, where the width is 1. */
    public void read(int from, int to, byte[] values, int at) {
        if (planes != null) {
            planes.read(from, to, values, at);
        } else {
            System.arraycopy(bytes, from, values, at, to - from);
        }
    }

    /** The {@link EightBytes} from an index on, where the width is 1 and there are no planes. */
    public long eight(int index) {
        return EightBytes.get(bytes, index);
    }

    /** Undoes {@link #read}. Only for whoever is still building the array. */
    public void write(int from, int to, byte[] values, int at) {
        System.arraycopy(values, at, bytes, from, to - from);
    }

    /** Only for whoever is still building the array; a published one never changes. */
    public void set(int index, int value) {
        if (width == 1) {
            bytes[index] = (byte) value;
        } else if (width == 2) {
            chars[index] = (char) value;
        } else {
            ints[index] = value;
        }
    }

    public int[] toArray(int from, int to) {
        int[] values = new int[to - from];
        Arrays.setAll(values, i -> get(from + i));
        return values;
    }

    /** Copies a range into a buffer on the heap, {@link #width} bytes a value, in the buffer's byte order. */
    public void copyTo(ByteBuffer buffer, int from, int to) {
        int end = buffer.position() + (to - from) * width;
        switch (width) {
            case 1 -> read(from, to, buffer.array(), buffer.arrayOffset() + buffer.position());
            case 2 -> buffer.asCharBuffer().put(chars, from, to - from);
            default -> buffer.asIntBuffer().put(ints, from, to - from);
        }
        buffer.position(end);
    }

    /** Undoes {@link #copyTo}. Only for whoever is still building the array. */
    public void copyFrom(ByteBuffer buffer, int from, int to) {
        int end = buffer.position() + (to - from) * width;
        switch (width) {
            case 1 -> buffer.get(bytes, from, to - from);
            case 2 -> buffer.asCharBuffer().get(chars, from, to - from);
            default -> buffer.asIntBuffer().get(ints, from, to - from);
        }
        buffer.position(end);
    }

    /** How many values from a place equal those from a place in an array of the same width, up to a limit. */
    public int commonPrefix(int from, Symbols other, int otherFrom, int limit) {
        if (planes != null || other.planes != null) {
            return commonPrefixInPieces(from, other, otherFrom, limit);
        }
        int differs = switch (width) {
            case 1 -> Arrays.mismatch(bytes, from, from + limit, other.bytes, otherFrom, otherFrom + limit);
            case 2 -> Arrays.mismatch(chars, from, from + limit, other.chars, otherFrom, otherFrom + limit);
            default -> Arrays.mismatch(ints, from, from + limit, other.ints, otherFrom, otherFrom + limit);
        };
        return differs < 0 ? limit : differs;
    }

    private int commonPrefixInPieces(int from, Symbols other, int otherFrom, int limit) {
        int same = 0;
        for (; same < Math.min(limit, Integer.SIZE); same++) {
            if (get(from + same) != other.get(otherFrom + same)) {
                return same;
            }
        }
        byte[] both = same < limit ? new byte[2 * PIECE] : NO_BYTES;
        for (; same < limit; same += PIECE) {
            int size = Math.min(PIECE, limit - same);
            read(from + same, from + same + size, both, 0);
            other.read(otherFrom + same, otherFrom + same + size, both, PIECE);
            int differs = Arrays.mismatch(both, 0, size, both, PIECE, PIECE + size);
            if (differs >= 0) {
                return same + differs;
            }
        }
        return limit;
    }

    void write(StoredArrays.Sink file) throws IOException {
        file.write(planes == null ? width : 0);
        if (planes != null) {
            planes.write(file);
        } else {
            file.write(bytes, bytes.length);
            file.write(chars, chars.length);
            file.write(ints, ints.length);
        }
    }

    static Symbols read(StoredArrays.Source file, int length, int bound, Allowance memory) throws IOException {
        if (file.number() == 0) {
            return new Symbols(Planes.read(file, length, memory));
        }
        Symbols plain = new Symbols(length, bound, memory);
        file.fill(plain.bytes, plain.bytes.length);
        file.fill(plain.chars, plain.chars.length);
        file.fill(plain.ints, plain.ints.length);
        return plain;
    }

    @Override
    public long bytes(LongUnaryOperator array) {
        return planes != null ? planes.bytes(array) : array.applyAsLong((long) width * length);
    }
}
