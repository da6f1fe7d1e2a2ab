package dev.jumble.ingest.charset;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Tests on runs of bytes, eight at a time. */
public final class Bytes {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;

    private Bytes() {}

    public static boolean isLetter(int next) {
        return (next | 0x20) >= 'a' && (next | 0x20) <= 'z';
    }

    public static boolean isAscii(byte[] bytes, int from, int to) {
        long seen = 0;
        int at = from;
        for (; at <= to - Long.BYTES; at += Long.BYTES) {
            seen |= (long) WORDS.get(bytes, at);
        }
        for (; at < to; at++) {
            seen |= bytes[at];
        }
        return (seen & HIGH_BITS) == 0;
    }

    /** How many bytes are ASCII and above the space. */
    public static int countVisible(byte[] bytes, int from, int to) {
        int count = 0;
        int at = from;
        for (; at <= to - Long.BYTES; at += Long.BYTES) {
            long word = (long) WORDS.get(bytes, at);
            count += Long.bitCount(((word & ~HIGH_BITS) + (0x7F - ' ') * ONES) & ~word & HIGH_BITS);
        }
        for (; at < to; at++) {
            count += bytes[at] > ' ' ? 1 : 0;
        }
        return count;
    }

    /** The place of the first byte from 0 to CR, or {@code to}. */
    static int firstControl(byte[] bytes, int from, int to) {
        int at = from;
        for (; at <= to - Long.BYTES; at += Long.BYTES) {
            long word = (long) WORDS.get(bytes, at);
            long found = (word - ('\r' + 1) * ONES) & ~word & HIGH_BITS;
            if (found != 0) {
                return at + Long.numberOfTrailingZeros(found) / Byte.SIZE;
            }
        }
        while (at < to && (bytes[at] & 0xFF) > '\r') {
            at++;
        }
        return at;
    }

    /** Whether every byte is an ASCII letter. */
    public static boolean areLetters(byte[] bytes, int from, int to) {
        if (to - from < Long.BYTES) {
            long word = 'a' * ONES;
            for (int at = from; at < to; at++) {
                word = (word << Byte.SIZE) | (bytes[at] & 0xFF);
            }
            return nonLetters(word) == 0;
        }
        long found = nonLetters((long) WORDS.get(bytes, to - Long.BYTES));
        for (int at = from; at < to - Long.BYTES; at += Long.BYTES) {
            found |= nonLetters((long) WORDS.get(bytes, at));
        }
        return found == 0;
    }

    private static long nonLetters(long word) {
        long lower = word | (0x20 * ONES);
        return (word | ~(lower + (0x80 - 'a') * ONES) | (lower + (0x7F - 'z') * ONES)) & HIGH_BITS;
    }
}
