package dev.jumble.text;

import dev.jumble.limits.Accountable;
import dev.jumble.limits.Allowance;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Codes below 256 in two bits each. Four common codes are the <em>digits</em> 0 to 3, and each bit of a digit lies in an array of
 * its own, so that one instruction deals with 32 positions. Any other code is <em>rare</em>: it has digit 0, and a run tells what it is.
 */
public final class Planes implements Accountable {
    public static final int DIGITS = 4;

    /** Spare ints after the bits, so that a kernel may load a whole vector at the last window. */
    private static final int PADDING = 24;

    private final int length;
    private final int[] lows;
    private final int[] highs;
    private final int[] digitCodes;
    /** The same, a byte each. */
    private final int codeBytes;

    /** The codes of four digits, at their low bits and then their high ones. It is made when first needed. */
    private volatile int @Nullable [] fours;

    private final Runs rare;
    private final byte[] rareCodes;

    private Planes(int length, int[] lows, int[] highs, int[] digitCodes, Runs rare, byte[] rareCodes) {
        this.length = length;
        this.lows = lows;
        this.highs = highs;
        this.digitCodes = digitCodes;
        this.rare = rare;
        this.rareCodes = rareCodes;
        codeBytes = IntStream.range(0, DIGITS)
                .map(digit -> (digitCodes[digit] & 0xFF) << (Byte.SIZE * digit))
                .sum();
    }

    public int length() {
        return length;
    }

    /** The low bit of each position's digit, 32 to an int, the first in the lowest. */
    public int[] lows() {
        return lows;
    }

    public int[] highs() {
        return highs;
    }

    /** The 32 bits of a plane from a position on. */
    public static int bitsAt(int[] plane, int position) {
        return (plane[position >>> 5] >>> position) | (plane[(position >>> 5) + 1] << 1 << ~position);
    }

    /** The code of a digit, or {@link Vocabulary#ABSENT} if there are fewer than four. */
    public int code(int digit) {
        return digitCodes[digit];
    }

    /** The digit of a code, or -1 if it is rare or absent. */
    public int digit(int code) {
        return digitAmong(digitCodes, code);
    }

    private static int digitAmong(int[] digitCodes, int code) {
        int digit = code < 0 ? -1 : DIGITS - 1;
        while (digit >= 0 && digitCodes[digit] != code) {
            digit--;
        }
        return digit;
    }

    /** Each run has one code, so runs may touch. */
    public Runs rare() {
        return rare;
    }

    public int rareCode(int run) {
        return rareCodes[run] & 0xFF;
    }

    public int get(int position) {
        if (rare.mayCover(position)) {
            int run = rare.after(position);
            if (rare.start(run) <= position) {
                return rareCode(run);
            }
        }
        return codeOf(lows[position >>> 5] >>> position, highs[position >>> 5] >>> position);
    }

    /** Writes the codes of a range, a byte each. */
    public void read(int from, int to, byte[] codes, int at) {
        int size = to - from;
        int[] table = fours();
        int done = 0;
        for (; done <= size - Integer.SIZE; done += Integer.SIZE) {
            int low = bitsAt(lows, from + done);
            int high = bitsAt(highs, from + done);
            int first = (low & 0x0F0F0F0F) | (high << 4 & 0xF0F0F0F0);
            int second = (low >>> 4 & 0x0F0F0F0F) | (high & 0xF0F0F0F0);
            EightBytes.set(codes, at + done, eightCodes(table, first, second));
            EightBytes.set(codes, at + done + 8, eightCodes(table, first >>> 8, second >>> 8));
            EightBytes.set(codes, at + done + 16, eightCodes(table, first >>> 16, second >>> 16));
            EightBytes.set(codes, at + done + 24, eightCodes(table, first >>> 24, second >>> 24));
        }
        for (; done < size; done++) {
            codes[at + done] = (byte) get(from + done);
        }
        for (int run = rare.after(from); rare.start(run) < to; run++) {
            Arrays.fill(
                    codes,
                    at + Math.max(0, rare.start(run) - from),
                    at + Math.min(size, rare.end(run) - from),
                    rareCodes[run]);
        }
    }

    private static long eightCodes(int[] table, int first, int second) {
        return Integer.toUnsignedLong(table[first & (table.length - 1)])
                | (long) table[second & (table.length - 1)] << Integer.SIZE;
    }

    private int[] fours() {
        int[] table = fours;
        if (table == null) {
            table = new int[1 << Byte.SIZE];
            for (int bits = 0; bits < table.length; bits++) {
                for (int i = 0; i < 4; i++) {
                    table[bits] |= codeOf(bits >> i, bits >> (4 + i)) << (Byte.SIZE * i);
                }
            }
            fours = table;
        }
        return table;
    }

