package dev.jumble.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Some of a text's codes. It tells which positions hold one of them, as bits: 32 to an int, the first in the lowest. */
public final class CodeSet {
    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;

    /** More codes than this are looked up sooner than compared. */
    private static final int MOST_COMPARED = 16;

    private final int[] codes;

    /** A bit for each code of the text. */
    private final int[] members;

    private final boolean compares;

    /** @param letters how many codes the text has */
    public CodeSet(int letters, int... codes) {
        this.codes = codes;
        members = new int[letters / Integer.SIZE + 1];
        Arrays.stream(codes).forEach(code -> members[code >>> 5] |= 1 << code);
        compares = letters <= 1 << 7 && codes.length <= MOST_COMPARED;
    }

    /** Fills so many ints with the bits of the positions from a given one. Those past the end are 0. */
    public void mark(Symbols symbols, int from, int ints, int[] bits) {
        int compared = compares ? Math.min(ints, Math.max(0, symbols.length() - from) / Integer.SIZE) : 0;
        for (int i = 0; i < compared; i++) {
            bits[i] = ~others(symbols.bytes(), from + Integer.SIZE * i);
        }
        for (int i = compared; i < ints; i++) {
            bits[i] = lookUp(symbols, from + Integer.SIZE * i);
        }
    }

    /** Compares eight codes at a time. They are below 128, so adding 127 to a difference sets its top bit unless it is 0. */
    private int others(byte[] text, int from) {
        long a = (long) EIGHT_BYTES.get(text, from);
        long b = (long) EIGHT_BYTES.get(text, from + 8);
        long c = (long) EIGHT_BYTES.get(text, from + 16);
        long d = (long) EIGHT_BYTES.get(text, from + 24);
        long inA = ONES << 7;
        long inB = inA;
        long inC = inA;
        long inD = inA;
        for (int code : codes) {
            long wanted = code * ONES;
            inA &= (a ^ wanted) + 127 * ONES;
            inB &= (b ^ wanted) + 127 * ONES;
            inC &= (c ^ wanted) + 127 * ONES;
            inD &= (d ^ wanted) + 127 * ONES;
        }
        return topBits(inA) | topBits(inB) << 8 | topBits(inC) << 16 | topBits(inD) << 24;
    }

    /** The multiplication moves the top bit of each byte into the highest byte. */
    private static int topBits(long bytes) {
        return (int) ((bytes * 0x0002040810204081L) >>> 56);
    }

    private int lookUp(Symbols symbols, int from) {
        int bits = 0;
        for (int i = 0, size = Math.min(Integer.SIZE, symbols.length() - from); i < size; i++) {
            int code = symbols.get(from + i);
            bits |= (members[code >>> 5] >>> code & 1) << i;
        }
        return bits;
    }
}
