package dev.jumble.ingest;

import dev.jumble.limits.Refusal;

/** Makes the refusals of files that cannot be read. */
public final class Unreadable {
    private Unreadable() {}

    public static Refusal file(String detail) {
        return new Refusal(Refusal.Code.UNREADABLE_TEXT, detail);
    }

    /** A fault at a line; {@code fault} goes on from "In line 7, ". */
    public static Refusal line(long number, String fault) {
        return file("In line " + number + ", " + fault);
    }
}
