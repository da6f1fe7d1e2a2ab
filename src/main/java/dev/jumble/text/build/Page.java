package dev.jumble.text.build;

import dev.jumble.limits.Accountable;
import dev.jumble.limits.Allowance;
import dev.jumble.text.Runs;
import dev.jumble.text.Symbols;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;

/**
 * A stretch of the values that a parser has met. A sequence is held in upper case, and bases are packed.
 *
 * @param lowered where the values are lower-case letters, of which the symbols have the upper case
 */
record Page(Symbols symbols, Runs lowered) implements Accountable {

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

    static Symbols plain(byte[] values, int size, Allowance memory) {
        Symbols symbols = new Symbols(size, 1 << Byte.SIZE, memory);
        symbols.write(0, size, values, 0);
        return symbols;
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
