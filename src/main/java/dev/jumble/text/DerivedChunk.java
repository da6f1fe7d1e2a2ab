package dev.jumble.text;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Refusal;
import dev.jumble.limits.Scratch;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A short stretch of a {@link Derivation}, as a segment for each strand, and the way back to the stored text's positions.
 *
 * <p>Each record of the segments is a piece of a stored record: the kept symbols that start windows in this chunk, and then a tail of
 * the next ones, which on a circle goes on round the origin. A piece of a circle also has a lead, the symbol before its first. So an
 * enzyme sees both neighbours of every cut, and no window touches the edge of a piece.
 */
public final class DerivedChunk {
    private final Derivation derivation;
    private final Segment source;
    private final long from;
    private final long to;
    private final int lead;
    private final Scratch memory;
    private final List<Segment> segments;
    private final long bytes;

    /** For each piece, where it begins, its first run, how many of its symbols start windows, and its tail's length. */
    private long[] offsets = {};

    private int[] firstRuns = {};
    private int[] starts = {};
    private int[] tails = {};
    private int pieces;

    /** For each run of kept symbols, where it begins here and in the stored text. Past the origin, positions go on rising. */
    private int[] runStarts = {};

    private long[] runOrigins = {};
    private int runs;
    private int length;

    /** Takes about {@code size} starts from a position on, within one stored segment. */
    public DerivedChunk(Derivation derivation, long from, int size, Meter meter, Allowance allowance) {
        this.derivation = derivation;
        this.from = from;
        lead = derivation.lead();
        memory = new Scratch(allowance);
        source = derivation.text().segmentAt(from);
        SegmentRecords records = source.records();
        int first = (int) Math.max(0, derivation.region().from() - source.offset());
        int last = (int) Math.min(source.length(), derivation.region().to() - source.offset());
        KeptSymbols kept = new KeptSymbols(
                source, derivation.ignored(), derivation.text().vocabulary().size(), meter);
        int at = kept.next((int) (from - source.offset()), last);
        for (int record = 0, taken = 0; at < last && taken < size; at = taken < size ? kept.next(at, last) : at) {
            record = records.at(at, record);
            // With at least twice as many starts as its tail is long, a piece reads few symbols twice.
            at = addPiece(
                    kept,
                    Math.max(first, records.start(record)),
                    at,
                    Math.min(last, records.start(record + 1)),
                    Math.max(size - taken, 2L * derivation.reach()));
            taken += starts[pieces - 1];
        }
        to = source.offset() + at;
        segments = pieces == 0 ? List.of() : build(meter);
        bytes = memory.held();
    }

    /** Takes up to so many starts from {@code at} on, of a record with these bounds, and returns where it stopped. */
    private int addPiece(KeptSymbols kept, int first, int at, int end, long wanted) {
        if (pieces + 1 >= offsets.length) {
            offsets = memory.resized(offsets, 2 * pieces + 4);
            firstRuns = memory.resized(firstRuns, offsets.length);
            starts = memory.resized(starts, offsets.length);
            tails = memory.resized(tails, offsets.length);
        }
        length += lead;
        int body = length;
        int stop = addRuns(kept, at, end, wanted, 0);
        int tail = length;
        addRuns(kept, stop, end, derivation.reach(), 0);
        if (derivation.circular()) {
            addRuns(kept, first, stop, derivation.reach() - (length - tail), end - first);
        }
        starts[pieces] = tail - body;
        tails[pieces++] = length - tail;
        offsets[pieces] = length;
        firstRuns[pieces] = runs;
        return stop;
    }

    private int addRuns(KeptSymbols kept, int at, int end, long wanted, int shift) {
        while (wanted > 0 && (at = kept.next(at, end)) < end) {
            int stop = kept.runEnd(at, (int) Math.min(end, at + wanted));
            if (stop - at > Segment.MAX_LENGTH - length) {
                Records all = derivation.text().records();
                throw Refusal.tooLarge(
                        "With its seam, the record " + Refusal.quote(all.name(all.at(source.offset() + at)))
                                + " has over " + Segment.MAX_LENGTH + " symbols. Leave circular out.");
            }
            if (runs + 1 >= runStarts.length) {
                runStarts = memory.resized(runStarts, 2 * runs + 8);
                runOrigins = memory.resized(runOrigins, runStarts.length);
            }
            runStarts[runs] = length;
            runOrigins[runs++] = source.offset() + at + shift;
            length += stop - at;
            runStarts[runs] = length;
            wanted -= stop - at;
            at = stop;
        }
        return at;
    }

