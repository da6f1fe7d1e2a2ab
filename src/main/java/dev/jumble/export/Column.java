package dev.jumble.export;

import java.util.Set;

/** The columns that a table may have, in their order. The values come after them. */
public enum Column {
    QUERY("query"),
    TEXT_ID("textId"),
    PEAK("peak"),
    CHARGE("charge"),
    RECORD("record"),
    START("start"),
    END("end"),
    NAME("name"),
    DISTANCE("distance"),
    STRAND("strand"),
    WINDOWS("windows"),
    TEXT("text"),
    MASS("mass"),
    MASS_ERROR("massError"),
    MODIFICATIONS("modifications");

    private final String heading;

    Column(String heading) {
        this.heading = heading;
    }

    /** Those of a table that come before the record, the start and the end, which every table has. */
    static Column[] beforePlace(Set<Column> columns) {
        return columns.stream()
                .filter(column -> column.compareTo(RECORD) < 0)
                .sorted()
                .toArray(Column[]::new);
    }

    static Column[] afterPlace(Set<Column> columns) {
        return columns.stream()
                .filter(column -> column.compareTo(END) > 0)
                .sorted()
                .toArray(Column[]::new);
    }

    String heading() {
        return heading;
    }
}
