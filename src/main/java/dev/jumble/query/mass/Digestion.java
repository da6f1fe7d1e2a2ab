package dev.jumble.query.mass;

import dev.jumble.text.Alphabet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Which windows an enzyme leaves. Both ends, or if it is {@code semi} at least one, are a cut site or the end of a {@link Chain}.
 *
 * @param missed the most sites strictly inside
 * @param reversedIn the alphabet, if it is the reverse complement that is cut
 */
public record Digestion(
        Cleavage cleavage,
        int missed,
        boolean semi,
        @Nullable Alphabet reversedIn) {
    /** For two letters of the forward strand. */
    public boolean cutsBetween(int left, int right) {
        return reversedIn == null
                ? cleavage.cutsBetween(left, right)
                : cleavage.cutsBetween(reversedIn.complement(right), reversedIn.complement(left));
    }

    public Digestion reverseComplement(Alphabet alphabet) {
        return new Digestion(cleavage, missed, semi, reversedIn == null ? alphabet : null);
    }

    /** A cursor holds it, and the hashes of enum constants differ from one process to the next. */
    @Override
    public int hashCode() {
        return Objects.hash(cleavage, missed, semi, reversedIn == null);
    }
}
