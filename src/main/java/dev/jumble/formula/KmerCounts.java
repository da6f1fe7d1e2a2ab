package dev.jumble.formula;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.text.Symbols;
import java.util.Arrays;

/** The counts of all {@link Kmers} in a window. */
final class KmerCounts extends SlidingCount {
    private static final int PIECE = 1 << 12;

    private final Kmers kmers;
    private final int[] counts;
    private final byte[] codes = new byte[PIECE];

    /** The number of the last letters that were read, and how many more must follow before they make a word. */
    private int number;

    private int lacking;

    KmerCounts(Symbols symbols, Kmers kmers, Meter meter, Allowance memory) {
        super(symbols, kmers.length, meter);
        this.kmers = kmers;
        counts = memory.ints(1 << (kmers.bits * length));
    }

    /** @param reversed for the count in the window's reverse complement */
    int count(int column, boolean reversed) {
        int forward = kmers.forward.getInt(column);
        int reverse = kmers.reverse.getInt(column);
        return kmers.canonical && forward != reverse
                ? counts[forward] + counts[reverse]
                : counts[reversed ? reverse : forward];
    }

    @Override
    void count(int first, int end, int change) {
        lacking = length;
        int last = end + length - 1;
        if (symbols.width() > 1) {
            for (int at = first; at < last; at++) {
                take(kmers.digits[symbols.get(at)], change);
            }
            return;
        }
        for (int at = first; at < last; at += PIECE) {
            int size = Math.min(PIECE, last - at);
            symbols.read(at, at + size, codes, 0);
            for (int i = 0; i < size; i++) {
                if (lacking == 0) {
                    i = takeUsual(i, size, change);
                }
                if (i < size) {
                    take(kmers.digits[codes[i] & 0xFF], change);
                }
            }
        }
    }

    private void take(int digit, int change) {
        lacking = digit < 0 ? length : Math.max(0, lacking - 1);
        number = (number << kmers.bits) | Math.max(0, digit);
        counts[number & (counts.length - 1)] += lacking == 0 ? change : 0;
    }

    /** Goes on from a whole word up to the next other letter, and returns its place. */
    private int takeUsual(int from, int to, int change) {
        int[] digits = kmers.digits;
        int[] own = counts;
        int bits = kmers.bits;
        int last = number;
        int at = from;
        for (int digit; at < to && (digit = digits[codes[at] & 0xFF]) >= 0; at++) {
            last = (last << bits) | digit;
            own[last & (own.length - 1)] += change;
        }
        number = last;
        return at;
    }

    @Override
    boolean recount(int first, int end, long steps) {
        boolean sooner = end - first + counts.length / 16 < steps;
        if (sooner) {
            Arrays.fill(counts, 0);
            countInPieces(first, end, 1);
        }
        return sooner;
    }
}
