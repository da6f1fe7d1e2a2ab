package dev.jumble.scan.columns;

import dev.jumble.scan.simd.CountKernel.Operation;
import java.util.Objects;
import java.util.stream.Stream;

/** The sum, the product or the greater of two terms. */
final class Combined extends WindowColumn {
    private final Operation kind;
    private final Term left;
    private final Term right;
    private final WindowColumn x;
    private final WindowColumn y;
    private final boolean fitsInts;

    /** At most one term may be a constant. It is read as 0 times the other's column. */
    Combined(Operation kind, Term left, Term right, long least, long most) {
        super(columnOf(left, right).batch, least, most);
        this.kind = kind;
        this.left = left;
        this.right = right;
        x = columnOf(left, right);
        y = columnOf(right, left);
        fitsInts = super.fitsInts()
                && x.fitsInts()
                && y.fitsInts()
                && Stream.of(left, right).allMatch(term -> Math.max(term.most(), -term.least()) <= LARGEST_IN_INTS);
    }

    private static WindowColumn columnOf(Term term, Term other) {
        return Objects.requireNonNullElseGet(term.column(), () -> Objects.requireNonNull(other.column()));
    }

    @Override
    boolean fitsInts() {
        return fitsInts;
    }

    /** Both terms fit, so whatever overflows on the way to them cancels. */
    @Override
    void fill(int[] values) {
        batch.kernel.combine(
                kind,
                x.ints(),
                (int) left.times(),
                (int) left.plus(),
                y.ints(),
                (int) right.times(),
                (int) right.plus(),
                batch.runs,
                values);
    }

    @Override
    void fill(double[] values) {
        double[] xs = x.doubles();
        double[] ys = y.doubles();
        for (int i = 0; i < batch.size; i++) {
            double one = left.times() * xs[i] + left.plus();
            double other = right.times() * ys[i] + right.plus();
            values[i] = kind == Operation.SUM
                    ? one + other
                    : kind == Operation.PRODUCT ? one * other : Math.max(one, other);
        }
    }
}
