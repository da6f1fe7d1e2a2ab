package dev.jumble.formula;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** An exact number. The denominator is positive, and common factors are left in. */
public record Fraction(BigInteger numerator, BigInteger denominator) implements Value, Comparable<Fraction> {
    public static final Fraction ZERO = of(0);

    private static final int EXACT_BITS = 53;

    public static Fraction of(long whole) {
        return new Fraction(BigInteger.valueOf(whole), BigInteger.ONE);
    }

    /** For a decimal with no exponent. */
    static Fraction of(BigDecimal decimal) {
        BigInteger scale = BigInteger.TEN.pow(decimal.scale());
        BigInteger common = decimal.unscaledValue().gcd(scale);
        return new Fraction(decimal.unscaledValue().divide(common), scale.divide(common));
    }

    public Value apply(Formula.Operator operator, Fraction other) {
        return switch (operator) {
            case ADD -> new Fraction(over(other).add(other.over(this)), denominator.multiply(other.denominator));
            case SUBTRACT ->
                new Fraction(over(other).subtract(other.over(this)), denominator.multiply(other.denominator));
            case MULTIPLY -> new Fraction(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
            case DIVIDE ->
                other.numerator.signum() == 0
                        ? new Rounded(Double.NaN)
                        : new Fraction(
                                other.numerator.signum() < 0 ? over(other).negate() : over(other),
                                other.over(this).abs());
            case MIN -> compareTo(other) <= 0 ? this : other;
            case MAX -> compareTo(other) >= 0 ? this : other;
        };
    }

    /**
     * The simplest number that stands as this one does to every fraction whose denominator is at most a bound. On the way down the
     * Stern-Brocot tree, it is the first whose own denominator is greater.
     */
    public Fraction simplestAmong(long denominators) {
        BigInteger bound = BigInteger.valueOf(denominators);
        if (denominator.compareTo(bound) <= 0) {
            return this;
        }
        Fraction before = new Fraction(BigInteger.ZERO, BigInteger.ONE);
        Fraction last = new Fraction(BigInteger.ONE, BigInteger.ZERO);
        BigInteger above = numerator.abs();
        BigInteger below = denominator;
        while (below.signum() > 0 && last.denominator.compareTo(bound) <= 0) {
            BigInteger[] parts = above.divideAndRemainder(below);
            BigInteger steps = last.denominator.signum() == 0
                    ? parts[0]
                    : parts[0].min(bound.subtract(before.denominator)
                            .divide(last.denominator)
                            .add(BigInteger.ONE));
            Fraction next = new Fraction(
                    before.numerator.add(steps.multiply(last.numerator)),
                    before.denominator.add(steps.multiply(last.denominator)));
            before = last;
            last = next;
            above = below;
            below = parts[1];
        }
        return numerator.signum() < 0 ? new Fraction(last.numerator.negate(), last.denominator) : last;
    }

    public Fraction abs() {
        return new Fraction(numerator.abs(), denominator);
    }

    /** Its numerator over the product of both denominators. */
    private BigInteger over(Fraction other) {
        return numerator.multiply(other.denominator);
    }

    @Override
    public int compareTo(Fraction other) {
        return over(other).compareTo(other.over(this));
    }

    @Override
    public double toDouble() {
        return numerator.bitLength() <= EXACT_BITS && denominator.bitLength() <= EXACT_BITS
                ? (double) numerator.longValue() / denominator.longValue()
                : quotient(MathContext.DECIMAL128).doubleValue();
    }

    private BigDecimal quotient(MathContext digits) {
        return new BigDecimal(numerator).divide(new BigDecimal(denominator), digits);
    }

    /** A whole number in full, and any other as the nearest double. Past the range of doubles, either has 16 digits. */
    @Override
    public BigDecimal toDecimal() {
        if (numerator.bitLength() <= EXACT_BITS && denominator.bitLength() <= EXACT_BITS) {
            long above = numerator.longValue();
            long below = denominator.longValue();
            return above % below == 0 ? BigDecimal.valueOf(above / below) : BigDecimal.valueOf((double) above / below);
        }
        BigInteger[] whole = numerator.divideAndRemainder(denominator);
        if (whole[1].signum() == 0 && whole[0].bitLength() <= Double.MAX_EXPONENT + 1) {
            return new BigDecimal(whole[0]);
        }
        double nearest = toDouble();
        return Double.isFinite(nearest) && nearest != 0
                ? BigDecimal.valueOf(nearest)
                : quotient(MathContext.DECIMAL64).stripTrailingZeros();
    }
}
