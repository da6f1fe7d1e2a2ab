package dev.jumble.scan.columns;

import dev.jumble.formula.Condition;
import dev.jumble.formula.Formula;
import dev.jumble.formula.Fraction;
import dev.jumble.formula.Gauges;
import dev.jumble.formula.Measure;
import dev.jumble.scan.simd.CountKernel;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a condition into loops over the columns of one batch. A formula is a {@link Ratio} of whole numbers for as long as those fit, and
 * has {@link Estimates} from there on.
 */
final class Compiler implements Formula.Algebra<Compiler.Compiled> {
    /** A formula over a batch. */
    interface Compiled {
        Estimates.Estimate estimated(Estimates test);
    }

    private record Constant(Fraction value) implements Compiled {
        @Override
        public Estimates.Estimate estimated(Estimates test) {
            return test.constant(value);
        }
    }

    private final Batch batch;
    private final Map<Measure, Compiled> measured = new HashMap<>();

    /** Of the test that is being compiled. */
    private Estimates estimates;

    Compiler(Batch batch) {
        this.batch = batch;
        estimates = new Estimates(batch);
    }

    Marks compile(Condition condition) {
        if (!(condition instanceof Condition.Joined joined)) {
            return test((Condition.Test) condition);
        }
        Stream<Marks> parts = joined.parts().stream().map(this::compile);
        return joined.all()
                ? Marks.all(parts.toList(), batch)
                : Marks.all(parts.map(part -> part.negated(batch)).toList(), batch)
                        .negated(batch);
    }

    private Marks test(Condition.Test test) {
        estimates = new Estimates(batch);
        Compiled left = test.left().fold(this);
        Compiled right = test.right().fold(this);
        return left instanceof Constant
                ? compare(right, test.relation().mirrored(), left, test)
                : compare(left, test.relation(), right, test);
    }

    private Marks compare(Compiled left, Condition.Relation relation, Compiled right, Condition.Test test) {
        if (left instanceof EntropyColumn entropy
                && right instanceof Constant limit
                && relation.holds(-1) != relation.holds(1)) {
            return entropy.against(relation, limit.value.toDouble(), exactly(test));
        }
        Compiled simple = left instanceof Ratio ratio && right instanceof Constant limit
                ? new Constant(limit.value.simplestAmong(
                        Math.max(1, ratio.denominator().most())))
                : right;
        Compiled gap = apply(Formula.Operator.SUBTRACT, left, simple);
        if (gap instanceof Constant constant) {
            return relation.holds(constant.value.numerator().signum()) ? Marks.ALL : Marks.NONE;
        }
        if (gap instanceof Ratio ratio) {
            return ratio.against0(relation, batch);
        }
        boolean rounds = Stream.concat(test.left().nodes(), test.right().nodes())
                .anyMatch(node -> node instanceof Formula.Log2
                        || (node instanceof Formula.Measured leaf && leaf.measure() instanceof Measure.Entropy));
        return estimates.against0(
                gap.estimated(estimates), relation, rounds ? Condition.Relation.TOLERANCE : 0, exactly(test));
    }

    private IntPredicate exactly(Condition.Test test) {
        List<Term> counts = new ArrayList<>();
        for (Measure measure : test.measures().distinct().toList()) {
            if (!(measure(measure) instanceof Ratio count)) {
                return new ExactTest(batch, test, List.of());
            }
            counts.add(count.numerator());
        }
        return new ExactTest(batch, test, counts);
    }

    @Override
    public Compiled constant(Fraction value) {
        return new Constant(value);
    }

    @Override
    public Compiled length() {
        return new Constant(Fraction.of(batch.length));
    }

    @Override
    public Compiled measure(Measure measure) {
        return measured.computeIfAbsent(measure, unused -> measure.match(new Columns(measure)));
    }

    private final class Columns implements Measure.Cases<Compiled> {
        private final Measure measure;

        Columns(Measure measure) {
            this.measure = measure;
        }

        @Override
        public Compiled letters(IntList letters) {
            return Ratio.of(total(letters));
        }

        private Term total(IntList letters) {
            int[] codes = batch.vocabulary.codes(letters).toArray();
            return codes.length == 0
                    ? Term.of(0)
                    : Term.of(CountColumn.ofLetters(batch, new Measure.Total(letters), codes));
        }

        @Override
        public Compiled word(List<IntList> places) {
            int[][] codes = places.stream()
                    .map(place -> batch.vocabulary.codes(place).toArray())
                    .toArray(int[][]::new);
            return Ratio.of(
                    codes.length > batch.length || Stream.of(codes).anyMatch(place -> place.length == 0)
                            ? Term.of(0)
                            : Term.of(CountColumn.ofWord(batch, measure, codes)));
        }

        @Override
        public Compiled distinctLetters(IntList letters) {
            return Ratio.of(present(letters));
        }

        private Term present(IntList letters) {
            int half = letters.size() / 2;
            return half == 0
                    ? total(letters).min(Term.ONE)
                    : present(letters.subList(0, half)).add(present(letters.subList(half, letters.size())));
        }

        @Override
        public Compiled distinctFactors(int length) {
            if (length > batch.length) {
                return Ratio.of(Term.of(0));
            }
            Gauges.Gauge gauge = batch.gauges.of(measure);
            FactorSums factors = new FactorSums(
                    batch, length, count -> Math.min(1, count), start -> (long) gauge.in(start, start + batch.length));
            return Ratio.of(Term.of(new WindowColumn(batch, 1, batch.length - length + 1) {
                @Override
                void fill(int[] values) {
                    long[] sums = factors.sums();
                    for (int place = 0; place < batch.picked; place++) {
                        int first = CountKernel.place(place * CountKernel.RUN);
                        int window = batch.run(place) * CountKernel.RUN;
                        for (int step = 0; step < CountKernel.RUN; step++) {
                            values[first + step * CountKernel.RUNS_IN_GROUP] = (int) sums[window + step];
                        }
                    }
                }
            }));
        }

        @Override
        public Compiled lowerCase() {
            return Ratio.of(Term.of(CountColumn.ofLowerCase(batch, measure)));
        }

        @Override
        public Compiled entropy(int length) {
            return length > batch.length ? Ratio.UNDEFINED : new EntropyColumn(batch, measure, length);
        }
    }

    @Override
    public Compiled apply(Formula.Operator operator, Compiled left, Compiled right) {
        if (left instanceof Constant a && right instanceof Constant b) {
            return a.value.apply(operator, b.value) instanceof Fraction result ? new Constant(result) : Ratio.UNDEFINED;
        }
        try {
            Ratio a = ratio(left);
            Ratio b = ratio(right);
            if (a != null && b != null) {
                return a.apply(operator, b);
            }
        } catch (ArithmeticException tooLarge) {
            // Doubles take over.
        }
        return estimates.apply(operator, left.estimated(estimates), right.estimated(estimates));
    }

    private static @Nullable Ratio ratio(Compiled formula) {
        return formula instanceof Constant constant
                ? Ratio.of(constant.value)
                : formula instanceof Ratio ratio ? ratio : null;
    }

    @Override
    public Compiled abs(Compiled operand) {
        if (operand instanceof Constant constant) {
            return new Constant(constant.value.abs());
        }
        try {
            if (operand instanceof Ratio exact) {
                return exact.abs();
            }
        } catch (ArithmeticException tooLarge) {
            // Doubles take over.
        }
        return estimates.abs(operand.estimated(estimates));
    }

    @Override
    public Compiled log2(Compiled operand) {
        return estimates.log2(operand.estimated(estimates));
    }
}
