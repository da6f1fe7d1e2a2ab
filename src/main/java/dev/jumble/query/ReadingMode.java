package dev.jumble.query;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Objects;

/**
 * How the text and the pattern are read.
 *
 * @param ignored letters that are passed over
 * @param equated groups of letters that count as one; no letter is in two
 */
public record ReadingMode(IntList ignored, List<IntList> equated, Extent extent) {
    public static final ReadingMode PLAIN = new ReadingMode(IntList.of(), List.of(), Extent.ANY);

    /** Whether a search must read a text that is derived from the stored one. */
    public boolean derives() {
        return changesLetters() || extent == Extent.CIRCULAR;
    }

    /** Whether what is read may have fewer letters than the stored text. */
    public boolean changesLetters() {
        return !ignored.isEmpty() || !equated.isEmpty();
    }

    /** A hash that is the same in every process. */
    int fingerprint() {
        return Objects.hash(ignored, equated, extent.name());
    }
}
