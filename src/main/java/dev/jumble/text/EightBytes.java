package dev.jumble.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Eight bytes in one long, the first in the lowest, so that plain arithmetic deals with all at once. */
public final class EightBytes {
    public static final long ONES = 0x0101010101010101L;
    public static final long TOPS = ONES << 7;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private EightBytes() {}

    public static long get(byte[] bytes, int at) {
        return (long) LONGS.get(bytes, at);
    }

    public static void set(byte[] bytes, int at, long eight) {
        LONGS.set(bytes, at, eight);
    }

    /** The top bit of each byte that is not 0. */
    static long nonZero(long eight) {
        return (((eight & ~TOPS) + ~TOPS) | eight) & TOPS;
    }

    /** The top bit of each byte that is a letter from a to z. */
    public static long lowerCase(long eight) {
        long ascii = eight & ~TOPS;
        return (ascii + (128 - 'a') * ONES) & ~(ascii + (127 - 'z') * ONES) & ~eight & TOPS;
    }

    /** The top bits as one byte, where no other bit is set. The multiplication moves each into the highest byte. */
    public static int topBits(long eight) {
        return (int) ((eight * 0x0002040810204081L) >>> 56);
    }
}