    /** For the lowest bit of each. */
    private int codeOf(int low, int high) {
        return codeBytes >>> ((low & 1) << 3 | (high & 1) << 4) & 0xFF;
    }

    /** Adds how often each code occurs from a position on. */
    public void addCounts(int from, long[] counts) {
        int odd = 0;
        int upper = 0;
        int threes = 0;
        for (int i = from >>> 5, mask = -1 << from; i <= length >>> 5; i++, mask = -1) {
            odd += Integer.bitCount(lows[i] & mask);
            upper += Integer.bitCount(highs[i] & mask);
            threes += Integer.bitCount(lows[i] & highs[i] & mask);
        }
        int[] digits = {length - from - odd - upper + threes, odd - threes, upper - threes, threes};
        for (int run = rare.after(from); run < rare.count(); run++) {
            int size = rare.end(run) - Math.max(from, rare.start(run));
            counts[rareCode(run)] += size;
            digits[0] -= size;
        }
        for (int digit = 0; digit < DIGITS; digit++) {
            counts[Math.max(0, digitCodes[digit])] += digits[digit];
        }
    }

    void write(StoredArrays.Sink file) throws IOException {
        file.write(digitCodes, DIGITS);
        file.write(lows, length / Integer.SIZE + 1);
        file.write(highs, length / Integer.SIZE + 1);
        rare.write(file);
        file.write(rareCodes, rare.count());
    }

    static Planes read(StoredArrays.Source file, int length, Allowance memory) throws IOException {
        int[] digitCodes = file.fill(new int[DIGITS], DIGITS);
        int[] lows = file.fill(memory.ints(length / Integer.SIZE + PADDING), length / Integer.SIZE + 1);
        int[] highs = file.fill(memory.ints(lows.length), length / Integer.SIZE + 1);
        Runs rare = Runs.read(file, length, memory);
        return new Planes(length, lows, highs, digitCodes, rare, file.fill(memory.bytes(rare.count()), rare.count()));
    }

    @Override
    public long bytes(LongUnaryOperator array) {
        return 2 * array.applyAsLong(4L * lows.length) + rare.bytes(array) + array.applyAsLong(rareCodes.length);
    }

    /** Takes codes in order. */
    public static final class Builder {
        /** Scans slow down at each stretch of rare codes, and each run takes nine bytes. */
        private static final int POSITIONS_PER_STRETCH = 64;

        private static final int POSITIONS_PER_RUN = 16;
        private static final int FREE_RUNS = 64;

        private final int capacity;
        private final int[] digitCodes;
        private final Allowance memory;
        private final int[] lows;
        private final int[] highs;
        private final Runs.Builder rare;

        /** Each digit's code in all eight bytes. A digit with none has that of digit 0, which then overrules it. */
        private final long[] wanted = new long[DIGITS];

        private byte[] rareCodes = {};
        private int stretches;
        private int size;

        /** For at most so many codes. A digit's code may be {@link Vocabulary#ABSENT}, but not that of digit 0. */
        public Builder(int capacity, int[] digitCodes, Allowance memory) {
            this.capacity = capacity;
            this.digitCodes = digitCodes;
            this.memory = memory;
            lows = memory.ints(capacity / Integer.SIZE + PADDING);
            highs = memory.ints(lows.length);
            rare = new Runs.Builder(memory);

            for (int digit = 0; digit < DIGITS; digit++) {
                wanted[digit] = digitCodes[digitCodes[digit] < 0 ? 0 : digit] * EightBytes.ONES;
            }
        }

        /** Whether rare codes are so many that a byte for each code would serve better. */
        public boolean isCrowded() {
            return stretches > 1 + capacity / POSITIONS_PER_STRETCH
                    || rare.count() > FREE_RUNS + capacity / POSITIONS_PER_RUN;
        }

        public void append(byte[] codes, int from, int to) {
            int at = from;
            for (; at <= to - Integer.SIZE; at += Integer.SIZE) {
                putCodes(codes, at);
            }
            for (; at < to; at++) {
                repeat(codes[at] & 0xFF, 1);
            }
        }

        /** Appends 32 digits. */
        public void append(int low, int high) {
            put(low, high, Integer.SIZE);
        }

