package dev.jumble.scan.factors;

import dev.jumble.scan.simd.FactorTally;
import dev.jumble.text.EightBytes;
import dev.jumble.text.Planes;
import dev.jumble.text.Symbols;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the factors of a stretch of symbols, eight starts at a time. Each letter is a digit of a few bits, and the digits lie end
 * to end, the first in the lowest. A factor's number is then its digits, which one shift and one mask cut out. For one thread.
 */
public final class FactorCodes {
    /** The starts whose factors are in one long. */
    public static final int GROUP = FactorTally.GROUP;
    /** The most starts in a stretch. */
    public static final int STRETCH = 1 << 11;

    /** Each bit of a byte, at twice its place. */
    private static final char[] SPACED = new char[1 << Byte.SIZE];

    static {
        for (int bits = 1; bits < SPACED.length; bits++) {
            SPACED[bits] = (char) ((SPACED[bits >> 1] << 2) | (bits & 1));
        }
    }

    private final Symbols symbols;
    private final Digits digits;
    private final byte[] stream = new byte[STRETCH + 2 * Long.SIZE];

    /**
     * How letters become digits.
     *
     * @param ofCode each code's digit, or -1 for a rare letter of the planes, at which the numbers are garbage
     * @param planes if these are their digits
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Digits(int bits, int[] ofCode, @Nullable Planes planes) {
        /** Each code is its own digit. */
        public static final Digits BYTES =
                new Digits(Byte.SIZE, IntStream.range(0, 1 << Byte.SIZE).toArray(), null);

        /** The same, in as few bits as so many codes need. */
        public static Digits ofCodes(int letters) {
            return new Digits(
                    Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, letters - 1)), BYTES.ofCode, null);
        }

        public static Digits of(Planes planes, int letters) {
            return new Digits(2, IntStream.range(0, letters).map(planes::digit).toArray(), planes);
        }

        /** The most letters of a factor whose number has at most so many bits. */
        public int lettersIn(int room) {
            return Math.min(room / bits, Long.SIZE / bits - (GROUP - 1));
        }
    }

    /** For symbols whose width is 1. */
    public FactorCodes(Symbols symbols, Digits digits) {
        this.symbols = symbols;
        this.digits = digits;
    }

    /** Moves to the factors of a length at so many starts. Those that pass the segment's end are garbage. */
    public void read(int from, int starts, int length) {
        int size = Math.min(starts + length - 1, symbols.length() - from);
        Planes planes = digits.planes;
        if (planes != null) {
            for (int at = 0; at < size; at += Integer.SIZE) {
                EightBytes.set(
                        stream,
                        at / 4,
                        spaced(Planes.bitsAt(planes.lows(), from + at))
                                | (spaced(Planes.bitsAt(planes.highs(), from + at)) << 1));
            }
        } else if (size > 0) {
            symbols.read(from, from + size, stream, 0);
            if (!digits.equals(Digits.BYTES)) {
                closeUp(size);
            }
        }
    }

    private static long spaced(int bits) {
        return SPACED[bits & 0xFF]
                | ((long) SPACED[(bits >>> 8) & 0xFF] << 16)
                | ((long) SPACED[(bits >>> 16) & 0xFF] << 32)
                | ((long) SPACED[bits >>> 24] << 48);
    }

    /** Turns codes into digits, in place. */
    private void closeUp(int size) {
        int bits = digits.bits;
        int[] ofCode = digits.ofCode;
        for (int group = 0; group * GROUP < size; group++) {
            long codes = EightBytes.get(stream, group * GROUP);
            long joined = 0;
            for (int i = 0; i < GROUP; i++) {
                joined = (joined << bits) | ofCode[(int) (codes >>> 56)];
                codes <<= Byte.SIZE;
            }
            EightBytes.set(stream, group * bits, joined);
        }
    }

    /** The digits from the first start of a group on. Shifted by one digit, they are those from the next start. */
    public long group(int number) {
        return EightBytes.get(stream, number * digits.bits);
    }

    /** The digits from one start of the stretch on. */
    public int at(int start) {
        return (int) (group(start / GROUP) >>> (start % GROUP * digits.bits));
    }

    /** Takes one off a table's entry for each factor of the first so many starts. */
    void subtractFrom(int[] counts, int starts) {
        int bits = digits.bits;
        for (int group = 0; group < starts / GROUP; group++) {
            long numbers = group(group);
            for (int i = 0; i < GROUP; i++, numbers >>>= bits) {
                counts[(int) numbers & (counts.length - 1)]--;
            }
        }
        for (int start = starts & -GROUP; start < starts; start++) {
            counts[at(start) & (counts.length - 1)]--;
        }
    }
}
