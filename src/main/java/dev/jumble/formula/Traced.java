package dev.jumble.formula;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.math.BigInteger;

/**
 * A rounded value, with what is known of it exactly. Entropies and logarithms are sums of the logarithms of primes, between
 * which no equation with rational coefficients is known. So the formula is also worked out in fractions, with a scattered
 * 64-bit number for the logarithm of each odd prime. What is 0 in truth is then 0 there, and anything else is so only by a
 * chance of about one in 2^64.
 *
 * @param rounded NaN if it is undefined
 * @param rational whether the trace is the value itself
 */
record Traced(double rounded, Fraction trace, boolean rational) {
    static final Traced UNDEFINED = new Traced(Double.NaN, Fraction.ZERO, false);

    /** Enough to split any count into primes. */
    private static final int GREATEST_DIVISOR = 1 << 16;

    static Traced of(Fraction exact) {
        return new Traced(exact.toDouble(), exact, true);
    }

    /**
     * An entropy is (n log n - the sum of c log c) / n.
     *
     * @param counts for each count c, how many of the n factors have it
     */
    static Traced entropy(double rounded, int factors, Int2IntMap counts) {
        Logarithms sum = new Logarithms();
        sum.add(factors, factors);
        counts.int2IntEntrySet().forEach(entry -> sum.add(entry.getIntKey(), -entry.getIntValue()));
        return factors == 0 ? UNDEFINED : sum.over(factors, rounded);
    }

    private boolean isUndefined() {
        return Double.isNaN(rounded);
    }

    /** As near as a double can be, where that is known. */
    double best() {
        return rational ? trace.toDouble() : rounded;
    }

    boolean isSame(Traced other) {
        return !isUndefined() && !other.isUndefined() && trace.compareTo(other.trace) == 0;
    }

    Traced apply(Formula.Operator operator, Traced other) {
        if (isUndefined() || other.isUndefined() || !(trace.apply(operator, other.trace) instanceof Fraction result)) {
            return UNDEFINED;
        }
        if (rational && other.rational) {
            return of(result);
        }
        double near = operator.apply(rounded, other.rounded);
        if (operator == Formula.Operator.MIN || operator == Formula.Operator.MAX) {
            return near == rounded ? this : Double.isNaN(near) ? UNDEFINED : other;
        }
        return result.numerator().signum() == 0 ? of(Fraction.ZERO) : new Traced(near, result, false);
    }

    Traced abs() {
        return best() < 0 ? of(Fraction.ZERO).apply(Formula.Operator.SUBTRACT, this) : this;
    }

    Traced log2() {
        double near = Formula.log2(best());
        if (Double.isNaN(near)) {
            return UNDEFINED;
        }
        BigInteger common = trace.numerator().gcd(trace.denominator());
        Logarithms sum = new Logarithms();
        sum.add(trace.numerator().abs().divide(common), 1);
        sum.add(trace.denominator().divide(common), -1);
        return sum.over(1, near);
    }

    /** A sum of multiples of the logarithms of whole numbers. */
    private static final class Logarithms {
        private long twos;
        private BigInteger odd = BigInteger.ZERO;

        /** A number too great to be split passes for a prime. */
        void add(BigInteger number, long times) {
            if (number.bitLength() < Long.SIZE) {
                add(number.longValue(), times);
            } else {
                twos += times * number.getLowestSetBit();
                BigInteger rest = number.shiftRight(number.getLowestSetBit());
                add(rest.bitLength() < Long.SIZE ? rest.longValue() : (rest.longValue() >>> 1) | 1, times);
            }
        }

        void add(long number, long times) {
            twos += times * Long.numberOfTrailingZeros(number);
            long rest = number >> Long.numberOfTrailingZeros(number);
            for (long divisor = 3; divisor * divisor <= rest && divisor < GREATEST_DIVISOR; divisor += 2) {
                for (; rest % divisor == 0; rest /= divisor) {
                    addPrime(divisor, times);
                }
            }
            if (rest > 1) {
                addPrime(rest, times);
            }
        }

        private void addPrime(long prime, long times) {
            odd = odd.add(BigInteger.valueOf(HashCommon.murmurHash3(prime)).multiply(BigInteger.valueOf(times)));
        }

        Traced over(int divisor, double rounded) {
            return new Traced(
                    rounded,
                    new Fraction(odd.add(BigInteger.valueOf(twos)), BigInteger.valueOf(divisor)),
                    odd.signum() == 0);
        }
    }
}
