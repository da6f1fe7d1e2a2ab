package dev.jumble.scan.columns;

import dev.jumble.formula.Condition;
import dev.jumble.formula.Formula;
import dev.jumble.formula.Fraction;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/**
 * An exact formula with its denominators cleared, so that a test of two compares whole numbers.
 *
 * @param denominator positive wherever the formula is defined
 * @param divisors it is defined where none of these is 0
 */
record Ratio(Term numerator, Term denominator, List<Term> divisors) implements Compiler.Compiled {
    private static final long FAR = Long.MAX_VALUE;

    static final Ratio UNDEFINED = new Ratio(Term.of(0), Term.ONE, List.of(Term.of(0)));

    static Ratio of(Fraction constant) {
        long above = constant.numerator().longValueExact();
        long below = constant.denominator().longValueExact();
        long common = Term.gcd(above, below);
        return new Ratio(Term.of(above / common), Term.of(below / common), List.of());
    }

    static Ratio of(Term whole) {
        return new Ratio(whole, Term.ONE, List.of());
    }

    Ratio apply(Formula.Operator operator, Ratio other) {
        List<Term> both = Stream.concat(divisors.stream(), other.divisors.stream())
                .distinct()
                .toList();
        return switch (operator) {
            case ADD -> overOne(other, both, Term::add);
            case SUBTRACT -> overOne(other, both, (a, b) -> a.add(b.scaled(-1)));
            case MIN -> overOne(other, both, Term::min);
            case MAX -> overOne(other, both, Term::max);
            case MULTIPLY ->
                new Ratio(numerator.multiply(other.numerator), denominator.multiply(other.denominator), both);
            case DIVIDE ->
                new Ratio(
                        numerator.multiply(other.denominator).multiply(other.numerator.sign()),
                        denominator.multiply(other.numerator.abs()),
                        Stream.concat(both.stream(), Stream.of(other.numerator)).toList());
        };
    }

    /** Brings both over one denominator. */
    private Ratio overOne(Ratio other, List<Term> both, BinaryOperator<Term> numerators) {
        Term own = denominator;
        Term theirs = other.denominator;
        if (own.equals(theirs)) {
            own = theirs = Term.ONE;
        } else if (own.column() == null && theirs.column() == null) {
            long common = Term.gcd(own.plus(), theirs.plus());
            own = Term.of(own.plus() / common);
            theirs = Term.of(theirs.plus() / common);
        }
        return new Ratio(
                numerators.apply(numerator.multiply(theirs), other.numerator.multiply(own)),
                denominator.multiply(theirs),
                both);
    }

    Ratio abs() {
        return new Ratio(numerator.abs(), denominator, divisors);
    }

    /** Where it is defined and stands so to 0. */
    Marks against0(Condition.Relation relation, Batch batch) {
        Marks holds = switch (relation) {
            case LESS -> numerator.within(-FAR, -1);
            case AT_MOST -> numerator.within(-FAR, 0);
            case EQUAL -> numerator.within(0, 0);
            case UNEQUAL -> numerator.within(0, 0).negated(batch);
            case AT_LEAST -> numerator.within(0, FAR);
            case GREATER -> numerator.within(1, FAR);
        };
        return Marks.all(List.of(holds, defined(batch)), batch);
    }

    Marks defined(Batch batch) {
        return Marks.all(
                divisors.stream()
                        .map(divisor -> divisor.within(0, 0).negated(batch))
                        .toList(),
                batch);
    }

    @Override
    public Estimates.Estimate estimated(Estimates test) {
        return test.quotient(this);
    }
}
