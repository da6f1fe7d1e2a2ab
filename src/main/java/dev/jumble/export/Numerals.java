package dev.jumble.export;

import dev.jumble.formula.Digits;
import dev.jumble.text.EightBytes;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Writes numbers in ASCII, eight digits at a time. Each method returns where its number ends. */
final class Numerals {

    /** The most bytes that a method overwrites. */
    static final int ROOM = 40;

    private static final int EIGHT_DIGITS = 100_000_000;
    private static final long SIXTEEN_DIGITS = (long) EIGHT_DIGITS * EIGHT_DIGITS;
    private static final long ZEROES = '0' * EightBytes.ONES;
    private static final long[] TENS =
            LongStream.iterate(1, power -> 10 * power).limit(19).toArray();

    /** Four digits, a byte each and the first in the lowest. */
    private static final int[] FOURS = IntStream.range(0, 10_000)
            .map(n -> (n / 1000) | ((n / 100 % 10) << 8) | ((n / 10 % 10) << 16) | ((n % 10) << 24))
            .toArray();

    private Numerals() {}

    private static long digits(int number) {
        int high = number / 10_000;
        return FOURS[high] | ((long) FOURS[number - 10_000 * high] << Integer.SIZE);
    }

    /** For a number from 0 to below 10^16. */
    static int whole(long number, byte[] out, int at) {
        if (number < EIGHT_DIGITS) {
            return leading((int) number, out, at);
        }
        int next = leading((int) (number / EIGHT_DIGITS), out, at);
        EightBytes.set(out, next, digits((int) (number % EIGHT_DIGITS)) + ZEROES);
        return next + Long.BYTES;
    }

    private static int leading(int number, byte[] out, int at) {
        long digits = digits(number);
        int zeroes = Long.numberOfTrailingZeros(digits | (1L << 56)) >>> 3;
        EightBytes.set(out, at, (digits + ZEROES) >>> (Byte.SIZE * zeroes));
        return at + Long.BYTES - zeroes;
    }

    /** A formula's value, or -1 if its {@link Digits} are not known. */
    static int value(double number, boolean rounded, byte[] out, int at) {
        double size = Math.abs(number);
        long whole = (long) size;
        out[at] = '-';
        int first = number < 0 ? at + 1 : at;
        if (size == (double) whole && size < 1e13) {
            return whole(whole, out, first);
        }
        long digits = Digits.of(size, rounded);
        if (digits == Digits.UNKNOWN) {
            return -1;
        }
        int scale = Digits.scale(size);
        long one = TENS[Math.min(scale, TENS.length - 1)];
        long fraction = digits - whole * one;
        if (fraction == 0 || fraction == one) {
            return whole(whole + fraction / one, out, first);
        }
        int point = leading((int) whole, out, first);
        out[point] = '.';
        return fraction(fraction, scale, out, point + 1);
    }

    /** So many digits after a point, which are not all 0, without their last zeroes. */
    private static int fraction(long fraction, int scale, byte[] out, int at) {
        int before = Math.max(0, scale - 16);
        long sixteen = fraction * TENS[16 + before - scale];
        long top = sixteen / SIXTEEN_DIGITS;
        sixteen -= top * SIXTEEN_DIGITS;
        long first = digits((int) (sixteen / EIGHT_DIGITS));
        long last = digits((int) (sixteen % EIGHT_DIGITS));
        EightBytes.set(out, at, (top << (Byte.SIZE * (before - 1))) + ZEROES);
        EightBytes.set(out, at + before, first + ZEROES);
        EightBytes.set(out, at + before + Long.BYTES, last + ZEROES);
        int zeroes = last != 0 ? Long.numberOfLeadingZeros(last) : Long.SIZE + Long.numberOfLeadingZeros(first);
        return at + before + 16 - (zeroes >>> 3);
    }
}
