package dev.jumble.formula;

/**
 * Tells when rounding may have spoilt a value, so that it must be {@linkplain Traced traced}. Only a sum of nearly opposite
 * numbers can, or the logarithm of nearly 1.
 */
public final class Cancellation {
    /** Far above the rounding error of a formula. */
    private static final double NOISE = 1e-9;

    /** A sum that keeps more has all the digits that are shown. */
    private static final double HARMLESS = 0.25;

    private static final double ENTROPY_ERROR = 1e-13;

    private Cancellation() {}

    /** The share of the greater operand that an operator keeps, or 1 if nothing cancels. */
    public static double kept(Formula.Operator operator, double left, double right) {
        boolean adds = operator == Formula.Operator.ADD;
        if (!adds && operator != Formula.Operator.SUBTRACT) {
            return 1;
        }
        double share = Math.abs(adds ? left + right : left - right) / Math.max(Math.abs(left), Math.abs(right));
        return share < 1 ? share : 1;
    }

    /** The same for a logarithm. */
    public static double keptByLog(double operand) {
        return kept(Formula.Operator.SUBTRACT, operand, 1);
    }

    /** Whether two sides of a test count as different, and yet are so great that it may be by rounding alone. */
    public static boolean mayBeEqual(double left, double right) {
        return Math.abs(left - right) <= NOISE * Math.abs(left) && Condition.Relation.UNEQUAL.holds(left, right);
    }

    /** A rational entropy is a whole number of bits over the number of factors. An entropy of 0 is never rounded. */
    public static boolean mayBeRational(double entropy, int factors) {
        return entropy > 0 && Math.abs(entropy * factors - Math.rint(entropy * factors)) <= ENTROPY_ERROR * factors;
    }

    /** Given the least share that a formula kept, and whether one of its entropies may be rational. */
    public static boolean matters(double kept, boolean rational) {
        return kept <= (rational ? HARMLESS : NOISE);
    }
}
