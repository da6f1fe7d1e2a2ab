package dev.jumble.formula;

import dev.jumble.limits.Meter;
import dev.jumble.text.Symbols;

/** A count over the factors of one length in a window, which follows the window by adding and removing them at its ends. */
abstract class SlidingCount {
    final Symbols symbols;
    final int length;
    private final Meter meter;

    /** The starts of the factors that are counted. */
    private int from;

    private int to;

    SlidingCount(Symbols symbols, int length, Meter meter) {
        this.symbols = symbols;
        this.length = length;
        this.meter = meter;
    }

    /** Counts the factors that start in a range once more, or with -1 once less. */
    abstract void count(int first, int end, int change);

    /** Counts just the factors of a range, if it can in fewer than so many steps, and returns whether it did. */
    abstract boolean recount(int first, int end, long steps);

    final int first() {
        return from;
    }

    final int factors() {
        return to - from;
    }

    /** It costs the way that the window's ends have moved, or the lengths of both windows if that is less. */
    final void moveTo(int windowStart, int windowEnd) {
        int first = windowStart;
        int end = Math.max(first, windowEnd - length + 1);
        if (first == from + 1 && end == to + 1 && from < to) {
            count(to, end, 1);
            count(from, first, -1);
        } else if (first != from || end != to) {
            jumpTo(first, end);
        }
        from = first;
        to = end;
    }

    private void jumpTo(int first, int end) {
        int shared = Math.max(0, Math.min(to, end) - Math.max(from, first));
        if (!recount(first, end, (long) factors() + (end - first) - 2L * shared)) {
            countInPieces(from, Math.min(to, first), -1);
            countInPieces(Math.max(from, end), to, -1);
            countInPieces(first, Math.min(end, from), 1);
            countInPieces(Math.max(first, to), end, 1);
        }
    }

    final void countInPieces(int first, int end, int change) {
        while (first < end) {
            int size = Math.min(end - first, Meter.STEPS_BETWEEN_CHECKS);
            count(first, first + size, change);
            meter.spend(size);
            first += size;
        }
    }

    final void spend(long steps) {
        meter.spend(steps);
    }
}
