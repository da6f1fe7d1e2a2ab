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
final class WordCount extends SlidingCount implements Gauges.Gauge {

    /** The longest stretch whose occurrences are marked at once, in ints. */
    private static final int MOST_MARKS = 1 << 10;

    private final Symbols word;
    private final boolean occurs;
    private final @Nullable Planes planes;

    /** The place of a letter that is rare in the planes, or -1. */
    private int rareAt = -1;

    /** The two bits of the digits of its first 32 letters. */
    private int lows;

    private int highs;
    private int count;

    private final Allowance memory;

    /** For each 32 starts of a stretch: a bit for each occurrence, and above those how many came before. */
    private long[] marks = {};

    WordCount(Symbols symbols, Vocabulary vocabulary, IntList letters, Meter meter, Allowance memory) {
        super(symbols, letters.size(), meter);
        word = new Symbols(length, vocabulary.size(), memory);
        planes = symbols.planes();
        this.memory = memory;
        occurs = letters.intStream().allMatch(letter -> vocabulary.code(letter) != Vocabulary.ABSENT);
        for (int i = length - 1; occurs && i >= 0; i--) {
            word.set(i, vocabulary.code(letters.getInt(i)));
            int digit = planes == null ? 0 : planes.digit(word.get(i));
            rareAt = digit < 0 ? i : rareAt;
            lows = (lows << 1) | (digit & 1);
            highs = (highs << 1) | ((digit >> 1) & 1);
        }
    }

    @Override
    public double in(int start, int end) {
        moveTo(start, end);
        return count;
    }

    /** Short windows that lie close together share one pass over their stretch, and each is then a difference of two ranks. */
    @Override
    public void inEach(int[] starts, int[] ends, int first, int end, double[] column) {
        for (int row = first; row < end; ) {
            int from = starts[row] & -Integer.SIZE;
            int to = ends[row];
            int next = row + 1;
            for (;
                    next < end
                            && starts[next] >= from
                            && starts[next] <= to
                            && Math.max(to, ends[next]) - from < Integer.SIZE * MOST_MARKS;
                    next++) {
                to = Math.max(to, ends[next]);
            }
            if (next - row > 2
                    && occurs
                    && planes != null
                    && rareAt < 0
                    && !planes.rare().any(from, to)) {
                mark(planes, from, to - length + 1);
                for (; row < next; row++) {
                    int last = ends[row] - length + 1;
                    column[row] = last > starts[row] ? rank(last - from) - rank(starts[row] - from) : 0;
                }
            } else {
                Gauges.Gauge.super.inEach(starts, ends, row, next, column);
                row = next;
            }
        }
    }

    private void mark(Planes text, int from, int end) {
        marks = marks.length == 0 ? memory.longs(MOST_MARKS) : marks;
        long before = 0;
        for (int i = from >>> 5; i <= end >> 5; i++) {
            int hits = hits(text.lows(), text.highs(), i, -1, end);
            marks[i - (from >>> 5)] = (before << Integer.SIZE) | Integer.toUnsignedLong(hits);
            before += Integer.bitCount(hits);
        }
        spend(Math.max(0, end - from));
    }

    private int rank(int start) {
        long marked = marks[start >>> 5];
        return (int) (marked >>> Integer.SIZE) + Integer.bitCount((int) marked & ~(-1 << start));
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
        int found = 0;
        for (int i = first >>> 5, wanted = -1 << first; first < end && i <= (end - 1) >>> 5; i++, wanted = -1) {
            found += Integer.bitCount(hits(textLows, textHighs, i, wanted, end));
        }
        return found;
    }

    /** The occurrences among the wanted starts of one int of the planes, before an end. */
    private int hits(int[] textLows, int[] textHighs, int i, int wanted, int end) {
        long low = Integer.toUnsignedLong(textLows[i]) | ((long) textLows[i + 1] << Integer.SIZE);
        long high = Integer.toUnsignedLong(textHighs[i]) | ((long) textHighs[i + 1] << Integer.SIZE);
        int hits = wanted & ~(int) (differing(low, high, 0) | differing(low, high, Math.min(1, length - 1)));
        if (i == end >>> 5) {
            hits &= ~(-1 << end);
        }
        return length > 2 ? confirmed(hits, low, high, i << 5) : hits;
    }

    /** Of starts at which the first two letters occur. */
    private int confirmed(int starts, long low, long high, int first) {
        int hits = starts;
        for (int letter = 2; letter < Math.min(length, Integer.SIZE) && (letter < 6 || hits != 0); letter++) {
            hits &= ~(int) differing(low, high, letter);
        }
        for (int left = length > Integer.SIZE ? hits : 0; left != 0; left &= left - 1) {
            hits ^= isAt(first + Integer.numberOfTrailingZeros(left)) ? 0 : Integer.lowestOneBit(left);
        }
        return hits;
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
