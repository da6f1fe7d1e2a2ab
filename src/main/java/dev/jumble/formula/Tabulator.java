package dev.jumble.formula;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.text.Text;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Computes formulas in a block of windows, with one loop over the block for each node. Fractions are pairs of doubles, which hold
 * whole numbers exactly below 2^53. A window in which they grow too great, or in which rounded terms nearly cancel, is left to
 * {@link Gauges#value}, so every value is just what that gives. For one thread.
 */
public final class Tabulator {
    private static final int MOST_ROWS = 256;

    /** Great formulas get fewer rows, so that all columns together stay in the cache. */
    private static final int MOST_CELLS = 1 << 13;

    private static final int BYTES_PER_NODE = 128;

    /** Below this, a quotient that is not whole does not round to a whole double. */
    private static final int EXACT_BITS = 52;

    private static final double EXACT = 1L << EXACT_BITS;

    private final Meter meter;
    private final Allowance memory;
    private final MeasureColumns measures;
    private final List<Program> programs = new ArrayList<>();
    private final ValueBlock values;
    private final @Nullable Kmers kmers;
    private final @Nullable RunningSums sums;

    /** Gives the measure that a reversed row takes in place of another. */
    private final UnaryOperator<Measure> mirror;

    private final boolean[] reversed;
    private final boolean[] opens;
    private final long[] from;
    private final long[] to;
    private final double[] ones;
    private final double[] lengths;

    /** For the formula at hand: the rows that are left to the gauges, and the least share that a rounded sum has kept. */
    private final boolean[] doubts;

    private final double[] kept;

    /** A node's value in each row, with NaN above where it is undefined. A rounded one has ones below. */
    private static final class Quotients {
        private final double[] above;
        private final double[] below;
        private final boolean rounded;

        Quotients(double[] above, double[] below, boolean rounded) {
            this.above = above;
            this.below = below;
            this.rounded = rounded;
        }
    }

    /** @param mostRows that will be asked for at once; it may offer fewer */
    public Tabulator(ValueColumns columns, Text text, int mostRows, Meter meter, Allowance memory) {
        Map<String, Formula> formulas = columns.formulas();
        List<String> names = columns.names();
        kmers = columns.kmers();
        mirror = columns.stranded() ? measure -> measure.reverseComplement(text.alphabet()) : UnaryOperator.identity();
        sums = columns.cumulative() ? new RunningSums(names.size(), memory) : null;
        this.meter = meter;
        this.memory = memory;
        long nodes = formulas.values().stream().flatMap(Formula::nodes).count();
        long letters = formulas.values().stream()
                .flatMap(Formula::measures)
                .mapToLong(measure -> measure.letters().size())
                .sum();
        memory.charge(BYTES_PER_NODE * nodes);
        int rows = (int) Math.max(
                1,
                Math.min(
                        Math.min(mostRows, MOST_ROWS),
                        MOST_CELLS / (1 + nodes + letters / 4 + names.size() - formulas.size())));
        from = memory.longs(rows);
        to = memory.longs(rows);
        ones = filled(1);
        lengths = filled(0);
        kept = filled(1);
        doubts = new boolean[rows];
        reversed = new boolean[rows];
        opens = new boolean[rows];
        measures = new MeasureColumns(text, rows, meter, memory);
        boolean[] rounded = new boolean[names.size()];
        for (Formula formula : formulas.values()) {
            Program program = new Program(formula);
            rounded[programs.size()] = program.result.rounded;
            programs.add(program);
        }
        values = new ValueBlock(names, rows, rounded, memory);
    }

    private double[] filled(double value) {
        double[] column = memory.doubles(from.length);
        Arrays.fill(column, value);
        return column;
    }

    /** The most rows of a block. */
    public int capacity() {
        return from.length;
    }

    /** Gives a row its window, which lies in one record. Positions count through the whole text. */
    public void place(int row, long start, long end) {
        from[row] = start;
        to[row] = end;
        lengths[row] = (int) (end - start);
    }

    /** Says whether a row's values are those of the reverse complement, and whether its sums begin anew. */
    public void mark(int row, boolean isReversed, boolean opensSums) {
        reversed[row] = isReversed;
        opens[row] = opensSums;
    }

    /** Null unless the values are cumulative. */
    public @Nullable RunningSums sums() {
        return sums;
    }

    /** Where {@link #compute} puts its results. */
    public ValueBlock values() {
        return values;
    }

    /** Computes the first so many rows. */
    public void compute(int rows) {
        measures.count(from, to, rows);
        for (int column = 0; column < programs.size(); column++) {
            programs.get(column).run(column, rows);
        }
        int words = values.names().size() - programs.size();
        for (int row = 0; kmers != null && row < rows; row++) {
            KmerCounts counts = measures.kmers(kmers, from[row], to[row]);
            for (int word = 0; word < words; word++) {
                values.column(programs.size() + word)[row] = counts.count(word, reversed[row]);
            }
            meter.spend(8L * words);
        }
        for (int word = 0; sums != null && word < words; word++) {
            sums.accumulate(values, programs.size() + word, rows, row -> 0, opens);
        }
    }

    /** One formula's loops, in the order in which they run. */
    private final class Program implements Formula.Algebra<Quotients> {
        private final Formula formula;
        private final List<IntConsumer> loops = new ArrayList<>();
        private final List<Measure.Entropy> entropies = new ArrayList<>();
        private final List<double[]> inputs = new ArrayList<>(List.of(lengths));
        private final Map<DoubleList, BigDecimal> known = new HashMap<>();
        private final Quotients result;

        Program(Formula formula) {
            this.formula = formula;
            result = formula.fold(this);
        }

        void run(int column, int rows) {
            Arrays.fill(doubts, 0, rows, false);
            Arrays.fill(kept, 0, result.rounded ? rows : 0, 1);
            for (IntConsumer loop : loops) {
                loop.accept(rows);
            }
            meter.spend((8L + loops.size()) * rows);
            divide(result.above, result.below, values.column(column), rows);
            for (int row = nextInDoubt(0, rows); row < rows; row = nextInDoubt(row + 1, rows)) {
                BigDecimal exact = result.rounded ? null : exactly(row);
                if (exact == null) {
                    values.column(column)[row] = result.rounded ? inFull(row).toDouble() : Double.NaN;
                } else {
                    values.set(column, row, exact);
                }
            }
            if (sums != null) {
                double[] numbers = values.column(column);
                sums.accumulate(
                        values,
                        column,
                        rows,
                        row -> result.rounded
                                ? 0
                                : Math.fma(-numbers[row], result.below[row], result.above[row]) / result.below[row],
                        opens);
            }
        }

        private Value inFull(int row) {
            return measures.value(reversed[row] ? formula.map(mirror) : formula, from[row], to[row]);
        }

        /** Null if it is undefined. Many windows have the same counts, so the first outcomes are remembered. */
        private @Nullable BigDecimal exactly(int row) {
            DoubleList counts = new DoubleArrayList(inputs.size());
            inputs.forEach(input -> counts.add(input[row]));
            BigDecimal decimal = known.get(counts);
            if (decimal == null && inFull(row) instanceof Fraction value) {
                decimal = value.toDecimal();
                if (known.size() < MOST_CELLS / inputs.size()) {
                    memory.charge(ValueBlock.BYTES_PER_GREAT + 8L * inputs.size());
                    known.put(counts, decimal);
                }
            }
            return decimal;
        }

        private int nextInDoubt(int first, int rows) {
            int row = first;
            while (row < rows && !doubts[row] && !(result.rounded && cancels(row))) {
                row++;
            }
            return row;
        }

        private boolean cancels(int row) {
            return kept[row] < 1 && Cancellation.matters(kept[row], mayBeRational(row));
        }

        private boolean mayBeRational(int row) {
            boolean rational = false;
            for (Measure.Entropy entropy : entropies) {
                rational |= Cancellation.mayBeRational(
                        measures.of(entropy)[row], (int) lengths[row] - entropy.length() + 1);
            }
            return rational;
        }

        @Override
        public Quotients constant(Fraction value) {
            if (Math.max(value.numerator().bitLength(), value.denominator().bitLength()) > EXACT_BITS) {
                loops.add(rows -> Arrays.fill(doubts, 0, rows, true));
            }
            return new Quotients(
                    filled(value.numerator().doubleValue()),
                    filled(value.denominator().doubleValue()),
                    false);
        }

        @Override
        public Quotients length() {
            return new Quotients(lengths, ones, false);
        }

        @Override
        public Quotients measure(Measure measure) {
            if (measure instanceof Measure.Entropy entropy) {
                entropies.add(entropy);
            }
            double[] forward = measures.of(measure);
            double[] reverse = measures.of(mirror.apply(measure));
            double[] own = measure.equals(mirror.apply(measure)) ? forward : filled(0);
            if (own != forward) {
                loops.add(rows -> Arrays.setAll(own, row -> reversed[row] ? reverse[row] : forward[row]));
            }
            inputs.add(own);
            return new Quotients(own, ones, measure instanceof Measure.Entropy);
        }

        @Override
        public Quotients apply(Formula.Operator operator, Quotients left, Quotients right) {
            boolean rounded = left.rounded || right.rounded;
            Quotients out = new Quotients(filled(0), rounded ? ones : filled(1), rounded);
            loops.add(
                    rounded
                            ? rows -> applyRounded(operator, left, right, out.above, rows)
                            : rows -> applyExactly(operator, left, right, out, rows));
            return out;
        }

        @Override
        public Quotients abs(Quotients operand) {
            double[] out = filled(0);
            loops.add(rows -> {
                for (int row = 0; row < rows; row++) {
                    out[row] = Math.abs(operand.above[row]);
                }
            });
            return new Quotients(out, operand.below, operand.rounded);
        }

        @Override
        public Quotients log2(Quotients operand) {
            double[] out = filled(0);
            loops.add(rows -> {
                for (int row = 0; row < rows; row++) {
                    double number = operand.above[row] / operand.below[row];
                    out[row] = Formula.log2(number);
                    if (operand.rounded) {
                        kept[row] = Math.min(kept[row], Cancellation.keptByLog(number));
                    }
                }
            });
            return new Quotients(out, ones, true);
        }
    }

    private static void divide(double[] above, double[] below, double[] out, int rows) {
        for (int row = 0; row < rows; row++) {
            out[row] = above[row] / below[row];
        }
    }

    private void applyRounded(Formula.Operator operator, Quotients left, Quotients right, double[] out, int rows) {
        for (int row = 0; row < rows; row++) {
            double x = left.above[row] / left.below[row];
            double y = right.above[row] / right.below[row];
            kept[row] = Math.min(kept[row], Cancellation.kept(operator, x, y));
            out[row] = operator.apply(x, y);
        }
    }

    private void applyExactly(Formula.Operator operator, Quotients left, Quotients right, Quotients out, int rows) {
        for (int row = 0; row < rows; row++) {
            double x = left.above[row];
            double y = right.above[row];
            double below = left.below[row];
            if (operator == Formula.Operator.MULTIPLY) {
                x *= y;
                below *= right.below[row];
            } else if (below != right.below[row]) {
                x *= right.below[row];
                y *= below;
                below *= right.below[row];
            }
            doubts[row] |= Math.abs(x) + Math.abs(y) + below >= EXACT;
            if (operator == Formula.Operator.DIVIDE) {
                // The sign of y, or NaN if it is 0.
                x *= y / Math.abs(y);
                below = Math.abs(y);
            } else if (operator != Formula.Operator.MULTIPLY) {
                x = operator.apply(x, y);
            }
            out.above[row] = x;
            out.below[row] = below;
        }
    }
}
