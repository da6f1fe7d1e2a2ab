package dev.jumble.words.shuffles;

/**
 * Random numbers that a seed fixes for good: Steele, Lea and Flood's SplitMix64, with Lemire's unbiased reduction to a
 * range. The JDK's better generators do not promise the same numbers in another release.
 */
public final class Dice {
    private static final long LOW_HALF = 0xFFFF_FFFFL;

    private long state;

    public Dice(long seed) {
        state = seed;
    }

    /** Makes all later numbers depend on this symbol, and on those before it. */
    public void stir(String symbol) {
        for (int i = 0; i < symbol.length(); i++) {
            state = next() ^ symbol.charAt(i);
        }
        state = next();
    }

    /** Each number from 0 to just before a positive bound is equally likely. */
    int below(int bound) {
        while (true) {
            long product = (next() >>> Integer.SIZE) * bound;
            long fraction = product & LOW_HALF;
            if (fraction >= bound || fraction >= (LOW_HALF + 1) % bound) {
                return (int) (product >>> Integer.SIZE);
            }
        }
    }

    private long next() {
        state += 0x9E37_79B9_7F4A_7C15L;
        long bits = (state ^ (state >>> 30)) * 0xBF58_476D_1CE4_E5B9L;
        bits = (bits ^ (bits >>> 27)) * 0x94D0_49BB_1331_11EBL;
        return bits ^ (bits >>> 31);
    }
}
