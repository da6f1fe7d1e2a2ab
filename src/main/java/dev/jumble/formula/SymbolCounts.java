package dev.jumble.formula;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.text.DigitCounts;
import dev.jumble.text.Segment;
import java.util.Arrays;
import java.util.Map;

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

    /**
     * Writes the counts of some codes in a range of a block's windows. Bit planes give those of all windows without a rare letter.
     *
     * @param packed room for a number in each row
     */
    void tabulate(int[] starts, int[] ends, int first, int end, Map<Integer, int[]> countsByCode, long[] packed) {
        DigitCounts digits = segment.digits();
        if (digits != null) {
            for (int row = first; row < end; row++) {
                packed[row] = digits.between(starts[row], ends[row]);
            }
            countsByCode.forEach(
                    (code, column) -> unpack(packed, digits.planes().digit(code), starts, ends, first, end, column));
            spend((long) segment.countingSteps() * (end - first));
        }
        for (int row = first; row < end; row++) {
            if (digits == null
                    || ends[row] - starts[row] > DigitCounts.MAX_LENGTH
                    || digits.hasRareLetter(starts[row], ends[row])) {
                moveTo(starts[row], ends[row]);
                for (Map.Entry<Integer, int[]> column : countsByCode.entrySet()) {
                    column.getValue()[row] = counts[column.getKey()];
                }
            }
        }
    }

    private static void unpack(long[] packed, int digit, int[] starts, int[] ends, int first, int end, int[] column) {
        for (int row = first; row < end; row++) {
            column[row] = digit < 0
                    ? 0
                    : digit > 0
                            ? field(packed[row], digit)
                            : ends[row]
                                    - starts[row]
                                    - field(packed[row], 1)
                                    - field(packed[row], 2)
                                    - field(packed[row], 3);
        }
    }

    private static int field(long packed, int digit) {
        return (int) (packed >>> (DigitCounts.FIELD_BITS * (digit - 1))) & DigitCounts.MAX_LENGTH;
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
