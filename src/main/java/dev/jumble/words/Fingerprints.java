package dev.jumble.words;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.strings.PlaceValues;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;

/**
 * A 64-bit sum of letter weights for any window of a word, in constant time and eight bytes a symbol. Windows with one
 * Parikh vector have one sum.
 *
 * <p>Where 64 bits can spell out a whole vector, the weights are the place values of a mixed radix and the converse
 * holds as well. Otherwise they are random, and {@link #confirm} counts the letters.
 */
public final class Fingerprints {
    private final long[] sums;
    private final boolean exact;
    private final WindowBalance balance;

    /**
     * @param widest the longest window that will be compared
     * @param scatter draws the weights when exact ones do not fit; it bears on speed alone
     */
    public Fingerprints(Word word, int widest, LongSupplier scatter, Allowance memory, Meter meter) {
        long[] weights = memory.longs(word.alphabetSize());
        int[] counts = word.parikhVector(memory);
        exact = PlaceValues.assign(letter -> counts[letter], widest, weights);
        for (int letter = 0; !exact && letter < weights.length; letter++) {
            weights[letter] = scatter.getAsLong();
        }
        int[] letters = word.letters();
        sums = memory.longs(letters.length + 1);
        for (int i = 0; i < letters.length; i++) {
            sums[i + 1] = sums[i] + weights[letters[i]];
            meter.spend(1);
        }
        memory.release(12L * weights.length);
        balance = new WindowBalance(word, memory, meter);
    }

    /** Weights that a user cannot foresee, so that no word can be made to collide. */
    public static LongSupplier randomWeights() {
        return new SplittableRandom()::nextLong;
    }

    public long of(int start, int width) {
        return sums[start + width] - sums[start];
    }

    /** The first start from {@code from} at which a window and the one {@code shift} on have one sum; else {@code to}. */
    public int nextAgreement(int from, int to, int shift, int width) {
        for (int start = from; start < to; start++) {
            if (of(start, width) == of(start + shift, width)) {
                return start;
            }
        }
        return to;
    }

    /** Whether equal sums prove equal vectors. */
    public boolean areExact() {
        return exact;
    }

    /** Whether two windows with one sum have one vector. See {@link WindowBalance} for the cheap order of calls. */
    public boolean confirm(int first, int second, int width) {
        return exact || balance.isEven(first, second, width);
    }
}
