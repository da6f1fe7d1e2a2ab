package dev.jumble.index.kencoding;

import java.util.concurrent.ThreadLocalRandom;

/** A rolling hash of the factors of one length, modulo the prime 2^61 - 1. Equal hashes prove nothing. */
record FactorHash(long base, long leavingWeight) {
    private static final long PRIME = (1L << 61) - 1;

    /** With a random base, so that no text can be made of factors that collide. */
    static FactorHash of(int k) {
        long base = ThreadLocalRandom.current().nextLong(1L << 32, PRIME);
        long power = 1;
        long square = base;
        for (int exponent = k; exponent > 0; exponent >>= 1) {
            power = (exponent & 1) == 0 ? power : times(power, square);
            square = times(square, square);
        }
        return new FactorHash(base, PRIME - power);
    }

    /** The hash after one more symbol. While the factor is still short, none leaves, which is given as 0. */
    long roll(long hash, int entering, int leaving) {
        return reduce(times(hash, base) + entering + times(leaving, leavingWeight));
    }

    private static long times(long a, long b) {
        long low = a * b;
        return reduce((low & PRIME) + (low >>> 61 | Math.multiplyHigh(a, b) << 3));
    }

    private static long reduce(long value) {
        long folded = (value & PRIME) + (value >>> 61);
        return folded >= PRIME ? folded - PRIME : folded;
    }
}
