package dev.jumble.formula;

import dev.jumble.limits.Allowance;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * A sum for each column of a table. Each is a pair of doubles with some 31 digits, so whole numbers add exactly, and fractions keep
 * many more digits than are shown.
 */
public final class RunningSums {
    /** What the pairs can lose. A smaller sum is 0. */
    private static final double NOISE = 0x1p-75;

    private final double[] highs;
    private final double[] lows;

    RunningSums(int columns, Allowance memory) {
        highs = memory.doubles(columns);
        lows = memory.doubles(columns);
    }

    /** For a cursor. */
    public long[] save() {
        return DoubleStream.concat(Arrays.stream(highs), Arrays.stream(lows))
                .mapToLong(Double::doubleToLongBits)
                .toArray();
    }

    public void restore(long[] saved) {
        Arrays.setAll(highs, column -> Double.longBitsToDouble(saved[column]));
        Arrays.setAll(lows, column -> Double.longBitsToDouble(saved[highs.length + column]));
    }

    /**
     * Puts the sums in place of a column's values.
     *
     * @param rests by row, what the true value has beyond its double
     * @param opens the rows at which the sum begins anew
     */
    void accumulate(ValueBlock values, int column, int rows, IntToDoubleFunction rests, boolean[] opens) {
        double[] numbers = values.column(column);
        for (int row = 0; row < rows; row++) {
            if (opens[row]) {
                highs[column] = lows[column] = 0;
            }
            if (Double.isInfinite(numbers[row])) {
                BigDecimal great = values.decimal(column, row);
                double near = great.doubleValue();
                add(
                        column,
                        near,
                        Double.isFinite(near)
                                ? great.subtract(new BigDecimal(near)).doubleValue()
                                : 0);
            } else if (!Double.isNaN(numbers[row])) {
                add(column, numbers[row], rests.applyAsDouble(row));
            }
            double sum = highs[column];
            if (!Double.isFinite(sum) || Math.abs(sum) < 0x1p52 || values.isRounded(column)) {
                numbers[row] = !Double.isFinite(sum) ? Double.NaN : Math.abs(sum) < NOISE ? 0 : sum;
            } else {
                values.set(
                        column,
                        row,
                        new BigDecimal(sum).add(new BigDecimal(lows[column])).setScale(0, RoundingMode.HALF_EVEN));
            }
        }
    }

    /** Knuth's two-sum finds what an addition has lost. */
    private void add(int column, double high, double low) {
        double sum = highs[column] + high;
        double taken = sum - highs[column];
        double rest = (highs[column] - (sum - taken)) + (high - taken) + lows[column] + low;
        highs[column] = sum + rest;
        lows[column] = rest - (highs[column] - sum);
    }
}
