package dev.jumble.export;

import dev.jumble.formula.Digits;
import dev.jumble.formula.ValueBlock;
import dev.jumble.text.EightBytes;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.LongStream;

/** UTF-8 on its way to a client. A long stretch of it can wait here unwritten, so that memory stays constant. */
public final class Sheet {

    /** About the most bytes in a piece. */
    public static final int PIECE = 1 << 16;

    /** A piece and the row that fills it. */
    public static final int USUAL_ROOM = PIECE + PIECE / 8;

    private static final int EIGHT_DIGITS = 100_000_000;
    private static final long ZEROES = '0' * EightBytes.ONES;
    private static final long[] TENS =
            LongStream.iterate(1, power -> 10 * power).limit(19).toArray();

    private final Deque<Iterator<byte[]>> waiting = new ArrayDeque<>();
    private long held;
    private byte[] tail = new byte[256];
    private int size;

    private void reserve(int more) {
        if (more > tail.length - size) {
            grow(size + more);
        }
    }

    private void grow(int least) {
        tail = Arrays.copyOf(tail, least <= USUAL_ROOM ? Math.min(USUAL_ROOM, 4 * least) : least + least / 4);
    }

    /** For a character of ASCII. */
    public Sheet append(char ascii) {
        reserve(1);
        tail[size++] = (byte) ascii;
        return this;
    }

    public Sheet append(String text) {
        return append(text.getBytes(StandardCharsets.UTF_8));
    }

    Sheet append(byte[] bytes) {
        return append(bytes, bytes.length);
    }

    private Sheet append(byte[] bytes, int length) {
        reserve(length);
        System.arraycopy(bytes, 0, tail, size, length);
        size += length;
        return this;
    }

    /** For a number from 0 to below 10^16. */
    Sheet append(long number) {
        if (number >= EIGHT_DIGITS) {
            appendShort((int) (number / EIGHT_DIGITS));
            return appendDigits(digits((int) (number % EIGHT_DIGITS)), Long.BYTES);
        }
        return appendShort((int) number);
    }

    private Sheet appendShort(int number) {
        long digits = digits(number);
        int zeroes = Long.numberOfTrailingZeros(digits | (1L << 56)) >>> 3;
        return appendDigits(digits >>> (Byte.SIZE * zeroes), Long.BYTES - zeroes);
    }

    private Sheet appendDigits(long digits, int count) {
        reserve(Long.BYTES);
        EightBytes.set(tail, size, digits + ZEROES);
        size += count;
        return this;
    }

    /** The eight digits of a number, a byte each and the first in the lowest. Each step divides all parts at once. */
    private static long digits(int number) {
        long fours = (number / 10_000) | ((long) (number % 10_000) << 32);
        long hundreds = ((fours * 10_486) >>> 20) & 0x7F_0000_007FL;
        long twos = hundreds | ((fours - 100 * hundreds) << 16);
        long tens = ((twos * 103) >>> 10) & 0x000F_000F_000F_000FL;
        return tens | ((twos - 10 * tens) << 8);
    }

    /**
     * A defined value, with the digits of {@link ValueBlock#decimal}.
     *
     * @param plain whether even the least and greatest go without an exponent
     */
    Sheet append(ValueBlock values, int column, int row, boolean plain) {
        double number = values.number(column, row);
        double amount = Math.abs(number);
        long whole = (long) amount;
        boolean isWhole = amount == (double) whole && amount < 1e13;
        long digits = isWhole ? 0 : Digits.of(amount, values.isRounded(column));
        if (digits == Digits.UNKNOWN) {
            BigDecimal decimal = values.decimal(column, row);
            return append(plain ? decimal.toPlainString() : decimal.toString());
        }
        if (number < 0) {
            append('-');
        }
        if (isWhole) {
            return append(whole);
        }
        int scale = Digits.scale(amount);
        long one = TENS[Math.min(scale, TENS.length - 1)];
        long fraction = digits - whole * one;
        return fraction == 0 || fraction == one
                ? append(whole + fraction / one)
                : appendShort((int) whole).append('.').appendFraction(fraction, scale);
    }

    /** So many digits after a point, which are not all 0, without their last zeroes. */
    private Sheet appendFraction(long fraction, int scale) {
        long sixteen = scale < 16 ? fraction * TENS[16 - scale] : fraction % 10_000_000_000_000_000L;
        if (scale > 16) {
            appendDigits((fraction / 10_000_000_000_000_000L) << (Byte.SIZE * (scale - 17)), scale - 16);
        }
        long first = digits((int) (sixteen / EIGHT_DIGITS));
        int rest = (int) (sixteen % EIGHT_DIGITS);
        long last = rest == 0 ? first : digits(rest);
        if (rest != 0) {
            appendDigits(first, Long.BYTES);
        }
        return appendDigits(last, Long.BYTES - (Long.numberOfLeadingZeros(last) >>> 3));
    }

    /** Takes over all of a sheet on which nothing waits. */
    public void takeFrom(Sheet other) {
        append(other.tail, other.size);
        other.clear();
    }

    /** Adds text that is made only when it is about to be sent. */
    void later(Iterator<byte[]> pieces) {
        queueTail();
        waiting.add(pieces);
    }

    private void queueTail() {
        if (size > 0) {
            held += size;
            waiting.add(List.of(cut()).iterator());
        }
    }

    private byte[] cut() {
        byte[] bytes = Arrays.copyOf(tail, size);
        clear();
        return bytes;
    }

    private void clear() {
        size = 0;
        tail = tail.length > 3 * PIECE ? new byte[USUAL_ROOM] : tail;
    }

    /** How many bytes it has to send, at least. */
    public long size() {
        return held + size;
    }

    /** Whether it has enough to send. */
    public boolean isFull() {
        return size() >= PIECE;
    }

    public boolean isEmpty() {
        return waiting.isEmpty() && size == 0;
    }

    public ByteBuffer take() {
        if (!waiting.isEmpty()) {
            queueTail();
        }
        while (!waiting.isEmpty() && (size < PIECE || !waiting.getFirst().hasNext())) {
            if (waiting.getFirst().hasNext()) {
                append(waiting.getFirst().next());
            } else {
                waiting.removeFirst();
            }
        }
        held = waiting.isEmpty() ? 0 : PIECE;
        return ByteBuffer.wrap(cut());
    }
}
