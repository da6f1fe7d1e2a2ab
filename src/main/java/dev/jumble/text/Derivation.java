package dev.jumble.text;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntMaps;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A region of a text as a search reads it when symbols are ignored or equated, or records are circles. It is made a
 * {@link DerivedChunk} at a time. A chunk has the text's own vocabulary, so every engine works on it unchanged.
 *
 * @param region all of the text, or a part of one record
 * @param ignored codes that are left out
 * @param replacements for each strand, the letters that stand for others
 * @param reach no window is longer
 */
public record Derivation(
        Text text, Region region, BitSet ignored, List<Int2IntMap> replacements, boolean circular, int reach) {
    /** How many symbols come before the first start of each piece. Only an enzyme needs one, and it ignores nothing. */
    int lead() {
        return circular && ignored.isEmpty() ? 1 : 0;
    }

    /** Whether all of the text, or a part of one record, has a symbol that is not ignored. */
    public boolean keepsAny(Region part, Allowance memory) {
        if (part.length() == 0 || ignored.isEmpty()) {
            return part.length() > 0;
        }
        if (part.length() == text.length()) {
            return ignored.stream().mapToLong(text::count).sum() < part.length();
        }
        int[] counts = text.parikhVector(part, memory);
        long left =
                part.length() - ignored.stream().mapToLong(code -> counts[code]).sum();
        memory.free(counts);
        return left > 0;
    }

    /** Whether the region leaves out a symbol of its record that is not ignored. */
    public boolean cutsRecord(Allowance memory) {
        Records records = text.records();
        int record = records.at(region.from());
        long end = records.offset(record + 1);
        return keepsAny(new Region(records.offset(record), region.from()), memory)
                || (region.to() < end && keepsAny(new Region(region.to(), end), memory));
    }

    /** So many symbols of a record from a position on, going round it as often as need be, as a text of one record. */
    public static Text unrolled(Text text, long from, int length, Meter meter, Allowance memory) {
        Segment source = text.segmentAt(from);
        int at = (int) (from - source.offset());
        int record = source.records().at(at);
        SegmentCopy copy = new SegmentCopy(text, new BitSet(), Int2IntMaps.EMPTY_MAP, source, length, meter, memory);
        for (int left = length; left > 0; at = source.records().start(record)) {
            int size = Math.min(left, source.records().start(record + 1) - at);
            copy.append(at, size);
            left -= size;
        }
        Records one = new Records(new StringPool(), new StringPool(), new long[] {0, length});
        Segment segment = copy.build(SegmentRecords.divide(one, length).get(0));
        int[] tally = memory.ints(text.vocabulary().size());
        segment.addCounts(0, length, tally);
        long[] counts = memory.longs(tally.length);
        Arrays.setAll(counts, code -> tally[code]);
        return new Text(text.provenance(), text.vocabulary(), one, List.of(segment), counts, "");
    }
}
