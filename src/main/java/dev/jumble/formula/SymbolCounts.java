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
            boolean fit = pack(digits, starts, ends, first, end, packed);
            countsByCode.forEach((code, column) -> {
                int digit = digits.planes().digit(code);
                if (digit < 0) {
                    Arrays.fill(column, first, end, 0);
                } else {
                    unpack(packed, digit, first, end, column);
                }
            });
            spend((long) segment.countingSteps() * (end - first));
            if (fit && digits.planes().rare().count() == 0) {
                return;
            }
        }
        for (int row = nextUnpacked(starts, ends, first, end);
                row < end;
                row = nextUnpacked(starts, ends, row + 1, end)) {
            moveTo(starts[row], ends[row]);
            for (Map.Entry<Integer, int[]> column : countsByCode.entrySet()) {
                column.getValue()[row] = counts[column.getKey()];
            }
        }
    }

    /** Gives each digit 16 bits, and returns whether all windows are so short that those suffice. */
    private static boolean pack(DigitCounts digits, int[] starts, int[] ends, int first, int end, long[] packed) {
        int lengths = 0;
        for (int row = first; row < end; row++) {
            int length = ends[row] - starts[row];
            long fields = digits.between(starts[row], ends[row]);
            long ones = field(fields, 1);
            long twos = field(fields, 2);
            long threes = field(fields, 3);
            packed[row] = (length - ones - twos - threes) | (ones << 16) | (twos << 32) | (threes << 48);
            lengths |= length;
        }
        return lengths <= Character.MAX_VALUE;
    }

    private static void unpack(long[] packed, int digit, int first, int end, int[] column) {
        for (int row = first; row < end; row++) {
            column[row] = (char) (packed[row] >>> (Character.SIZE * digit));
        }
    }

    /** The next row whose counts the planes do not give. */
    private int nextUnpacked(int[] starts, int[] ends, int first, int end) {
        DigitCounts digits = segment.digits();
        int row = first;
        while (digits != null
                && row < end
                && ends[row] - starts[row] <= Character.MAX_VALUE
                && !digits.hasRareLetter(starts[row], ends[row])) {
            row++;
        }
        return row;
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
