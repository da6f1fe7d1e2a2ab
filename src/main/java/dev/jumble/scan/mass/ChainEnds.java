package dev.jumble.scan.mass;

import dev.jumble.query.mass.Chain;
import dev.jumble.text.Segment;
import dev.jumble.text.SegmentRecords;
import dev.jumble.text.Symbols;
import dev.jumble.text.Vocabulary;

/** Where the chains of one segment begin and end. For one thread. */
final class ChainEnds {
    /** The codes of a stop and of a methionine that may be lost, where those count. */
    final int stop;

    final int methionine;

    /** The bounds of the record that was entered last. */
    int recordStart;

    int recordEnd;

    private final SegmentRecords records;
    private final Symbols symbols;
    private int record;

    ChainEnds(Chain chain, Segment segment, Vocabulary vocabulary) {
        records = segment.records();
        symbols = segment.symbols();
        stop = chain.stops() ? vocabulary.code(Chain.STOP) : Vocabulary.ABSENT;
        methionine = chain.clips() ? vocabulary.code('M') : Vocabulary.ABSENT;
    }

    void enter(int start) {
        if (start < recordStart || start >= recordEnd) {
            record = records.at(start, start < recordStart ? 0 : record);
            recordStart = records.start(record);
            recordEnd = records.start(record + 1);
        }
    }

    boolean begins(int start) {
        enter(start);
        return isFirst(start) || isClipped(start);
    }

    /** Whether a chain begins here once it has lost its first letter. */
    boolean isClipped(int start) {
        enter(start);
        return start > recordStart && symbols.get(start - 1) == methionine && isFirst(start - 1);
    }

    private boolean isFirst(int position) {
        return position == recordStart || symbols.get(position - 1) == stop;
    }

    boolean ends(int start, int end) {
        enter(start);
        return end >= recordEnd || symbols.get(end) == stop;
    }
}
