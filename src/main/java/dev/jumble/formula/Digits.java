package dev.jumble.formula;

import java.util.stream.LongStream;

/**
 * The decimal digits of a double of everyday size, in a few multiplications. They are those of {@link Double#toString}: the
 * fewest that name it, and of those the nearest. As in Giulietti's Schubfach, they lie at a scale where doubles are 1 to 10 apart.
 * JDK 17 prints other digits for some far greater or smaller numbers, so those are left to the JDK.
 */
public final class Digits {
    /** From {@link #of}: ask the JDK. */
    public static final long UNKNOWN = -1;

    private static final double LEAST = 0x1p-19;
    private static final double BEYOND = 0x1p23;
    private static final int FRACTION_BITS = 52;
    private static final long[] FIVES =
            LongStream.iterate(1, power -> 5 * power).limit(23).toArray();

    private Digits() {}

    /** How many of a number's digits stand after the point: from 10 to 22, if they are known. */
    public static int scale(double size) {
        // The factor is log10(2).
        return -(((Math.getExponent(size) - FRACTION_BITS) * 1262611) >> 22);
    }

    /**
     * The digits of a positive number as one of 16 or 17 digits, whose last zeroes are not shown.
     *
     * @param rounded whether to keep only the 13 of a {@link Value.Rounded}
     */
    public static long of(double size, boolean rounded) {
        long digits = size >= LEAST && size < BEYOND ? shortest(size) : UNKNOWN;
        if (digits == UNKNOWN) {
            return UNKNOWN;
        }
        if (rounded) {
            return digits < 10_000_000_000_000_000L ? (digits + 500) / 1000 * 1000 : (digits + 5000) / 10_000 * 10_000;
        }
        // The JDK writes 0.0002 as 2.0E-4, and that zero is shown.
        return size < 1e-3 && digits % 1_000_000_000_000_000L == 0 ? UNKNOWN : digits;
    }

    private static long shortest(double size) {
        int scale = scale(size);
        long significand = (Double.doubleToRawLongBits(size) & ~(-1L << FRACTION_BITS)) | (1L << FRACTION_BITS);
        // The scaled number is significand * gap / one exactly, and the next double is gap / one away.
        int shift = FRACTION_BITS - Math.getExponent(size) - scale;
        long one = 1L << shift;
        long gap = FIVES[scale];
        long floor = (Math.multiplyHigh(significand, gap) << -shift) | ((significand * gap) >>> shift);
        long rest = (significand * gap) & (one - 1);
        long tens = (floor + 5) / 10 * 10;
        if (2 * Math.abs((floor - tens) * one + rest) < gap) {
            return tens;
        }
        return 2 * rest == one ? UNKNOWN : floor + (rest >>> (shift - 1));
    }
}
