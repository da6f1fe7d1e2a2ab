package dev.jumble.formula;

import dev.jumble.limits.Allowance;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values of named formulas in a block of windows: a column for each formula, and a row for each window. */
public final class ValueBlock {
    /** A whole number of 1,024 bits, as a decimal. */
    static final int BYTES_PER_GREAT = 256;

    private final List<String> names;
    private final double[][] numbers;
    private final boolean[] rounded;

    /** For the cells whose number is infinite. */
    private final BigDecimal[][] great;

    private final Allowance memory;

    ValueBlock(List<String> names, int rows, boolean[] rounded, Allowance memory) {
        this.names = names;
        this.rounded = rounded;
        this.memory = memory;
        numbers = new double[names.size()][];
        Arrays.setAll(numbers, column -> memory.doubles(rows));
        great = new BigDecimal[names.size()][0];
    }

    double[] column(int column) {
        return numbers[column];
    }

    /** Takes a value that no double holds. */
    void set(int column, int row, BigDecimal value) {
        if (great[column].length == 0) {
            memory.charge((long) BYTES_PER_GREAT * numbers[column].length);
            great[column] = new BigDecimal[numbers[column].length];
        }
        numbers[column][row] = Double.POSITIVE_INFINITY;
        great[column][row] = value;
    }

    public List<String> names() {
        return names;
    }

    public boolean isDefined(int column, int row) {
        return !Double.isNaN(numbers[column][row]);
    }

    /** The nearest double, which is whole just if an exact value is. It is infinite where only {@link #decimal} can tell. */
    public double number(int column, int row) {
        return numbers[column][row];
    }

    /** Whether a column's values are {@link Value.Rounded}. */
    public boolean isRounded(int column) {
        return rounded[column];
    }

    /** A defined value as users see it. */
    public BigDecimal decimal(int column, int row) {
        double number = numbers[column][row];
        if (Double.isInfinite(number)) {
            return great[column][row];
        }
        long digits = Digits.of(Math.abs(number), rounded[column]);
        if (digits == Digits.UNKNOWN) {
            return rounded[column]
                    ? new Value.Rounded(number).toDecimal()
                    : number == Math.rint(number) ? BigDecimal.valueOf((long) number) : BigDecimal.valueOf(number);
        }
        int scale = Digits.scale(number);
        for (; scale > 0 && digits % 10 == 0; scale--) {
            digits /= 10;
        }
        return BigDecimal.valueOf(number < 0 ? -digits : digits, scale);
    }

    /** A row by name, with null for what is undefined. */
    public Map<String, @Nullable BigDecimal> named(int row) {
        Map<String, @Nullable BigDecimal> values = new LinkedHashMap<>(2 * names.size());
        for (int column = 0; column < names.size(); column++) {
            values.put(names.get(column), isDefined(column, row) ? decimal(column, row) : null);
        }
        return values;
    }
}
