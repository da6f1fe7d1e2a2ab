package dev.jumble.scan.columns;

import dev.jumble.formula.Cancellation;
import dev.jumble.formula.Condition;
import dev.jumble.formula.Formula;
import dev.jumble.formula.Fraction;
import dev.jumble.formula.Measure;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a condition into loops over the columns of one batch. A test whose numbers may outgrow a column is evaluated
 * window by window instead, in fractions of any size.
 */
final class Compiler implements Formula.Algebra<Compiler.Compiled> {
    /** A formula over a batch: exact, or rounded from its first logarithm on. */
    interface Compiled {
        Rounded rounded(Batch batch);
    }

    interface Rounded extends Compiled {
        /** NaN where it is undefined. The array is its own, and must not be changed. */
        double[] values();

        @Override
        default Rounded rounded(Batch batch) {
            return this;
        }
    }

    private final Batch batch;
    private final Map<Measure, Compiled> measured = new HashMap<>();

    /** Set while a test is compiled in which a rounding error can grow. */
    private @Nullable Doubts doubts;

    Compiler(Batch batch) {
        this.batch = batch;
    }

    Marks compile(Condition condition) {
        if (!(condition instanceof Condition.Joined joined)) {
            return test((Condition.Test) condition);
        }
        Stream<Marks> parts = joined.parts().stream().map(this::compile);
        return joined.all()
                ? Marks.all(parts.toList(), batch)
                : Marks.all(parts.map(Marks::negated).toList(), batch).negated();
    }

    private Marks test(Condition.Test test) {
        doubts = Doubts.canArise(test) ? new Doubts(batch, test) : null;
        try {
            Compiled left = test.left().fold(this);
            Compiled right = test.right().fold(this);
            if (left instanceof Ratio a && right instanceof Ratio b) {
                return a.apply(Formula.Operator.SUBTRACT, b).against0(test.relation(), batch);
            }
            return compared(left.rounded(batch), test.relation(), right.rounded(batch));
        } catch (ArithmeticException tooLarge) {
            return bits ->
                    batch.mark(i -> batch.gauges.holds(test, batch.from + i, batch.from + i + batch.length), bits);
        }
    }

    private Marks compared(Rounded left, Condition.Relation relation, Rounded right) {
        Doubts own = doubts;
        return bits -> {
            double[] xs = left.values();
            double[] ys = right.values();
            batch.mark(i -> relation.holds(xs[i], ys[i]), bits);
            if (own != null) {
                own.settle(xs, ys, bits);
            }
            batch.meter.spend(batch.size);
        };
    }

    @Override
    public Compiled constant(Fraction value) {
        return new Ratio(
                Term.of(value.numerator().longValueExact()),
                Term.of(value.denominator().longValueExact()),
                List.of());
    }

    @Override
    public Compiled length() {
        return Ratio.of(Term.of(batch.length));
    }

    @Override
    public Compiled measure(Measure measure) {
        Compiled compiled = measured.computeIfAbsent(measure, unused -> measure.match(new Columns(measure)));
        if (doubts != null && measure instanceof Measure.Entropy entropy) {
            doubts.watch(entropy, compiled.rounded(batch));
        }
        return compiled;
    }

    private final class Columns implements Measure.Cases<Compiled> {
        private final Measure measure;

        Columns(Measure measure) {
            this.measure = measure;
        }

        @Override
        public Compiled letters(IntList letters) {
            int[] codes = batch.vocabulary.codes(letters).toArray();
            return Ratio.of(codes.length == 0 ? Term.of(0) : Term.of(CountColumn.ofLetters(batch, measure, codes)));
        }

        @Override
        public Compiled word(IntList word) {
            int[] codes = batch.vocabulary.codes(word).toArray();
            return Ratio.of(
                    codes.length < word.size() || codes.length > batch.length
                            ? Term.of(0)
                            : Term.of(CountColumn.ofWord(batch, measure, codes)));
        }

        @Override
        public Compiled distinctLetters(IntList letters) {
            return Ratio.of(Term.of(new GaugedColumn(batch, measure, letters.size())));
        }

        @Override
        public Compiled distinctFactors(int length) {
            return Ratio.of(Term.of(new GaugedColumn(batch, measure, batch.length)));
        }

        @Override
        public Compiled lowerCase() {
            return Ratio.of(Term.of(CountColumn.ofLowerCase(batch, measure)));
        }

        @Override
        public Compiled entropy(int length) {
            WindowColumn entropy = new GaugedColumn(batch, measure, WindowColumn.LARGEST);
            return (Rounded) entropy::doubles;
        }
    }

    @Override
    public Compiled apply(Formula.Operator operator, Compiled left, Compiled right) {
        return (left instanceof Ratio a && right instanceof Ratio b)
                ? a.apply(operator, b)
                : looped(
                        left,
                        right,
                        operator::apply,
                        operator == Formula.Operator.ADD || operator == Formula.Operator.SUBTRACT
                                ? (x, y) -> Cancellation.kept(operator, x, y)
                                : null);
    }

    @Override
    public Compiled abs(Compiled operand) {
        return operand instanceof Ratio exact
                ? exact.abs()
                : looped(operand, operand, (value, same) -> Math.abs(value), null);
    }

    @Override
    public Compiled log2(Compiled operand) {
        return looped(
                operand,
                operand,
                (value, same) -> Formula.log2(value),
                operand instanceof Ratio ? null : (value, same) -> Cancellation.keptByLog(value));
    }

    /** @param kept the share of its operands that the operator keeps, if they can cancel */
    private Rounded looped(
            Compiled left, Compiled right, DoubleBinaryOperator operator, @Nullable DoubleBinaryOperator kept) {
        Doubts own = doubts;
        Rounded one = left.rounded(batch);
        Rounded other = left.equals(right) ? one : right.rounded(batch);
        double[] values = batch.memory.doubles(batch.capacity);
        return () -> {
            double[] xs = one.values();
            double[] ys = one.equals(other) ? xs : other.values();
            for (int i = 0; i < batch.size; i++) {
                // Neighbours often agree, and a logarithm is dear.
                values[i] = i > 0 && xs[i] == xs[i - 1] && ys[i] == ys[i - 1]
                        ? values[i - 1]
                        : operator.applyAsDouble(xs[i], ys[i]);
            }
            if (own != null && kept != null) {
                own.note(xs, ys, kept);
            }
            batch.meter.spend(batch.size);
            return values;
        };
    }
}
