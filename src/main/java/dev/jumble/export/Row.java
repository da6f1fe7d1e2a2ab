package dev.jumble.export;

import dev.jumble.formula.ValueBlock;
import java.util.Collections;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** A match, a region or a profile's window, as a writer reads it. */
public interface Row {
    String record();

    long start();

    long end();

    /** A string, a number or counts by name, for a column other than those three; null if the row has nothing for it. */
    default @Nullable Object cell(Column column) {
        return null;
    }

    /** The block that holds its values, or null if none was asked for. */
    @Nullable
    ValueBlock values();

    /** Its row in that block. */
    default int line() {
        return 0;
    }

    /** What tells it from the rows of other queries or texts, if there are any. */
    default @Nullable String label() {
        return null;
    }

    /** Its symbols as its strand reads them, in pieces. */
    default Iterator<String> symbols() {
        return Collections.emptyIterator();
    }

    /** Where its record ends, which on a circle may be before it does. */
    default long recordEnd() {
        return end();
    }
}
