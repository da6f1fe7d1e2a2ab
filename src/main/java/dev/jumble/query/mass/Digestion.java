package dev.jumble.query.mass;

import dev.jumble.text.Alphabet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Which windows an enzyme leaves. Both ends, or if it is {@code semi} at least one, are a cut site or a record's end.
 *
 * @param missed the most sites strictly inside
 * @param stops whether a {@link #STOP} ends a chain, and the next begins after it. It then has no weight, so it is in no window.
 * @param circular whether a record's ends are a cut site only if the enzyme cuts between its last letter and its first
 * @param reversedIn the alphabet, if it is the reverse complement that is cut
 */
public record Digestion(
        Enzyme enzyme,
        int missed,
        boolean semi,
        boolean stops,
        boolean circular,
        @Nullable Alphabet reversedIn) {
    public static final int STOP = '*';

    /** For two letters of the forward strand. */
    public boolean cutsBetween(int left, int right) {
        if (stops && (left == STOP || right == STOP)) {
            return true;
        }
        return reversedIn == null
                ? enzyme.cutsBetween(left, right)
                : enzyme.cutsBetween(reversedIn.complement(right), reversedIn.complement(left));
    }

    public Digestion reverseComplement(Alphabet alphabet) {
        return new Digestion(enzyme, missed, semi, stops, circular, reversedIn == null ? alphabet : null);
    }

    /** A cursor holds it, and the hashes of enum constants differ from one process to the next. */
    @Override
    public int hashCode() {
        return Objects.hash(enzyme.name(), missed, semi, stops, circular, reversedIn == null);
    }
}
