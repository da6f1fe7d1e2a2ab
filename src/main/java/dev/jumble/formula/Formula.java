package dev.jumble.formula;

import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A number that follows from a window's counts. */
public sealed interface Formula {
    enum Operator {
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE,
        MIN,
        MAX;

        /** NaN stands for what is undefined. */
        public double apply(double left, double right) {
            return finite(
                    switch (this) {
                        case ADD -> left + right;
                        case SUBTRACT -> left - right;
                        case MULTIPLY -> left * right;
                        case DIVIDE -> left / right;
                        case MIN -> Math.min(left, right);
                        case MAX -> Math.max(left, right);
                    });
        }
    }

    /** NaN for a number that is not positive. */
    static double log2(double value) {
        return finite(Math.log(value) / Math.log(2));
    }

    private static double finite(double value) {
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** What each kind of node comes to, given what its operands came to. */
    interface Algebra<R> {
        R constant(Fraction value);

        R length();

        R measure(Measure measure);

        R apply(Operator operator, R left, R right);

        R abs(R operand);

        R log2(R operand);
    }

    <R> R fold(Algebra<R> algebra);

    /** The same with other measures. */
    default Formula map(UnaryOperator<Measure> measures) {
        return this;
    }

    /** Itself and all nodes below it. */
    default Stream<Formula> nodes() {
        return Stream.of(this);
    }

    default Stream<Measure> measures() {
        return nodes().flatMap(
                        node -> node instanceof Measured measured ? Stream.of(measured.measure) : Stream.empty());
    }

    record Constant(Fraction value) implements Formula {
        @Override
        public <R> R fold(Algebra<R> algebra) {
            return algebra.constant(value);
        }
    }

    record Length() implements Formula {
        @Override
        public <R> R fold(Algebra<R> algebra) {
            return algebra.length();
        }
    }

    record Measured(Measure measure) implements Formula {
        @Override
        public <R> R fold(Algebra<R> algebra) {
            return algebra.measure(measure);
        }

        @Override
        public Formula map(UnaryOperator<Measure> measures) {
            return new Measured(measures.apply(measure));
        }
    }

    record Operation(Operator operator, Formula left, Formula right) implements Formula {
        @Override
        public <R> R fold(Algebra<R> algebra) {
            return algebra.apply(operator, left.fold(algebra), right.fold(algebra));
        }

        @Override
        public Formula map(UnaryOperator<Measure> measures) {
            return new Operation(operator, left.map(measures), right.map(measures));
        }

        @Override
        public Stream<Formula> nodes() {
            return Stream.concat(Stream.of(this), Stream.concat(left.nodes(), right.nodes()));
        }
    }

    record Abs(Formula operand) implements Formula {
        @Override
        public <R> R fold(Algebra<R> algebra) {
            return algebra.abs(operand.fold(algebra));
        }

        @Override
        public Formula map(UnaryOperator<Measure> measures) {
            return new Abs(operand.map(measures));
        }

        @Override
        public Stream<Formula> nodes() {
            return Stream.concat(Stream.of(this), operand.nodes());
        }
    }

    record Log2(Formula operand) implements Formula {
        @Override
        public <R> R fold(Algebra<R> algebra) {
            return algebra.log2(operand.fold(algebra));
        }

        @Override
        public Formula map(UnaryOperator<Measure> measures) {
            return new Log2(operand.map(measures));
        }

        @Override
        public Stream<Formula> nodes() {
            return Stream.concat(Stream.of(this), operand.nodes());
        }
    }
}
