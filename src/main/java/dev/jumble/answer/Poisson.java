package dev.jumble.answer;

import dev.jumble.limits.Allowance;

/** The upper tail of a Poisson count, in logarithms, since a true protein's chance is far below the least double. */
final class Poisson {
    private static final double NEGLIGIBLE = 1e-17;

    private final double[] logFactorials;

    /** For counts up to a greatest. */
    Poisson(int greatest, Allowance memory) {
        memory.charge((long) Double.BYTES * greatest);
        logFactorials = new double[greatest + 1];
        for (int i = 1; i <= greatest; i++) {
            logFactorials[i] = logFactorials[i - 1] + StrictMath.log(i);
        }
    }

    /** Minus the common logarithm of the chance of a positive count or more. It adds terms away from the mean, where they fall. */
    double surprise(int count, double mean) {
        boolean above = count > mean;
        int first = above ? count : count - 1;
        double sum = 0;
        double term = 1;
        for (int i = first; term > NEGLIGIBLE; i += above ? 1 : -1) {
            sum += term;
            term *= above ? mean / (i + 1) : i / mean;
        }
        double tail = first * StrictMath.log(mean) - mean - logFactorials[first] + StrictMath.log(sum);
        return -(above ? tail : StrictMath.log1p(-StrictMath.exp(tail))) / StrictMath.log(10);
    }
}
