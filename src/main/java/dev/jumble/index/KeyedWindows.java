package dev.jumble.index;

import dev.jumble.text.Records;
import dev.jumble.text.Symbols;
import dev.jumble.text.Text;

/** Walks the windows of one length that lie within records, left to right, rolling each one's key. */
final class KeyedWindows {
    private final Records records;
    private final Symbols symbols;
    private final VectorKeys keys;
    private final int length;
    private int record = -1;
    private int position;
    private int lastPosition;

    private long key;

    /** Windows of length 0 stand at every symbol. */
    KeyedWindows(Text text, VectorKeys keys, int length) {
        this.records = text.records();
        this.symbols = text.segments().get(0).symbols();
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
        position = (int) records.offset(record);
        lastPosition = (int) records.offset(record + 1) - Math.max(1, length);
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
