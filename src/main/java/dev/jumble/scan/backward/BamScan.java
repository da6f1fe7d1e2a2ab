package dev.jumble.scan.backward;

import dev.jumble.limits.Meter;
import dev.jumble.query.Tolerance;
import dev.jumble.scan.CodeCounts;
import dev.jumble.scan.SymbolWindow;
import dev.jumble.scan.WindowTest;
import dev.jumble.text.Segment;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The bit-parallel abelian matcher (Cantone and Faro, Figure 3): all of the automaton's counters in one long. When they
 * need more than 64 bits, letters share counters, and each window that passes is verified.
 */
public final class BamScan extends BackwardMatcher {
    /** What each letter, at its slot plus one, adds. Letters that the pattern lacks share bit 0, which overflows at once. */
    private final long[] steps;

    private final long initial;
    private final long overflowBits;
    private final @Nullable WindowTest verification;
    private long state;

    public BamScan(Segment segment, CodeCounts items, Meter meter) {
        super(segment, items, meter);
        int counters = Math.min(items.size(), Long.SIZE / 2);
        while (bits(totals(items, counters)) > Long.SIZE) {
            counters--;
        }
        int[] totals = totals(items, counters);
        steps = new long[items.size() + 1];
        steps[0] = 1;
        long start = 0;
        long tops = 1;
        for (int counter = 0, shift = 1; counter < counters; shift += width(totals[counter++])) {
            long top = 1L << (width(totals[counter]) - 1);
            start |= (top - totals[counter] - 1) << shift;
            tops |= top << shift;
            for (int item = counter; item < items.size(); item += counters) {
                steps[item + 1] = 1L << shift;
            }
        }
        initial = start;
        state = start;
        overflowBits = tops;
        verification = counters == items.size() ? null : new SymbolWindow(segment, items, Tolerance.EXACT, meter);
    }

    private static int[] totals(CodeCounts items, int counters) {
        int[] totals = new int[counters];
        for (int item = 0; item < items.size(); item++) {
            totals[item % counters] += items.count(item);
        }
        return totals;
    }

    private static int bits(int[] totals) {
        return 1 + Arrays.stream(totals).map(BamScan::width).sum();
    }

    /** The bits of the count itself and one to overflow into. The paper's ceil(log count) is one short at powers of two. */
    private static int width(int count) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(count) + 1;
    }

    @Override
    int read(int at, int stop) {
        long counters = state;
        for (; at >= stop; at--) {
            counters += steps[slots.of(symbols.get(at)) + 1];
            if ((counters & overflowBits) != 0) {
                break;
            }
        }
        state = counters;
        return at;
    }

    @Override
    void forget(int from, int to) {
        state = initial;
    }

    @Override
    boolean confirms(int start) {
        return verification == null || verification.distanceAt(start) == 0;
    }
}
