package dev.jumble.scan.columns;

import dev.jumble.formula.Condition;
import dev.jumble.formula.Formula;
import dev.jumble.formula.Fraction;
import dev.jumble.scan.simd.CountKernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;

/**
 * One test over a batch in doubles, for logarithms and for numbers that outgrow ints. Each value comes with a bound on its error, and
 * the few windows that the bounds leave in doubt are tested exactly. An overflow makes an error infinite or NaN, and so a doubt.
 */
final class Estimates {
    /** Several times what one operation loses, so that it covers the exact test's own doubles too. */
    private static final double ROUNDING = 0x1p-50;

    /** More than a result loses that is too small for a double. */
    private static final double UNDERFLOW = 0x1p-900;

    /** An operator writes over its left operand, since each node has one use. */
    @SuppressWarnings("ArrayRecordComponent") // Buffers, which are never compared.
    record Estimate(double[] values, double[] errors) implements Compiler.Compiled {
        @Override
        public Estimate estimated(Estimates test) {
            return this;
        }
    }

    private final Batch batch;
    private final List<Runnable> steps = new ArrayList<>();

    /** Cleared where some node is undefined for certain. */
    private final int[] defined;

    Estimates(Batch batch) {
        this.batch = batch;
        defined = batch.newBits();
    }

    Estimate leaf(BiConsumer<double[], double[]> fill) {
        Estimate leaf = new Estimate(batch.memory.doubles(batch.capacity), batch.memory.doubles(batch.capacity));
        steps.add(() -> fill.accept(leaf.values, leaf.errors));
        return leaf;
    }

    Estimate constant(Fraction exact) {
        double value = exact.toDouble();
        double error = exact.numerator().signum() == 0 ? 0 : ROUNDING * Math.abs(value) + UNDERFLOW;
        return leaf((values, errors) -> {
            Arrays.fill(values, value);
            Arrays.fill(errors, error);
        });
    }

    Estimate quotient(Ratio ratio) {
        Term numerator = ratio.numerator();
        Term denominator = ratio.denominator();
        Marks where = ratio.defined(batch);
        int[] bits = batch.newBits();
        return leaf((values, errors) -> {
            numerator.fill(values, batch.runs);
            denominator.fill(errors, batch.runs);
            for (int i = 0, size = batch.size; i < size; i++) {
                double value = values[i] / errors[i];
                values[i] = value;
                errors[i] = ROUNDING * Math.abs(value);
            }
            where.mark(bits);
            batch.retain(defined, bits, batch.runs);
        });
    }

    Estimate apply(Formula.Operator operator, Estimate left, Estimate right) {
        double[] xs = left.values;
        double[] xErrors = left.errors;
        double[] ys = right.values;
        double[] yErrors = right.errors;
        steps.add(
                switch (operator) {
                    case ADD -> () -> add(xs, xErrors, ys, yErrors, 1);
                    case SUBTRACT -> () -> add(xs, xErrors, ys, yErrors, -1);
                    case MULTIPLY -> () -> multiply(xs, xErrors, ys, yErrors);
                    case DIVIDE -> () -> divide(xs, xErrors, ys, yErrors);
                    case MIN -> () -> greater(xs, xErrors, ys, yErrors, -1);
                    case MAX -> () -> greater(xs, xErrors, ys, yErrors, 1);
                });
        return left;
    }

    private void add(double[] xs, double[] xErrors, double[] ys, double[] yErrors, double sign) {
        for (int i = 0, size = batch.size; i < size; i++) {
            double sum = xs[i] + sign * ys[i];
            xs[i] = sum;
            xErrors[i] += yErrors[i] + ROUNDING * Math.abs(sum);
        }
    }

    private void multiply(double[] xs, double[] xErrors, double[] ys, double[] yErrors) {
        for (int i = 0, size = batch.size; i < size; i++) {
            double x = xs[i];
            double y = Math.abs(ys[i]);
            xErrors[i] = xErrors[i] * (y + yErrors[i]) + Math.abs(x) * (yErrors[i] + ROUNDING * y) + UNDERFLOW;
            xs[i] = x * ys[i];
        }
    }

