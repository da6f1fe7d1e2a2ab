package dev.jumble.formula;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.text.CodeSet;
import dev.jumble.text.Planes;
import dev.jumble.text.Runs;
import dev.jumble.text.Symbols;
import dev.jumble.text.Vocabulary;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The occurrences of one word in a window. In bit planes, it tries 32 starts at once. */
final class WordCount extends SlidingCount implements Gauges.Gauge {

    /** The longest stretch whose occurrences are marked at once, in ints. */
    private static final int MOST_MARKS = 1 << 10;

    private final CodeSet[] places;
    private final @Nullable Planes planes;

    /** For each place and each digit: all bits set if the place allows the digit. */
    private final int[] allowed;

    /** Whether some place allows a letter that is rare in the planes. */
    private boolean meetsRuns;

    private int count;

    private final Allowance memory;

    /** For each 32 starts of a stretch: a bit for each occurrence, and above those how many came before. */
    private long[] marks = {};

    WordCount(Symbols symbols, Vocabulary vocabulary, List<IntList> letters, Meter meter, Allowance memory) {
        super(symbols, letters.size(), meter);
        planes = symbols.planes();
        this.memory = memory;
        memory.charge((long) Long.SIZE * length);
        places = new CodeSet[length];
        allowed = memory.ints(Planes.DIGITS * length);
        for (int place = 0; place < length; place++) {
            int[] codes = vocabulary.codes(letters.get(place)).toArray();
            // A code that no symbol has stands for letters that the text lacks.
            places[place] = new CodeSet(vocabulary.size(), codes.length == 0 ? new int[] {vocabulary.size()} : codes);
            int digits = planes == null ? 0 : places[place].digitsIn(planes);
            meetsRuns |= Integer.bitCount(digits) < codes.length;
            for (int digit = 0; digit < Planes.DIGITS; digit++) {
                allowed[Planes.DIGITS * place + digit] = -((digits >> digit) & 1);
            }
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
            if (next - row > 2 && planes != null && !planes.rare().any(from, to)) {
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
            int hits = hits(text, i, -1, end);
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
        count += change * (planes == null ? compared(first, end) : inPlanes(planes, first, end));
    }

    private int compared(int first, int end) {
        int found = 0;
        long steps = 0;
        for (int at = first; at < end; at++) {
            int place = 0;
            while (place < length && places[place].contains(symbols.get(at + place))) {
                place++;
            }
            found += place == length ? 1 : 0;
            steps += place;
        }
        spend(steps);
        return found;
    }

    /** Starts whose word would touch a run of rare letters are compared one by one, if they can match at all. */
    private int inPlanes(Planes text, int first, int end) {
        Runs rare = text.rare();
        int found = 0;
        for (int run = rare.after(first), at = first; at < end; at = rare.end(run++)) {
            int clearEnd = Math.max(at, Math.min(end, rare.start(run) - length + 1));
            for (int i = at >>> 5, wanted = -1 << at; at < clearEnd && i <= (clearEnd - 1) >>> 5; i++, wanted = -1) {
                found += Integer.bitCount(hits(text, i, wanted, clearEnd));
            }
            found += meetsRuns ? compared(clearEnd, Math.min(end, rare.end(run))) : 0;
        }
        return found;
    }

    /** The occurrences among the wanted starts of one int of the planes, before an end. */
    private int hits(Planes text, int i, int wanted, int end) {
        int hits = i == end >>> 5 ? wanted & ~(-1 << end) : wanted;
        for (int first = 0; first < length && hits != 0; first += Integer.SIZE) {
            int at = i + first / Integer.SIZE;
            long low = Integer.toUnsignedLong(text.lows()[at]) | ((long) text.lows()[at + 1] << Integer.SIZE);
            long high = Integer.toUnsignedLong(text.highs()[at]) | ((long) text.highs()[at + 1] << Integer.SIZE);
            hits &= allowing(first, (int) low, (int) high);
            if (first + 1 < length) {
                hits &= allowing(first + 1, (int) (low >>> 1), (int) (high >>> 1));
            }
            for (int place = first + 2;
                    place < Math.min(length, first + Integer.SIZE) && (place < 6 || hits != 0);
                    place++) {
                hits &= allowing(place, (int) (low >>> (place - first)), (int) (high >>> (place - first)));
            }
        }
        return hits;
    }

    /** The positions whose digits a place allows. */
    private int allowing(int place, int low, int high) {
        int at = Planes.DIGITS * place;
        return (~high & ((~low & allowed[at]) | (low & allowed[at + 1])))
                | (high & ((~low & allowed[at + 2]) | (low & allowed[at + 3])));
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
