package dev.jumble.query;

import dev.jumble.limits.Refusal;
import dev.jumble.text.Alphabet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a window must contain to match. */
public sealed interface Target permits Target.Abelian, Target.KAbelian, Composition, Mass {
    /** The length of every match, or for a mass, a length that none is below. */
    int length();

    /** The target that a window meets just when its reverse complement meets this one. */
    Target reverseComplement(Alphabet alphabet);

    /** A length that no match is above. */
    default int longest() {
        return length();
    }

    /** The same with some letters in place of others. Only patterns and counts take that. */
    default Target replacing(IntUnaryOperator letter) {
        return this;
    }

    /** The letters that it names. */
    IntList letters();

    /** Whether every match has just that length, so that its start says all. */
    default boolean hasOneLength() {
        return true;
    }

    /** The Parikh vector of every match, if having it is all that a window must do. */
    default @Nullable ParikhVector exactVector() {
        return null;
    }

    /** What to do with each kind of target. A new kind is a new method, so the compiler names all that must handle it. */
    interface Cases<R> {
        R abelian(Abelian target);

        R kAbelian(KAbelian target);

        R composition(Composition target);

        R mass(Mass target);
    }

    <R> R match(Cases<R> cases);

    /** Windows that are k-abelian equivalent to a pattern, or nearly so. */
    static Target pattern(int[] letters, int k, boolean extended, Tolerance tolerance) {
        Refusal.requireOrMore("k", k, 1);
        if (letters.length < k && (extended || tolerance.maxDistance() > 0)) {
            throw Refusal.invalid(
                    "k",
                    "A pattern of " + letters.length + " symbols has no factor of length " + k
                            + " to compare. Lower k, or drop extended and maxDistance.");
        }
        int fitting = Math.min(k, letters.length);
        return fitting == 1
                ? new Abelian(ParikhVector.of(letters), tolerance)
                : new KAbelian(IntArrayList.wrap(letters), fitting, extended, tolerance);
    }

    /** A Parikh vector: the case k = 1. */
    record Abelian(ParikhVector vector, Tolerance tolerance) implements Target {
        public Abelian {
            if (vector.letters().isEmpty()) {
                throw Refusal.invalid("counts", "counts describes an empty window. Give at least one positive count.");
            }
        }

        @Override
        public int length() {
            return vector.length();
        }

        @Override
        public <R> R match(Cases<R> cases) {
            return cases.abelian(this);
        }

        @Override
        public @Nullable ParikhVector exactVector() {
            return tolerance.isExact() ? vector : null;
        }

        @Override
        public IntList letters() {
            return vector.letters();
        }

        @Override
        public Abelian replacing(IntUnaryOperator letter) {
            return new Abelian(vector.map(letter), tolerance);
        }

        @Override
        public Abelian reverseComplement(Alphabet alphabet) {
            return new Abelian(vector.map(alphabet::complement), tolerance);
        }
    }

    /** A pattern, with k from 2 to its length. */
    record KAbelian(IntList pattern, int k, boolean extended, Tolerance tolerance) implements Target {
        @Override
        public int length() {
            return pattern.size();
        }

        @Override
        public <R> R match(Cases<R> cases) {
            return cases.kAbelian(this);
        }

        @Override
        public IntList letters() {
            return pattern;
        }

        @Override
        public KAbelian replacing(IntUnaryOperator letter) {
            return new KAbelian(IntArrayList.toList(pattern.intStream().map(letter)), k, extended, tolerance);
        }

        @Override
        public KAbelian reverseComplement(Alphabet alphabet) {
            int[] reversed = IntArrays.reverse(
                    pattern.intStream().map(alphabet::complement).toArray());
            return new KAbelian(IntArrayList.wrap(reversed), k, extended, tolerance);
        }
    }
}
