package dev.jumble.query;

import dev.jumble.formula.Condition;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How matches are joined into regions.
 *
 * @param gap the most symbols between two matches that are joined; -1 joins only those that overlap
 * @param trim if it has letters, each region is cut back to its first and last of them
 * @param minLength shorter regions are dropped
 * @param having if not null, so are those that do not meet it
 */
public record Merge(
        int gap, IntList trim, int minLength, @Nullable Condition having) {
    public static final Merge OVERLAPPING = new Merge(-1, IntList.of(), 0, null);

    /** A cursor holds it, and the hashes of enum constants differ from one process to the next. */
    @Override
    public int hashCode() {
        return Objects.hash(gap, trim, minLength, String.valueOf(having));
    }
}
