package dev.jumble.scan.backward;

import dev.jumble.limits.Meter;
import dev.jumble.query.Hits;
import dev.jumble.query.Matcher;
import dev.jumble.scan.Cleared;
import dev.jumble.scan.CodeCounts;
import dev.jumble.scan.CodePlaces;
import dev.jumble.text.Segment;
import dev.jumble.text.Symbols;

/**
 * The frame of the backward scans: read a window from its end, and jump past the first letter that it has too often.
 * Sublinear on large alphabets, and quadratic on repetitive text.
 */
abstract class BackwardMatcher implements Matcher {
    final Symbols symbols;
    final CodePlaces slots;
    final int length;
    private final Meter meter;
    private final Cleared cleared = new Cleared();

    BackwardMatcher(Segment segment, CodeCounts items, Meter meter) {
        this.meter = meter;
        symbols = segment.symbols();
        slots = items.slots();
        length = items.length();
    }

    /** Reads on leftwards from {@code at} to {@code stop}, and returns where the window overflows, or one before the stop. */
    abstract int read(int at, int stop);

    /** Makes ready for the next window, after the symbols of a range were read without overflow. */
    abstract void forget(int from, int to);

    /** Whether a window that has just been read whole is a match. */
    boolean confirms(int start) {
        return true;
    }

    @Override
    public final void find(int from, int to, Hits hits) {
        for (int start = cleared.after(from); start < to; ) {
            int overflow = overflow(start);
            if (overflow < start && confirms(start)) {
                hits.add(start, 0);
            }
            forget(overflow + 1, start + length);
            start = overflow < start ? start + 1 : cleared.pass(start, overflow + 1);
        }
    }

    @Override
    public final int firstCandidate(int from) {
        return cleared.after(from);
    }

    /** A window may be longer than the deadline allows, so it is read in metered pieces. */
    private int overflow(int start) {
        for (int at = start + length - 1; ; ) {
            int stop = Math.max(start, at - Meter.STEPS_BETWEEN_CHECKS);
            int reached = read(at, stop);
            meter.spend(at - reached + 1L);
            if (reached >= stop || stop == start) {
                return reached;
            }
            at = reached;
        }
    }
}
