package dev.jumble.scan.mass;

import dev.jumble.limits.Allowance;
import dev.jumble.query.Extent;
import dev.jumble.text.Segment;
import dev.jumble.text.SegmentRecords;
import dev.jumble.text.Symbols;

/** Some starts of one record, with the codes of all their windows. On a circle those go on round the origin. For one thread. */
final class Stretch {
    private static final int FEWEST_STARTS = 2048;

    final Extent extent;
    /** The stretch's codes from index 1 on, between those of its two neighbours, as if its record were a circle. */
    final byte[] codes;

    /** Where it begins in the segment, and the bounds of its record. */
    int first;

    int recordStart;
    int recordEnd;
    /** How many symbols it has, how many of them start windows, and the longest of those. */
    int size;

    int starts;
    int longest;

    private final Symbols symbols;
    private final int reach;

    /** For windows of at most {@code reach} symbols. */
    Stretch(Segment segment, Extent extent, int reach, Allowance memory) {
        this.extent = extent;
        this.reach = reach;
        symbols = segment.symbols();
        // With as many starts as a window is long, no symbol is read more than twice.
        codes = memory.bytes(Math.max(FEWEST_STARTS, reach) + reach + 2);
    }

    /** Reads for the first of a range of starts in a record. On a line, its windows end by a bound. */
    void read(SegmentRecords records, int record, int from, int to, int bound) {
        first = from;
        recordStart = records.start(record);
        recordEnd = records.start(record + 1);
        int length = recordEnd - recordStart;
        longest = Math.min(reach, length);
        starts = Math.min(Math.max(FEWEST_STARTS, reach), Math.min(to, recordEnd) - from);
        size = switch (extent) {
            case ANY -> Math.min(starts + longest, Math.min(bound, recordEnd) - from);
            case CIRCULAR -> starts + longest;
            case WHOLE -> from == recordStart && length <= reach && recordEnd <= bound ? length : 0;
        };
        starts = extent == Extent.WHOLE ? Math.min(to, recordEnd) - from : starts;
        for (int filled = 0, at = (from > recordStart ? from : recordEnd) - 1; size > 0 && filled < size + 2; ) {
            int piece = Math.min(size + 2 - filled, recordEnd - at);
            symbols.read(at, at + piece, codes, filled);
            filled += piece;
            at = recordStart;
        }
    }
}
