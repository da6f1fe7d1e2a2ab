package dev.jumble.formula;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.text.Runs;
import dev.jumble.text.Segment;
import dev.jumble.text.Vocabulary;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reads measures, formulas and conditions in any window of one segment, exactly. Windows cost least when each is near the
 * last. For one thread.
 */
public final class Gauges {
    /** One measure in the window from a start to an end: a whole number, or an entropy, which is NaN where it is undefined. */
    public interface Gauge {
        double in(int start, int end);

        /** The same for a range of a block's windows. */
        default void inEach(int[] starts, int[] ends, int first, int end, double[] column) {
            for (int row = first; row < end; row++) {
                column[row] = in(starts[row], ends[row]);
            }
        }
    }

    /** About what one node of a formula costs. */
    private static final int STEPS_PER_NODE = 8;

    private static final int STEPS_PER_TRACED_NODE = 256;

    private final Segment segment;
    private final Runs lowerCase;
    private final Vocabulary vocabulary;
    private final Meter meter;
    private final Allowance memory;
    private final Map<Measure, Gauge> gauges = new HashMap<>();
    private final Map<Integer, FactorCounts> factors = new HashMap<>();
    private @Nullable SymbolCounts letters;
    private @Nullable KmerCounts words;

    public Gauges(Segment segment, Vocabulary vocabulary, Meter meter, Allowance memory) {
        this.segment = segment;
        this.vocabulary = vocabulary;
        this.meter = meter;
        this.memory = memory;
        lowerCase = segment.lowerCase();
    }

    /** The soft mask as it was when these gauges were made. A new upload may replace it. */
    public Runs lowerCase() {
        return lowerCase;
    }

    public Gauge of(Measure measure) {
        return gauges.computeIfAbsent(measure, unused -> measure.match(new Making()));
    }

    public Value value(Formula formula, int start, int end) {
        Evaluation evaluation = new Evaluation(start, end);
        Value value = formula.fold(evaluation);
        if (!evaluation.isInDoubt()) {
            return value;
        }
        double traced = formula.fold(new Tracing(evaluation)).best();
        return new Value.Rounded(Double.isFinite(traced) ? traced : Double.NaN);
    }

    public boolean holds(Condition condition, int start, int end) {
        return condition.holds(test -> {
            Value left = value(test.left(), start, end);
            Value right = value(test.right(), start, end);
            if (left instanceof Fraction a && right instanceof Fraction b) {
                return test.relation().holds(a.compareTo(b));
            }
            if (!Cancellation.mayBeEqual(left.toDouble(), right.toDouble())) {
                return test.relation().holds(left.toDouble(), right.toDouble());
            }
            Tracing tracing = new Tracing(new Evaluation(start, end));
            Traced one = test.left().fold(tracing);
            Traced other = test.right().fold(tracing);
            return one.isSame(other)
                    ? test.relation().holds(0)
                    : test.relation().holds(one.best(), other.best());
        });
    }

    /** For just one set of words. */
    KmerCounts kmerCounts(Kmers kmers) {
        words = words != null ? words : new KmerCounts(segment.symbols(), kmers, meter, memory);
        return words;
    }

    SymbolCounts letterCounts() {
        letters = letters != null ? letters : new SymbolCounts(segment, vocabulary.size(), meter, memory);
        return letters;
    }

    private FactorCounts factorCounts(int length) {
        return factors.computeIfAbsent(
                length, unused -> new FactorCounts(segment, vocabulary.size(), length, meter, memory));
    }

    private final class Making implements Measure.Cases<Gauge> {
        @Override
        public Gauge letters(IntList of) {
            int[] codes = vocabulary.codes(of).toArray();
            return reading(letterCounts(), counts -> counts.total(codes));
        }

        @Override
        public Gauge word(List<IntList> places) {
            return new WordCount(segment.symbols(), vocabulary, places, meter, memory);
        }

        @Override
        public Gauge distinctLetters(IntList of) {
            int[] codes = vocabulary.codes(of).toArray();
            return reading(letterCounts(), counts -> counts.present(codes));
        }

        @Override
        public Gauge distinctFactors(int length) {
            return reading(factorCounts(length), FactorCounts::distinct);
        }

        @Override
        public Gauge entropy(int length) {
            return reading(factorCounts(length), FactorCounts::entropy);
        }

        @Override
        public Gauge lowerCase() {
            return (start, end) -> lowerCase.before(end) - lowerCase.before(start);
        }

        private <C extends SlidingCount> Gauge reading(C counts, ToDoubleFunction<C> read) {
            return (start, end) -> {
                counts.moveTo(start, end);
                return read.applyAsDouble(counts);
            };
        }
    }

    private final class Evaluation implements Formula.Algebra<Value> {
        private final int start;
        private final int end;

        private double kept = 1;
        private boolean rational;

        Evaluation(int start, int end) {
            this.start = start;
            this.end = end;
        }

        boolean isInDoubt() {
            return Cancellation.matters(kept, rational);
        }

        @Override
        public Value constant(Fraction value) {
            return value;
        }

        @Override
        public Value length() {
            return Fraction.of(end - start);
        }

        @Override
        public Value measure(Measure measure) {
            meter.spend(STEPS_PER_NODE + (long) measure.letters().size());
            double read = of(measure).in(start, end);
            if (measure instanceof Measure.Entropy entropy) {
                rational |= Cancellation.mayBeRational(read, end - start - entropy.length() + 1);
                return new Value.Rounded(read);
            }
            return Fraction.of((long) read);
        }

        @Override
        public Value apply(Formula.Operator operator, Value left, Value right) {
            meter.spend(STEPS_PER_NODE);
            if (left instanceof Fraction a && right instanceof Fraction b) {
                return a.apply(operator, b);
            }
            double x = left.toDouble();
            double y = right.toDouble();
            kept = Math.min(kept, Cancellation.kept(operator, x, y));
            return new Value.Rounded(operator.apply(x, y));
        }

        @Override
        public Value abs(Value operand) {
            return operand instanceof Fraction exact ? exact.abs() : new Value.Rounded(Math.abs(operand.toDouble()));
        }

        @Override
        public Value log2(Value operand) {
            if (operand instanceof Value.Rounded) {
                kept = Math.min(kept, Cancellation.keptByLog(operand.toDouble()));
            }
            return new Value.Rounded(Formula.log2(operand.toDouble()));
        }
    }

    private final class Tracing implements Formula.Algebra<Traced> {
        private final Evaluation window;

        Tracing(Evaluation window) {
            this.window = window;
        }

        @Override
        public Traced constant(Fraction value) {
            return Traced.of(value);
        }

        @Override
        public Traced length() {
            return Traced.of(Fraction.of(window.end - window.start));
        }

        @Override
        public Traced measure(Measure measure) {
            meter.spend(STEPS_PER_TRACED_NODE);
            double read = of(measure).in(window.start, window.end);
            return measure instanceof Measure.Entropy entropy
                    ? factorCounts(entropy.length()).tracedEntropy()
                    : Traced.of(Fraction.of((long) read));
        }

        @Override
        public Traced apply(Formula.Operator operator, Traced left, Traced right) {
            meter.spend(STEPS_PER_TRACED_NODE);
            return left.apply(operator, right);
        }

        @Override
        public Traced abs(Traced operand) {
            return operand.abs();
        }

        @Override
        public Traced log2(Traced operand) {
            meter.spend(STEPS_PER_TRACED_NODE);
            return operand.log2();
        }
    }
}
