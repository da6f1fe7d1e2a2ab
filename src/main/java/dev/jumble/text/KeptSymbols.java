package dev.jumble.text;

import dev.jumble.limits.Meter;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the runs of a segment's symbols that are not ignored, from a bit for each symbol. Where only rare letters are ignored, it
 * reads their runs and no letter.
 */
final class KeptSymbols {
    private static final int WORDS = 8;

    private final Symbols symbols;
    private final @Nullable Planes planes;
    private final boolean keepsAll;
    private final Meter meter;

    /** A bit for each ignored code. */
    private final long[] ignored;

    /** For each digit of the planes, all ones if it is ignored. */
    private final int[] ignoredDigits = new int[Planes.DIGITS];

    private final boolean keepsDigits;

    /** A bit for each ignored symbol, in the words of 32 positions from {@link #firstWord} on. */
    private final int[] marks = new int[WORDS];

    private int firstWord = -WORDS;

    KeptSymbols(Segment segment, BitSet ignoredCodes, int letters, Meter meter) {
        this.meter = meter;
        symbols = segment.symbols();
        planes = symbols.planes();
        keepsAll = ignoredCodes.isEmpty();
        ignored = Arrays.copyOf(ignoredCodes.toLongArray(), letters / Long.SIZE + 1);
        for (int digit = 0; planes != null && digit < Planes.DIGITS; digit++) {
            ignoredDigits[digit] = planes.code(digit) < 0 ? 0 : -bit(planes.code(digit));
        }
        keepsDigits = Arrays.stream(ignoredDigits).allMatch(all -> all == 0);
    }

    private int bit(int code) {
        return (int) (ignored[code >>> 6] >>> code) & 1;
    }

    /** The first kept symbol of a range, or its end. */
    int next(int from, int to) {
        if (keepsAll) {
            return from;
        }
        if (planes == null || !keepsDigits) {
            return first(from, to, -1);
        }
        Runs rare = planes.rare();
        int at = from;
        for (int run = rare.after(from); at < to && rare.start(run) <= at && bit(planes.rareCode(run)) == 1; run++) {
            at = Math.min(to, rare.end(run));
            meter.spend(1);
        }
        return at;
    }

    /** The first ignored symbol of a range, or its end. */
    int runEnd(int from, int to) {
        if (keepsAll) {
            return to;
        }
        if (planes == null || !keepsDigits) {
            return first(from, to, 0);
        }
        Runs rare = planes.rare();
        int run = rare.after(from);
        while (rare.start(run) < to && bit(planes.rareCode(run)) == 0) {
            run++;
        }
        return Math.max(from, Math.min(to, rare.start(run)));
    }

    /** The first position of a range whose mark is set once it is flipped so, or the range's end. */
    private int first(int from, int to, int flip) {
        for (int at = from; at < to; at = (at | 31) + 1) {
            int word = at >>> 5;
            if (word < firstWord || word >= firstWord + WORDS) {
                mark(word);
            }
            int found = (marks[word - firstWord] ^ flip) >>> at;
            if (found != 0) {
                return Math.min(to, at + Integer.numberOfTrailingZeros(found));
            }
        }
        return to;
    }

    private void mark(int word) {
        firstWord = word;
        for (int i = 0, from = word << 5; i < WORDS && from < symbols.length(); i++, from += Integer.SIZE) {
            marks[i] = planes == null
                    ? marksOfCodes(from)
                    : marksOfDigits(planes.lows()[word + i], planes.highs()[word + i]);
        }
        Planes packed = planes;
        if (packed != null) {
            packed.rare().paint(word << 5, WORDS, run -> bit(packed.rareCode(run)) == 1, marks);
        }
        meter.spend(WORDS * Integer.SIZE);
    }

    private int marksOfCodes(int from) {
        int bits = 0;
        for (int at = Math.min(symbols.length(), from + Integer.SIZE) - 1; at >= from; at--) {
            bits = bits << 1 | bit(symbols.get(at));
        }
        return bits;
    }

    private int marksOfDigits(int low, int high) {
        return (~high & ((~low & ignoredDigits[0]) | (low & ignoredDigits[1])))
                | (high & ((~low & ignoredDigits[2]) | (low & ignoredDigits[3])));
    }
}
