package dev.jumble.text;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Refusal;
import dev.jumble.text.build.TextAssembly;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * A region of a text as a search reads it when symbols are ignored or records are circles, and the way back to the text's own
 * positions. A derived text has the same vocabulary, so every engine works on it unchanged.
 *
 * <p>A circle is unrolled: one symbol from its end, the record, and then a seam from its start. Only the record's own symbols
 * start windows. The two around them show an enzyme both neighbours of every cut.
 */
public final class Derivation {
    private final Text text;
    private final BitSet ignored;
    private final KeptSymbols kept;
    private final int firstRecord;
    private final int lead;

    /** For each record, how many kept symbols come before it. */
    private final long[] keptBefore;

    private final Records records;

    /**
     * Lays the derived records out, and copies nothing yet.
     *
     * @param seam the longest window if the records are circles, and otherwise 0
     */
    public Derivation(Text text, Region region, BitSet ignoredCodes, int seam, Meter meter, Allowance memory) {
        Records own = text.records();
        this.text = text;
        ignored = ignoredCodes;
        kept = new KeptSymbols(text, region, ignored, meter, memory);
        firstRecord = own.at(region.from());
        lead = Math.min(1, seam);
        int count = own.at(Math.max(region.from(), region.to() - 1)) - firstRecord + 1;
        keptBefore = memory.longs(count + 1);
        Arrays.setAll(keptBefore, record -> kept.before(own.offset(firstRecord + record)));
        long[] offsets = memory.longs(count + 1);
        for (int record = 0; record < count; record++) {
            long length =
                    ownLength(record) == 0 ? 0 : (long) lead + ownLength(record) + Math.min(seam, ownLength(record));
            if (length > Segment.MAX_LENGTH) {
                throw Refusal.tooLarge("With its seam, the record " + Refusal.quote(own.name(firstRecord + record))
                        + " has over " + Segment.MAX_LENGTH + " symbols. Leave circular out.");
            }
            offsets[record + 1] = offsets[record] + length;
        }
        records = new Records(new StringPool(), new StringPool(), offsets);
    }

    public boolean isEmpty() {
        return records.offset(records.count()) == 0;
    }

    /** How many symbols come before the first that may start a window, in a record that has any. */
    public int lead() {
        return lead;
    }

    /** The length of a derived record without its lead and its seam. */
    public int ownLength(int record) {
        return (int) (keptBefore[record + 1] - keptBefore[record]);
    }

    /** Makes the derived text, in which each code is replaced as a function says. It must not be empty. */
    public Text derive(IntUnaryOperator replacement, Meter meter, Allowance memory) {
        int letters = text.vocabulary().size();
        memory.require(TextAssembly.segmentBytes(records.offset(records.count()), letters, text.alphabet()));
        int[] replaced = memory.ints(letters);
        Arrays.setAll(replaced, code -> ignored.get(code) ? -1 : replacement.applyAsInt(code));
        long[] counts = memory.longs(letters);
        for (int code = 0; code < letters; code++) {
            if (replaced[code] >= 0) {
                counts[replaced[code]] += text.count(code);
            }
        }
        List<SegmentRecords> parts = SegmentRecords.divide(records, Segment.USUAL_LENGTH);
        List<Symbols> codes = new ArrayList<>();
        for (SegmentRecords part : parts) {
            Symbols symbols = new Symbols(part.start(part.count()), letters, memory);
            for (int record = 0; record < part.count(); record++) {
                if (part.length(record) > 0) {
                    copy(part.first() + record, replaced, symbols, part.start(record), part.start(record + 1), meter);
                }
            }
            codes.add(symbols);
        }
        return new TextAssembly(text.provenance(), text.vocabulary(), records, counts)
                .assemblePassing(parts, codes, meter, memory);
    }

    private void copy(int record, int[] replaced, Symbols target, int from, int to, Meter meter) {
        long first = kept.position(keptBefore[record]);
        Segment source = text.segmentAt(first);
        Symbols symbols = source.symbols();
        int length = ownLength(record);
        int end = from + lead + length;
        for (int read = (int) (first - source.offset()), written = from + lead; written < end; ) {
            int began = read;
            for (int pause = read + Math.min(Meter.STEPS_BETWEEN_CHECKS, end - written); read < pause; read++) {
                int code = replaced[symbols.get(read)];
                if (code >= 0) {
                    target.set(written++, code);
                }
            }
            meter.spend(read - began);
        }
        for (int at = end; at < to; at++) {
            target.set(at, target.get(at - length));
        }
        if (lead > 0) {
            target.set(from, target.get(end - 1));
        }
    }

    /** The first start of the text's own that is not before a position of the derived text. */
    public long originalStart(long position) {
        int record = records.at(position);
        return kept.position(keptBefore[record]
                + Math.max(0, Math.min(ownLength(record), position - records.offset(record) - lead)));
    }

    /** Where a window of the derived text ends in the text. On a circle, that may be past its record's end. */
    public long originalEnd(long start, long end) {
        int record = records.at(start);
        long last = end - 1 - records.offset(record) - lead;
        boolean wraps = last >= ownLength(record);
        return kept.position(keptBefore[record] + last - (wraps ? ownLength(record) : 0))
                + 1
                + (wraps ? text.records().length(firstRecord + record) : 0);
    }

    /** The first position of the derived text whose start is not before a position of the text. */
    public long derivedStart(long position) {
        int record = Math.max(0, Math.min(records.count() - 1, text.records().at(position) - firstRecord));
        long before = kept.before(position) - keptBefore[record];
        return before >= ownLength(record) ? records.offset(record + 1) : records.offset(record) + lead + before;
    }

    /** So many symbols of a record from a position on, going round it as often as need be, as a text of one record. */
    public static Text unrolled(Text text, long from, int length, Meter meter, Allowance memory) {
        Segment segment = text.segmentAt(from);
        int record = segment.records().at((int) (from - segment.offset()));
        int start = segment.records().start(record);
        Symbols symbols = new Symbols(length, text.vocabulary().size(), memory);
        long[] counts = memory.longs(text.vocabulary().size());
        for (int i = 0; i < length; i++) {
            symbols.set(
                    i,
                    segment.symbols()
                            .get(start
                                    + (int) ((from - segment.offset() - start + i)
                                            % segment.records().length(record))));
            counts[symbols.get(i)]++;
            meter.spend(1);
        }
        Records one = new Records(new StringPool(), new StringPool(), new long[] {0, length});
        return new TextAssembly(text.provenance(), text.vocabulary(), one, counts)
                .assemblePassing(SegmentRecords.divide(one, length), List.of(symbols), meter, memory);
    }
}
