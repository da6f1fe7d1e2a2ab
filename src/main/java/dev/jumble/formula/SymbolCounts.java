package dev.jumble.formula;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.text.Segment;
import java.util.Arrays;

/** The Parikh vector of a window. A far window comes from the segment's sampled counts, in time independent of its length. */
final class SymbolCounts extends SlidingCount {
    private final Segment segment;
    private final int[] counts;

    SymbolCounts(Segment segment, int letters, Meter meter, Allowance memory) {
        super(segment.symbols(), 1, meter);
        this.segment = segment;
        counts = memory.ints(letters);
    }

    /** For codes that the text has. */
    int total(int[] codes) {
        int total = 0;
        for (int code : codes) {
            total += counts[code];
        }
        return total;
    }

    int present(int[] codes) {
        int present = 0;
        for (int code : codes) {
            present += Math.min(1, counts[code]);
        }
        return present;
    }

    @Override
    void count(int first, int end, int change) {
        for (int at = first; at < end; at++) {
            counts[symbols.get(at)] += change;
        }
    }

    @Override
    boolean recount(int first, int end, long steps) {
        int own = counts.length + Math.min(end - first, segment.countingSteps());
        if (own < steps) {
            Arrays.fill(counts, 0);
            segment.addCounts(first, end, counts);
            spend(own);
        }
        return own < steps;
    }
}
