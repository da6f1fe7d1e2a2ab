package dev.jumble.strings;

import java.util.function.IntToLongFunction;

/** Weights whose sum over a window spells out its Parikh vector, as the digits of a number in mixed radix. */
public final class PlaceValues {
    private PlaceValues() {}

    /**
     * Fills in a weight for each letter, and returns whether every sum fits a long. The commonest letter weighs nothing,
     * since the window's length and the other counts give its own. Stored indexes are keyed by these weights.
     *
     * @param count how often each letter occurs in all
     * @param widest the longest window
     */
    public static boolean assign(IntToLongFunction count, int widest, long[] weights) {
        int commonest = 0;
        for (int letter = 1; letter < weights.length; letter++) {
            commonest = count.applyAsLong(letter) > count.applyAsLong(commonest) ? letter : commonest;
        }
        long place = 1;
        for (int letter = 0; letter < weights.length; letter++) {
            if (letter != commonest) {
                long radix = Math.min(count.applyAsLong(letter), widest) + 1;
                if (place > Long.MAX_VALUE / radix) {
                    return false;
                }
                weights[letter] = place;
                place *= radix;
            }
        }
        return true;
    }
}