    private List<Segment> build(Meter meter) {
        offsets = memory.resized(offsets, pieces + 1);
        SegmentRecords records = SegmentRecords.divide(
                        new Records(new StringPool(), new StringPool(), offsets), Segment.MAX_LENGTH)
                .get(0);
        List<Segment> built = new ArrayList<>();
        for (Int2IntMap replaced : derivation.replacements()) {
            int twin = derivation.replacements().indexOf(replaced);
            built.add(twin < built.size() ? built.get(twin) : build(records, replaced, meter));
        }
        return built;
    }

    private Segment build(SegmentRecords records, Int2IntMap replaced, Meter meter) {
        SegmentCopy copy =
                new SegmentCopy(derivation.text(), derivation.ignored(), replaced, source, length, meter, memory);
        for (int piece = 0, record = 0; piece < pieces; piece++) {
            int first = (int) (runOrigins[firstRuns[piece]] - source.offset());
            record = source.records().at(first, record);
            int start = source.records().start(record);
            int end = source.records().start(record + 1);
            if (lead > 0) {
                copy.append((first > start ? first : end) - 1, 1);
            }
            for (int run = firstRuns[piece]; run < firstRuns[piece + 1]; run++) {
                long origin = runOrigins[run] - source.offset();
                copy.append(
                        (int) (origin < end ? origin : origin - (end - start)),
                        (int) Math.min(runStarts[run + 1], offsets[piece + 1]) - runStarts[run]);
            }
        }
        return copy.build(records);
    }

    /** The first stored position whose windows it holds. */
    public long from() {
        return from;
    }

    /** One past the last. */
    public long to() {
        return to;
    }

    /** One for each strand, all with the same records; none if the stretch has no kept symbol. */
    public List<Segment> segments() {
        return segments;
    }

    public long bytes() {
        return bytes;
    }

    /** Where the windows of a piece begin to start. */
    public int firstStart(int piece) {
        return (int) offsets[piece] + lead;
    }

    /** How many symbols of a piece start windows in this chunk. */
    public int starts(int piece) {
        return starts[piece];
    }

    /** How many kept symbols a piece's record has, or a number that no window is above. A line counts from the piece on. */
    public int ownLength(int piece) {
        return derivation.circular() ? tails[piece] : starts[piece] + tails[piece];
    }

    /** Whether a kept symbol of its first piece's record comes before the chunk. */
    public boolean continuesRecord(Allowance scratch) {
        Records all = derivation.text().records();
        long start = all.offset(all.at(runOrigins[0]));
        return start < from && derivation.keepsAny(new Region(start, from), scratch);
    }

    /** The first start of the stored text that is not before a position of the chunk. */
    public long storedStart(int position) {
        int piece = atMost(offsets, 0, pieces, position);
        if (position >= firstStart(piece) + starts[piece]) {
            return piece + 1 < pieces ? runOrigins[firstRuns[piece + 1]] : to;
        }
        return stored(Math.max(position, firstStart(piece)));
    }

    /** Where a symbol of a window lies in the stored text. On a circle, that may be past its record's end. */
    public long stored(int position) {
        int found = Arrays.binarySearch(runStarts, 0, runs, position);
        int run = found >= 0 ? found : ~found - 1;
        return runOrigins[run] + position - runStarts[run];
    }

    /** The position of the chunk that divides the starts before a stored position from the others. */
    public int derivedStart(long position) {
        int piece = -1;
        for (int step = Integer.highestOneBit(pieces); step > 0; step /= 2) {
            piece += piece + step < pieces && runOrigins[firstRuns[piece + step]] <= position ? step : 0;
        }
        if (piece < 0) {
            return 0;
        }
        int run = atMost(runOrigins, firstRuns[piece], firstRuns[piece + 1], position);
        int bound = Math.min(runStarts[run + 1], firstStart(piece) + starts[piece]);
        return (int) Math.min(bound, runStarts[run] + Math.min(length, position - runOrigins[run]));
    }

    /** How many of its symbols lie before a stored position. Not for a circle. */
    public int derivedEnd(long position) {
        int run = atMost(runOrigins, 0, runs, position);
        return run < 0 ? 0 : (int) Math.min(runStarts[run + 1], runStarts[run] + position - runOrigins[run]);
    }

    private static int atMost(long[] values, int first, int end, long value) {
        int found = Arrays.binarySearch(values, first, end, value);
        return found >= 0 ? found : ~found - 1;
    }
}
