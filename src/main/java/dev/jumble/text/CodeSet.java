package dev.jumble.text;

import java.util.Arrays;

/** Some of a text's codes. It tells which positions hold one of them, as bits: 32 to an int, the first in the lowest. */
public final class CodeSet {

    /** More codes than this are looked up sooner than compared. */
    private static final int MOST_COMPARED = 16;

    private final int[] codes;

    /** A bit for each code of the text, unless the set has just one. */
    private final int[] members;

    private final boolean compares;

    /** @param letters how many codes the text has */
    public CodeSet(int letters, int... codes) {
        this.codes = codes;
        members = new int[codes.length == 1 ? 0 : letters / Integer.SIZE + 1];
        if (codes.length > 1) {
            Arrays.stream(codes).forEach(code -> members[code >>> 5] |= 1 << code);
        }
        compares = letters <= 1 << 7 && codes.length <= MOST_COMPARED;
    }

    public boolean contains(int code) {
        return codes.length == 1 ? code == codes[0] : (members[code >>> 5] >>> code & 1) != 0;
    }

    /** A bit for each digit whose code it has. */
    public int digitsIn(Planes planes) {
        return Arrays.stream(codes)
                .map(planes::digit)
                .filter(digit -> digit >= 0)
                .reduce(0, (set, digit) -> set | (1 << digit));
    }

    /** Fills so many ints with the bits of the positions from a given one. Those past the end are 0. */
    public void mark(Symbols symbols, int from, int ints, int[] bits) {
        int compared = compares && symbols.planes() == null
                ? Math.min(ints, Math.max(0, symbols.length() - from) / Integer.SIZE)
                : 0;
        for (int i = 0; i < compared; i++) {
            bits[i] = ~others(symbols, from + Integer.SIZE * i);
        }
        for (int i = compared; i < ints; i++) {
            bits[i] = lookUp(symbols, from + Integer.SIZE * i);
        }
    }

    /** Compares eight codes at a time. They are below 128, so adding 127 to a difference sets its top bit unless it is 0. */
    private int others(Symbols text, int from) {
        long a = text.eight(from);
        long b = text.eight(from + 8);
        long c = text.eight(from + 16);
        long d = text.eight(from + 24);
        long inA = EightBytes.TOPS;
        long inB = inA;
        long inC = inA;
        long inD = inA;
        for (int code : codes) {
            long wanted = code * EightBytes.ONES;
            inA &= (a ^ wanted) + 127 * EightBytes.ONES;
            inB &= (b ^ wanted) + 127 * EightBytes.ONES;
            inC &= (c ^ wanted) + 127 * EightBytes.ONES;
            inD &= (d ^ wanted) + 127 * EightBytes.ONES;
        }
        return EightBytes.topBits(inA)
                | EightBytes.topBits(inB) << 8
                | EightBytes.topBits(inC) << 16
                | EightBytes.topBits(inD) << 24;
    }

    private int lookUp(Symbols symbols, int from) {
        int bits = 0;
        for (int i = 0, size = Math.min(Integer.SIZE, symbols.length() - from); i < size; i++) {
            bits |= (contains(symbols.get(from + i)) ? 1 : 0) << i;
        }
        return bits;
    }
}
