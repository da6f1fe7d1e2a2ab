package dev.jumble.formula;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.text.Planes;
import dev.jumble.text.Runs;
import dev.jumble.text.Symbols;
import dev.jumble.text.Vocabulary;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/** The occurrences of one word in a window. In bit planes, it tries 32 starts at once. */
final class WordCount extends SlidingCount {

    private final Symbols word;
    private final boolean occurs;
    private final @Nullable Planes planes;

    /** The place of a letter that is rare in the planes, or -1. */
    private int rareAt = -1;

    /** The two bits of the digits of its first 32 letters. */
    private int lows;

    private int highs;
    private int count;

    WordCount(Symbols symbols, Vocabulary vocabulary, IntList letters, Meter meter, Allowance memory) {
        super(symbols, letters.size(), meter);
        word = new Symbols(length, vocabulary.size(), memory);
        planes = symbols.planes();
        occurs = letters.intStream().allMatch(letter -> vocabulary.code(letter) != Vocabulary.ABSENT);
        for (int i = length - 1; occurs && i >= 0; i--) {
            word.set(i, vocabulary.code(letters.getInt(i)));
            int digit = planes == null ? 0 : planes.digit(word.get(i));
            rareAt = digit < 0 ? i : rareAt;
            lows = (lows << 1) | (digit & 1);
            highs = (highs << 1) | ((digit >> 1) & 1);
        }
    }

    int count() {
        return count;
    }

    @Override
    void count(int first, int end, int change) {
        if (occurs) {
            count += change
                    * (planes == null
                            ? compared(first, end)
                            : rareAt < 0 ? betweenRuns(planes, first, end) : atRuns(planes, first, end));
        }
    }

    private int compared(int first, int end) {
        int opening = word.get(0);
        int closing = word.get(length - 1);
        int found = 0;
        for (int at = first; at < end; at++) {
            int differs = (symbols.get(at) ^ opening) | (symbols.get(at + length - 1) ^ closing);
            found += length == 2 ? (differs - 1) >>> 31 : differs == 0 && isAt(at) ? 1 : 0;
        }
        return found;
    }

    private boolean isAt(int start) {
        return word.commonPrefix(0, symbols, start, length) == length;
    }

    /** A word with a rare letter occurs only where a run has that letter. */
    private int atRuns(Planes text, int first, int end) {
        Runs rare = text.rare();
        int found = 0;
        for (int run = rare.after(first + rareAt); rare.start(run) < end + rareAt; run++) {
            if (text.rareCode(run) == word.get(rareAt)) {
                found += compared(Math.max(first, rare.start(run) - rareAt), Math.min(end, rare.end(run) - rareAt));
            }
        }
        return found;
    }

    /** Any other word occurs only clear of the runs. */
    private int betweenRuns(Planes text, int first, int end) {
        Runs rare = text.rare();
        int found = 0;
        for (int run = rare.after(first), at = first; at < end; at = rare.end(run++)) {
            found += inDigits(text.lows(), text.highs(), at, Math.min(end, rare.start(run) - length + 1));
        }
        return found;
    }

    private int inDigits(int[] textLows, int[] textHighs, int first, int end) {
        int tried = Math.min(length, Integer.SIZE);
        int found = 0;
        int wanted = -1 << first;
        for (int i = first >>> 5; first < end && i <= (end - 1) >>> 5; i++, wanted = -1) {
            long low = Integer.toUnsignedLong(textLows[i]) | ((long) textLows[i + 1] << Integer.SIZE);
            long high = Integer.toUnsignedLong(textHighs[i]) | ((long) textHighs[i + 1] << Integer.SIZE);
            long misses = differing(low, high, 0) | differing(low, high, Math.min(1, tried - 1));
            for (int letter = 2; letter < tried && (letter < 6 || (int) misses != -1); letter++) {
                misses |= differing(low, high, letter);
            }
            int hits = ~(int) misses & wanted & (int) ~(-1L << Math.min(Integer.SIZE, end - (i << 5)));
            if (length == tried) {
                found += Integer.bitCount(hits);
            } else {
                for (; hits != 0; hits &= hits - 1) {
                    found += isAt((i << 5) + Integer.numberOfTrailingZeros(hits)) ? 1 : 0;
                }
            }
        }
        return found;
    }

    /** The starts at which the text lacks one letter of the word. */
    private long differing(long low, long high, int letter) {
        return ((low >>> letter) ^ -((lows >>> letter) & 1)) | ((high >>> letter) ^ -((highs >>> letter) & 1));
    }

    @Override
    boolean recount(int first, int end, long steps) {
        if (end - first < steps) {
            count = 0;
            countInPieces(first, end, 1);
        }
        return end - first < steps;
    }
}
