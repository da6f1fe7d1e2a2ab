package dev.jumble.text.build;

import dev.jumble.limits.Accountable;
import dev.jumble.limits.Allowance;
import dev.jumble.text.EightBytes;
import dev.jumble.text.Runs;
import dev.jumble.text.Symbols;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;

/**
 * A stretch of the values that a parser has met. A sequence is held in upper case, and bases are packed.
 *
 * @param lowered where the values are lower-case letters, of which the symbols have the upper case
 */
record Page(Symbols symbols, Runs lowered) implements Accountable {

    /** So many values tell bases from anything else. */
    private static final int SAMPLE = 64;

    /** For the first so many letters of an array, which it may change. Its length is a multiple of eight. */
    static Page ofSequence(byte[] values, int size, Allowance memory) {
        Runs lowered = raise(values, size, memory);
        String sample = new String(values, 0, Math.min(SAMPLE, size), StandardCharsets.ISO_8859_1);
        if (sample.chars().filter(letter -> "ACGTUN-".indexOf(letter) < 0).count() > SAMPLE / 4) {
            return new Page(plain(values, size, memory), lowered);
        }
        int[] bases = (sample.contains("U") ? Coding.BASES.replace('T', 'U') : Coding.BASES)
                .chars()
                .toArray();
        SegmentBuilder packed = new SegmentBuilder(size, new Coding(1 << Byte.SIZE, bases), memory);
        packed.append(values, 0, size);
        return new Page(packed.symbols(), lowered);
    }

    static Page ofBytes(byte[] values, int size, Allowance memory) {
        return new Page(plain(values, size, memory), Runs.NONE);
    }

    static Page ofInts(int[] values, int size, Allowance memory) {
        Symbols symbols = new Symbols(size, Arrays.stream(values, 0, size).max().orElse(0) + 1, memory);
        for (int i = 0; i < size; i++) {
            symbols.set(i, values[i]);
        }
        return new Page(symbols, Runs.NONE);
    }

    private static Symbols plain(byte[] values, int size, Allowance memory) {
        Symbols symbols = new Symbols(size, 1 << Byte.SIZE, memory);
        symbols.write(0, size, values, 0);
        return symbols;
    }

    /** Turns lower-case letters into upper-case ones, and tells where. */
    private static Runs raise(byte[] values, int size, Allowance memory) {
        Runs.Builder lowered = new Runs.Builder(memory);
        for (int from = 0; from < size; from += Long.SIZE) {
            long bits = 0;
            for (int at = from; at < Math.min(size, from + Long.SIZE); at += Long.BYTES) {
                long eight = EightBytes.get(values, at);
                long lower = EightBytes.lowerCase(eight);
                EightBytes.set(values, at, eight ^ (lower >>> 2));
                bits |= (long) EightBytes.topBits(lower) << at;
            }
            while (bits != 0) {
                long past = bits + Long.lowestOneBit(bits);
                lowered.add(
                        from + Long.numberOfTrailingZeros(bits),
                        Math.min(size, from + Long.numberOfTrailingZeros(past)));
                bits &= past;
            }
        }
        return lowered.build(size);
    }

    /** Appends a range to a segment, with its soft mask. */
    void appendTo(SegmentBuilder segment, int from, int to, int[] codeOfValue) {
        int shift = segment.size() - from;
        segment.append(symbols, from, to, codeOfValue);
        for (int run = lowered.after(from); lowered.start(run) < to; run++) {
            segment.lowerCase(shift + Math.max(from, lowered.start(run)), shift + Math.min(to, lowered.end(run)));
        }
    }

    @Override
    public long bytes(LongUnaryOperator array) {
        return symbols.bytes(array) + lowered.bytes(array);
    }
}
