package dev.jumble.scan.columns;

import dev.jumble.scan.simd.CountKernel;
import dev.jumble.scan.simd.CountKernel.Operation;
import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A whole number for each window: a multiple of a column, and a constant. Keeping those two apart means that constants
 * cost no loop. What would pass 2^52, or need a column beyond ints, throws an {@link ArithmeticException}.
 *
 * @param column null for a constant
 */
record Term(long times, @Nullable WindowColumn column, long plus) {
    /** Doubles hold it exactly. */
    private static final long LARGEST = 1L << 52;

    static final Term ONE = of(1);

    Term {
        column = times == 0 ? null : column;
        times = column == null ? 0 : times;
        long reach = column == null
                ? 0
                : Math.multiplyExact(Math.absExact(times), Math.max(1, Math.max(column.most, -column.least)));
        if (Math.addExact(reach, Math.absExact(plus)) > LARGEST) {
            throw new ArithmeticException("Too large for a column");
        }
    }

    static Term of(long constant) {
        return new Term(0, null, constant);
    }

    static Term of(WindowColumn column) {
        return new Term(1, column, 0);
    }

    long least() {
        return column == null ? plus : plus + times * (times > 0 ? column.least : column.most);
    }

    long most() {
        return column == null ? plus : plus + times * (times > 0 ? column.most : column.least);
    }

    Term scaled(long factor) {
        return new Term(Math.multiplyExact(times, factor), column, Math.multiplyExact(plus, factor));
    }

    Term add(Term other) {
        if (column == null || other.column == null || column.equals(other.column)) {
            return new Term(times + other.times, column != null ? column : other.column, plus + other.plus);
        }
        long common = gcd(times, other.times);
        Term left = new Term(times / common, column, 0);
        Term right = new Term(other.times / common, other.column, 0);
        return new Term(
                common,
                new Combined(Operation.SUM, left, right, left.least() + right.least(), left.most() + right.most()),
                plus + other.plus);
    }

    Term multiply(Term other) {
        if (column == null || other.column == null) {
            return column == null ? other.scaled(plus) : scaled(other.plus);
        }
        long own = gcd(times, plus);
        long theirs = gcd(other.times, other.plus);
        Term left = new Term(times / own, column, plus / own);
        Term right = new Term(other.times / theirs, other.column, other.plus / theirs);
        LongSummaryStatistics corners = LongStream.of(left.least(), left.most())
                .flatMap(a -> LongStream.of(right.least(), right.most()).map(b -> Math.multiplyExact(a, b)))
                .summaryStatistics();
        return new Term(
                Math.multiplyExact(own, theirs),
                new Combined(Operation.PRODUCT, left, right, corners.getMin(), corners.getMax()),
                0);
    }

    Term max(Term other) {
        if (least() >= other.most() || other.least() >= most()) {
            return least() >= other.most() ? this : other;
        }
        return of(new Combined(
                Operation.GREATER, this, other, Math.max(least(), other.least()), Math.max(most(), other.most())));
    }

    Term min(Term other) {
        return scaled(-1).max(other.scaled(-1)).scaled(-1);
    }

    Term abs() {
        return max(scaled(-1)).max(of(0));
    }

    /** 1 or -1 wherever it is not 0. */
    Term sign() {
        return least() >= 0 ? ONE : most() <= 0 ? of(-1) : min(ONE).max(of(-1));
    }

    static long gcd(long a, long b) {
        return b == 0 ? Math.abs(a) : gcd(b, a % b);
    }

    /** The test that it lies between two bounds, which need not be near. */
    Marks within(long low, long high) {
        if (low <= least() && high >= most()) {
            return Marks.ALL;
        }
        if (low > most() || high < least() || column == null) {
            return Marks.NONE;
        }
        if (times < 0) {
            return scaled(-1).within(-high, -low);
        }
        long first = -Math.floorDiv(plus - Math.max(low, least()), times);
        long last = Math.floorDiv(Math.min(high, most()) - plus, times);
        WindowColumn tested = column;
        return first > last ? Marks.NONE : bits -> tested.within((int) first, (int) last, bits);
    }

    /** Its value in one window of the batch. */
    long in(int window) {
        return column == null ? plus : times * column.ints()[CountKernel.place(window)] + plus;
    }

    /** Writes its value in each window of so many runs, in their order. */
    void fill(double[] values, int runs) {
        if (column == null) {
            Arrays.fill(values, (double) plus);
            return;
        }
        int[] own = column.ints();
        for (int run = 0; run < runs; run++) {
            int first = CountKernel.place(run * CountKernel.RUN);
            for (int step = 0; step < CountKernel.RUN; step++) {
                values[run * CountKernel.RUN + step] =
                        (double) (times * own[first + step * CountKernel.RUNS_IN_GROUP] + plus);
            }
        }
    }
}
