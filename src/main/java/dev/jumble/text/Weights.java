package dev.jumble.text;

import dev.jumble.limits.Accountable;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;

/**
 * A 16-bit weight for each code. A window can have a Parikh vector only if its weights add up to that vector's.
 *
 * <p>A packed segment gets <em>digit</em> weights 0, 1, 32 and 1024, so that a sum spells out the
 * counts; its rare letters weigh 0. A plain one gets scattered weights, and one window in 65,536 passes by chance.
 */
public final class Weights implements Accountable {
    /** The greatest count of one letter for which a digit sum stands for a single vector of a given length. */
    public static final int GREATEST_PROVEN_COUNT = 30;

    private static final short[] DIGIT_WEIGHTS = {0, 1, 32, 1024};

    /** Up to this many letters, 16 bits leave ample room for all pairs to have different sums. */
    private static final int MOST_LETTERS_WITH_DISTINCT_PAIRS = 48;

    private final short[] weights;

    private final int provenLength;

    private Weights(short[] weights, int provenLength) {
        this.weights = weights;

        this.provenLength = provenLength;
    }

    static Weights digits(int letters, Planes planes) {
        short[] weights = new short[letters];
        for (int digit = 0; digit < Planes.DIGITS; digit++) {
            if (planes.code(digit) != Vocabulary.ABSENT) {
                weights[planes.code(digit)] = DIGIT_WEIGHTS[digit];
            }
        }
        return new Weights(weights, 0);
    }

    static Weights scattered(int letters) {
        SplittableRandom random = new SplittableRandom(letters);
        boolean distinctPairs = letters <= MOST_LETTERS_WITH_DISTINCT_PAIRS;
        short[] weights = new short[letters];
        IntSet pairSums = new IntOpenHashSet();
        for (int code = 0; code < letters; code++) {
            do {
                weights[code] = (short) random.nextInt();
            } while (distinctPairs && !addPairs(weights, code, pairSums));
        }
        return new Weights(weights, distinctPairs ? 2 : 0);
    }

    /** Records the sums of the newest weight with each one so far, unless one of those sums is taken. */
    private static boolean addPairs(short[] weights, int newest, IntSet pairSums) {
        IntSet sums = new IntOpenHashSet();
        for (int code = 0; code <= newest; code++) {
            int sum = (short) (weights[code] + weights[newest]);
            if (pairSums.contains(sum) || !sums.add(sum)) {
                return false;
            }
        }
        return pairSums.addAll(sums);
    }

    public short of(int code) {
        return weights[code];
    }

    /** The weights as ints, which JDK 17 adds up twice as fast as shorts. */
    int[] widened() {
        int[] wide = new int[weights.length];
        Arrays.setAll(wide, code -> weights[code]);
        return wide;
    }

    /** Up to this length, equal sums of scattered weights mean equal vectors. */
    public int provenLength() {
        return provenLength;
    }

    @Override
    public long bytes(LongUnaryOperator array) {
        return array.applyAsLong(2L * weights.length);
    }
}