    private void divide(double[] xs, double[] xErrors, double[] ys, double[] yErrors) {
        for (int i = 0; i < batch.size; i++) {
            double least = Math.abs(ys[i]) - yErrors[i];
            if (least > 0) {
                xs[i] /= ys[i];
                xErrors[i] =
                        (xErrors[i] + Math.abs(xs[i]) * yErrors[i]) / least + ROUNDING * Math.abs(xs[i]) + UNDERFLOW;
            } else {
                giveUp(xErrors, i, yErrors[i] == 0);
            }
        }
    }

    private void greater(double[] xs, double[] xErrors, double[] ys, double[] yErrors, double sign) {
        for (int i = 0, size = batch.size; i < size; i++) {
            xs[i] = sign * Math.max(sign * xs[i], sign * ys[i]);
            xErrors[i] += yErrors[i];
        }
    }

    Estimate abs(Estimate operand) {
        double[] xs = operand.values;
        steps.add(() -> {
            for (int i = 0, size = batch.size; i < size; i++) {
                xs[i] = Math.abs(xs[i]);
            }
        });
        return operand;
    }

    Estimate log2(Estimate operand) {
        double[] xs = operand.values;
        double[] errors = operand.errors;
        steps.add(() -> {
            double last = 1;
            double log = 0;
            for (int i = 0; i < batch.size; i++) {
                double least = xs[i] - errors[i];
                if (least > 0) {
                    // Neighbours often agree, and a logarithm is dear.
                    log = xs[i] == last ? log : Formula.log2(xs[i]);
                    last = xs[i];
                    xs[i] = log;
                    errors[i] = 2 * errors[i] / least + ROUNDING * Math.abs(log);
                } else {
                    giveUp(errors, i, xs[i] + errors[i] <= 0);
                }
            }
        });
        return operand;
    }

    private void giveUp(double[] errors, int window, boolean undefined) {
        errors[window] = Double.NaN;
        defined[window >>> 5] &= undefined ? ~(1 << window) : -1;
    }

    /**
     * The test that the gap between two sides stands so to 0.
     *
     * @param tolerance a gap no wider counts as 0
     * @param exactly tests one window by its number
     */
    Marks against0(Estimate gap, Condition.Relation relation, double tolerance, IntPredicate exactly) {
        int ifLess = relation.holds(-1) ? -1 : 0;
        int ifEqual = relation.holds(0) ? -1 : 0;
        int ifGreater = relation.holds(1) ? -1 : 0;
        return bits -> {
            Arrays.fill(defined, -1);
            steps.forEach(Runnable::run);
            batch.meter.spend((long) steps.size() * batch.size);
            for (int run = 0; run < batch.runs; run++) {
                int first = run * CountKernel.RUN;
                int negative = 0;
                int apart = 0;
                int doubtful = 0;
                for (int i = Math.min(batch.size, first + CountKernel.RUN) - 1; i >= first; i--) {
                    double room = tolerance - Math.abs(gap.values[i]);
                    negative = (negative << 1) | sign(gap.values[i]);
                    apart = (apart << 1) | sign(room);
                    doubtful |= Math.abs(room) - gap.errors[i] >= 0 ? 0 : 1 << i;
                }
                int holds = (~apart & ifEqual) | (apart & ((negative & ifLess) | (~negative & ifGreater)));
                holds &= defined[run] & ~doubtful;
                for (doubtful &= defined[run]; doubtful != 0; doubtful &= doubtful - 1) {
                    int i = Integer.numberOfTrailingZeros(doubtful);
                    holds |= exactly.test(first + i) ? 1 << i : 0;
                }
                bits[run] = holds;
            }
        };
    }

    private static int sign(double value) {
        return (int) (Double.doubleToRawLongBits(value) >>> 63);
    }
}
