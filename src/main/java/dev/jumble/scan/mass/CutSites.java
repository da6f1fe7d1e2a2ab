package dev.jumble.scan.mass;

import dev.jumble.limits.Meter;
import dev.jumble.query.Extent;
import dev.jumble.query.mass.Digestion;
import dev.jumble.text.Segment;
import dev.jumble.text.SegmentRecords;
import dev.jumble.text.Symbols;
import dev.jumble.text.Vocabulary;

/** Where an enzyme cuts one segment. For one thread. */
final class CutSites {
    private final Digestion digestion;
    private final SegmentRecords records;
    private final Symbols symbols;
    private final int letters;
    private final Meter meter;

    /** 1 where it cuts, by the codes on the left and on the right. */
    private final byte[] cuts;

    private int record;
    private int recordStart;
    private int recordEnd;

    /** For a sequence alphabet. */
    CutSites(Digestion digestion, Segment segment, Vocabulary vocabulary, Meter meter) {
        this.digestion = digestion;
        this.meter = meter;
        records = segment.records();
        symbols = segment.symbols();
        letters = vocabulary.size();
        cuts = new byte[letters * letters];
        for (int pair = 0; pair < cuts.length; pair++) {
            cuts[pair] = (byte)
                    (digestion.cutsBetween(vocabulary.letter(pair / letters), vocabulary.letter(pair % letters))
                            ? 1
                            : 0);
        }
    }

    /** 1 if it cuts just before a position that is inside a record, and otherwise 0. */
    private int before(int position) {
        return between(symbols.get(position - 1), symbols.get(position));
    }

    /** 1 if it cuts between two codes, and otherwise 0. */
    private int between(int left, int right) {
        return cuts[left * letters + right];
    }

    /** Lists the places of a stretch that are cut or end a line, and returns their number. */
    int list(Stretch stretch, int[] borders) {
        boolean isLine = stretch.extent != Extent.CIRCULAR;
        boolean endsLine = isLine && stretch.first + stretch.size == stretch.recordEnd;
        byte[] codes = stretch.codes;
        borders[0] = 0;
        int count = isLine && stretch.first == stretch.recordStart ? 1 : between(codes[0], codes[1]);
        for (int at = 1, last = stretch.size - (endsLine ? 1 : 0); at <= last; at++) {
            borders[count] = at;
            count += between(codes[at], codes[at + 1]);
        }
        borders[count] = stretch.size;
        return count + (endsLine ? 1 : 0);
    }

    /** Whether any window may start here. */
    boolean opens(int start) {
        return digestion.semi() || isBorder(start);
    }

    /** Whether a window ends its record, as the strand that is cut reads it. */
    boolean endsChain(int start, int end) {
        enter(start);
        return digestion.reversedIn() == null ? end == recordEnd : start == recordStart;
    }

    private void enter(int start) {
        if (start < recordStart || start >= recordEnd) {
            record = records.at(start, start < recordStart ? 0 : record);
            recordStart = records.start(record);
            recordEnd = records.start(record + 1);
        }
    }

    private boolean isBorder(int start) {
        enter(start);
        return (start == recordStart ? atEnds() : before(start)) == 1;
    }

    /** 1 if the ends of the record at hand count as cut, and otherwise 0. */
    private int atEnds() {
        return digestion.circular() ? between(symbols.get(recordEnd - 1), symbols.get(recordStart)) : 1;
    }

    boolean leaves(int start, int end) {
        int borders = (isBorder(start) ? 1 : 0) + (end >= recordEnd ? atEnds() : before(end));
        if (end > recordEnd || borders < (digestion.semi() ? 1 : 2)) {
            return false;
        }
        int inside = 0;
        int at = start + 1;
        while (at < end && inside <= digestion.missed()) {
            inside += before(at++);
        }
        meter.spend(at - start);
        return inside <= digestion.missed();
    }
}
