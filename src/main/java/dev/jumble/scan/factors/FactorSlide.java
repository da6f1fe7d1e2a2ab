package dev.jumble.scan.factors;

import dev.jumble.limits.Meter;
import dev.jumble.limits.NeverInlined;
import dev.jumble.text.Symbols;

/**
 * A count for each factor of a window, by its {@link FactorCodes number}, and a total over those counts that follows the window. For
 * one thread.
 *
 * <p>Subclasses write out the eight steps of a group, which the compiler would not unroll. Masking by a table's length spares its
 * bounds check.
 */
public abstract class FactorSlide {
    protected final FactorCodes entering;
    protected final FactorCodes leaving;
    protected final int bits;
    protected final int factors;
    protected final int[] counts;
    protected final Meter meter;
    protected final int numbered;

    /** The factors that are counted start from here to just before {@link #end}. */
    protected int first;

    protected int end;

    /** Takes the table of an empty window, with an entry for each number of so many letters. */
    protected FactorSlide(
            Symbols symbols, FactorCodes.Digits digits, int numbered, int factors, int[] counts, Meter meter) {
        entering = new FactorCodes(symbols, digits);
        leaving = new FactorCodes(symbols, digits);
        bits = digits.bits();
        this.numbered = numbered;
        this.factors = factors;
        this.counts = counts;
        this.meter = meter;
    }

    /** Counts a factor once more, or with -1 once less. */
    protected abstract void count(int number, int change);

    /** Goes through so many whole groups of windows, and notes each one's total from a place on. */
    protected abstract void slideGroups(int groups, int place);

    /** Notes the total as it is now. */
    protected abstract void note(int place);

    /** Notes the totals of at most {@link FactorCodes#STRETCH} windows, from a place on. */
    protected final void slide(int from, int size, int place) {
        if (from != first || end == first) {
            NeverInlined.run(() -> hold(from, from + factors - 1));
        }
        entering.read(end, size, numbered);
        leaving.read(from, size, numbered);
        slideGroups(size / FactorCodes.GROUP, place);
        for (int i = size - size % FactorCodes.GROUP; i < size; i++) {
            count(entering.at(i) & (counts.length - 1), 1);
            note(place + i);
            count(leaving.at(i) & (counts.length - 1), -1);
        }
        first += size;
        end += size;
    }

    /** Counts the factors that start in a range, and no others. */
    protected void hold(int from, int to) {
        countRange(first, Math.min(end, from), -1);
        countRange(Math.max(first, to), end, -1);
        countRange(from, Math.min(to, first), 1);
        countRange(Math.max(from, end), to, 1);
        first = from;
        end = to;
    }

    private void countRange(int from, int to, int change) {
        for (int at = from; at < to; at += FactorCodes.STRETCH) {
            int size = Math.min(FactorCodes.STRETCH, to - at);
            entering.read(at, size, numbered);
            for (int i = 0; i < size; i++) {
                count(entering.at(i) & (counts.length - 1), change);
            }
            meter.spend(size);
        }
    }
}
