package dev.jumble.scan.columns;

import dev.jumble.formula.Condition;
import dev.jumble.formula.Formula;
import dev.jumble.formula.Gauges;
import dev.jumble.formula.Measure;
import dev.jumble.scan.simd.CountKernel;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** The entropy of each window of a batch, from the sum of c log c over its factors' counts. That is in fixed point, so it never drifts. */
final class EntropyColumn implements Compiler.Compiled {
    /** What doubles lose, here and in a gauge. */
    private static final double ROUNDING = 1e-13;

    private final Batch batch;
    private final FactorSums factors;
    private final IntToLongFunction term;

    /** The sum where all factors are alike. */
    private final long greatest;

    /** How much less it is for each bit of entropy. */
    private final double perBit;

    private final double error;

    /** For factors no longer than the window. */
    EntropyColumn(Batch batch, Measure measure, int length) {
        this.batch = batch;
        int all = batch.length - length + 1;
        double unit = Math.scalb(1.0, 60 - Math.getExponent(1 + all * Formula.log2(all)));
        term = count -> count == 0 ? 0 : Math.round(count * Formula.log2(count) * unit);
        greatest = term.applyAsLong(all);
        perBit = all * unit;
        error = ROUNDING + 2 / unit;
        Gauges.Gauge gauge = batch.gauges.of(measure);
        factors = new FactorSums(batch, length, term, start -> sumAt(gauge.in(start, start + batch.length)));
    }

    private long sumAt(double entropy) {
        return greatest - Math.round(entropy * perBit);
    }

    @Override
    public Estimates.Estimate estimated(Estimates test) {
        return test.leaf((values, errors) -> {
            long[] sums = factors.sums();
            double step = 1 / perBit;
            for (int i = 0; i < batch.size; i++) {
                values[i] = (greatest - sums[i]) * step;
                errors[i] = greatest == sums[i] ? 0 : error;
            }
        });
    }

    /** Tests it against a constant with no arithmetic for each window. Those too near a limit are left to the exact test. */
    Marks against(Condition.Relation relation, double constant, IntPredicate exactly) {
        double tolerance = Condition.Relation.TOLERANCE;
        return switch (relation) {
            case LESS -> below(constant - tolerance, exactly);
            case AT_MOST -> below(constant + tolerance, exactly);
            case AT_LEAST -> below(constant - tolerance, exactly.negate()).negated(batch);
            case GREATER -> below(constant + tolerance, exactly.negate()).negated(batch);
            case EQUAL, UNEQUAL -> throw new IllegalArgumentException("Not one limit");
        };
    }

    private Marks below(double limit, IntPredicate exactly) {
        double near = Math.max(-1, Math.min(limit, 1 + greatest / perBit));
        long surely = sumAt(near - 2 * error);
        long maybe = sumAt(near + 2 * error);
        // With so many repeats, the sum is greatest if all repeat one factor.
        int fewest = (int) IntStream.rangeClosed(1, batch.capacity)
                .takeWhile(count -> term.applyAsLong(count) < maybe)
                .count();
        Repeats repeats = factors.repeatsIfRare(fewest);
        return bits -> {
            if (repeats == null) {
                Marks.ALL.mark(bits);
            } else {
                repeats.atLeast(fewest, bits);
            }
            long[] sums = repeats == null ? factors.sums() : factors.sums(bits);
            for (int run = 0; run < batch.runs; run++) {
                int first = run * CountKernel.RUN;
                int passed = bits[run] == 0
                        ? 0
                        : reaching(sums, first, maybe) & (-1 >>> Math.max(0, first + CountKernel.RUN - batch.size));
                for (int doubtful = passed == 0 ? 0 : passed & ~reaching(sums, first, surely);
                        doubtful != 0;
                        doubtful &= doubtful - 1) {
                    passed ^= exactly.test(first + Integer.numberOfTrailingZeros(doubtful))
                            ? 0
                            : Integer.lowestOneBit(doubtful);
                }
                bits[run] = passed;
            }
        };
    }

    private static int reaching(long[] sums, int first, long bound) {
        int below = 0;
        for (int i = CountKernel.RUN - 1; i >= 0; i--) {
            below += below + (int) ((sums[first + i] - bound) >>> 63);
        }
        return ~below;
    }
}