        /** Takes 32 codes. */
        private void putCodes(byte[] codes, int at) {
            int low = 0;
            int high = 0;
            int others = 0;
            for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
                long eight = EightBytes.get(codes, at + shift);
                long not0 = EightBytes.nonZero(eight ^ wanted[0]);
                long not1 = EightBytes.nonZero(eight ^ wanted[1]);
                long not2 = EightBytes.nonZero(eight ^ wanted[2]);
                long not3 = EightBytes.nonZero(eight ^ wanted[3]);
                low |= EightBytes.topBits(not0 & ~(not1 & not3)) << shift;
                high |= EightBytes.topBits(not0 & ~(not2 & not3)) << shift;
                others |= EightBytes.topBits(not0 & not1 & not2 & not3) << shift;
            }
            if (others == -1 && Arrays.equals(codes, at, at + 31, codes, at + 1, at + 32)) {
                addRare(codes[at], size, Integer.SIZE);
                others = 0;
            }
            for (; others != 0; others &= others - 1) {
                int place = Integer.numberOfTrailingZeros(others);
                addRare(codes[at + place], size + place, 1);
            }
            put(low, high, Integer.SIZE);
        }

        /** Whether each of the source's digits becomes one of its own. */
        public boolean takesDigitsOf(Planes source, int[] codeOfCode) {
            for (int code : source.digitCodes) {
                if (code >= 0 && codeOfCode[code] >= 0 && digitAmong(digitCodes, codeOfCode[code]) < 0) {
                    return false;
                }
            }
            return true;
        }

        /**
         * Appends a range of planes whose digits it {@link #takesDigitsOf takes}, 32 positions at a time.
         *
         * @param codeOfCode what each code becomes; it may be negative for one that the range lacks
         */
        public void append(Planes source, int from, int to, int[] codeOfCode) {
            int lowDigits = 0;
            int highDigits = 0;
            for (int digit = 0; digit < DIGITS; digit++) {
                int code = source.code(digit);
                int own = code < 0 ? 0 : Math.max(0, digitAmong(digitCodes, codeOfCode[code]));
                lowDigits |= (own & 1) << digit;
                highDigits |= (own >> 1) << digit;
            }
            int at = from;
            for (int run = source.rare.after(from); at < to; run++) {
                for (int end = Math.min(to, source.rare.start(run)); at < end; ) {
                    if (lowDigits == 0b1010 && highDigits == 0b1100 && size % Integer.SIZE == 0) {
                        int words = (end - at) / Integer.SIZE;
                        copy(source.lows, at, lows, size / Integer.SIZE, words);
                        copy(source.highs, at, highs, size / Integer.SIZE, words);
                        at += words * Integer.SIZE;
                        size += words * Integer.SIZE;
                    }
                    int count = Math.min(Integer.SIZE - size % Integer.SIZE, end - at);
                    int low = bitsAt(source.lows, at);
                    int high = bitsAt(source.highs, at);
                    put(select(low, high, lowDigits), select(low, high, highDigits), count);
                    at += count;
                }
                if (at < to) {
                    int end = Math.min(to, source.rare.end(run));
                    repeat(codeOfCode[source.rareCode(run)], end - at);
                    at = end;
                }
            }
        }

        private static void copy(int[] source, int position, int[] plane, int word, int words) {
            int first = position >>> 5;
            for (int i = 0; i < words; i++) {
                plane[word + i] = (source[first + i] >>> position) | (source[first + i + 1] << 1 << ~position);
            }
        }

        /** The positions whose digits are among the wanted, which has a bit for each digit. */
        private static int select(int low, int high, int wanted) {
            return (~high & ((~low & -(wanted & 1)) | (low & -(wanted >> 1 & 1))))
                    | (high & ((~low & -(wanted >> 2 & 1)) | (low & -(wanted >> 3))));
        }

        private void repeat(int code, int times) {
            int digit = digitAmong(digitCodes, code);
            if (digit < 0) {
                addRare((byte) code, size, times);
                size += times;
                return;
            }
            for (int left = times; left > 0; left -= Integer.SIZE) {
                put(-(digit & 1), -(digit >> 1), Math.min(left, Integer.SIZE));
            }
        }

        private void put(int low, int high, int count) {
            long mask = (1L << count) - 1;
            long lowBits = (low & mask) << (size & 31);
            long highBits = (high & mask) << (size & 31);
            int word = size >>> 5;
            lows[word] |= (int) lowBits;
            highs[word] |= (int) highBits;
            lows[word + 1] = (int) (lowBits >>> Integer.SIZE);
            highs[word + 1] = (int) (highBits >>> Integer.SIZE);
            size += count;
        }

        private void addRare(byte code, int position, int times) {
            boolean touches = rare.reaches(position);
            if (touches && rareCodes[rare.count() - 1] == code) {
                rare.add(position, position + times);
                return;
            }
            if (rare.count() == rareCodes.length) {
                rareCodes = memory.resized(rareCodes, rareCodes.length + rareCodes.length / 2 + 8);
            }
            stretches += touches ? 0 : 1;
            rareCodes[rare.count()] = code;
            rare.addApart(position, position + times);
        }

        public Planes build() {
            return new Planes(size, lows, highs, digitCodes, rare.build(size), memory.resized(rareCodes, rare.count()));
        }
    }
}
