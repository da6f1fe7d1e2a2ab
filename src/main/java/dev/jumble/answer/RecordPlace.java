package dev.jumble.answer;

import dev.jumble.text.Records;

/** Follows positions of the whole text into their records. A record's name is made once for all that lie in it. */
final class RecordPlace {
    private final Records records;
    private int record = -1;
    private String name = "";

    RecordPlace(Records records) {
        this.records = records;
    }

    /** Moves to the record that holds a position, and returns its offset. */
    long enter(long position, Output output) {
        boolean inside = record >= 0 && position >= records.offset(record) && position < records.offset(record + 1);
        if (!inside) {
            record = records.at(position);
            name = output.addName(records.name(record));
        }
        return records.offset(record);
    }

    String name() {
        return name;
    }

    int length() {
        return records.length(record);
    }
}
