package dev.jumble.scan.columns;

import dev.jumble.scan.simd.CountKernel.Operation;
import java.util.Objects;
import java.util.stream.Stream;

/** The sum, the product or the greater of two terms. */
final class Combined extends WindowColumn {
    private static final long LARGEST = (1L << 30) - 1;

    private final Operation kind;
    private final Term left;
    private final Term right;
    private final WindowColumn x;
    private final WindowColumn y;

    /** At most one term may be a constant. It is read as 0 times the other's column. */
    Combined(Operation kind, Term left, Term right, long least, long most) {
        super(columnOf(left, right).batch, least, most);
        this.kind = kind;
        this.left = left;
        this.right = right;
        x = columnOf(left, right);
        y = columnOf(right, left);
        if (Math.max(most, -least) > LARGEST
                || Stream.of(left, right).anyMatch(term -> Math.max(term.most(), -term.least()) > Integer.MAX_VALUE)) {
            throw new ArithmeticException("Too large for a column");
        }
    }

    private static WindowColumn columnOf(Term term, Term other) {
        return Objects.requireNonNullElseGet(term.column(), () -> Objects.requireNonNull(other.column()));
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
}
