package dev.jumble.export;

/** The columns that a table may have, in their order. The values come after them. */
public enum Column {
    QUERY("query"),
    TEXT_ID("textId"),
    RECORD("record"),
    START("start"),
    END("end"),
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

    String heading() {
        return heading;
    }
}
