package dev.jumble.index.jumbled;

import dev.jumble.text.Segment;
import dev.jumble.text.SegmentRecords;
import dev.jumble.text.Symbols;

/** Walks the windows of one length that lie within records, left to right, rolling each one's key. */
final class KeyedWindows {
    private final SegmentRecords records;
    private final Symbols symbols;
    private final VectorKeys keys;
    private final int length;
    private int record = -1;
    private int position;
    private int lastPosition;

    private long key;

    /** Windows of length 0 stand at every symbol. */
    KeyedWindows(Segment segment, VectorKeys keys, int length) {
        this.records = segment.records();
        this.symbols = segment.symbols();
        this.keys = keys;
        this.length = length;
    }

    boolean next() {
        if (position == lastPosition) {
            return nextRecord();
        }
        key += keys.weight(symbols.get(position + length)) - keys.weight(symbols.get(position));
        position++;
        return true;
    }

    private boolean nextRecord() {
        do {
            if (++record >= records.count()) {
                return false;
            }
        } while (records.length(record) < Math.max(1, length));
        position = records.start(record);
        lastPosition = records.start(record + 1) - Math.max(1, length);
        key = 0;
        for (int i = position; i < position + length; i++) {
            key += keys.weight(symbols.get(i));
        }
        return true;
    }

    int position() {
        return position;
    }

    long key() {
        return key;
    }
}
