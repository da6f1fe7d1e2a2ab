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

    @Override
    void fill(int[] values) {
        combine(x.ints(), y.ints(), batch.picked, values);
    }

    /** A result grows with both terms, but for a product: that falls with one term if the other is negative. */
    @Override
    void bound(int[] lows, int[] highs) {
        boolean isProduct = kind == Operation.PRODUCT;
        if (isProduct && (changesSign(left) || changesSign(right))) {
            super.bound(lows, highs);
            return;
        }
        boolean growsWithX = (left.times() > 0) != (isProduct && right.least() < 0);
        boolean growsWithY = (right.times() > 0) != (isProduct && left.least() < 0);
        combine(x.bounds(!growsWithX), y.bounds(!growsWithY), Batch.runsFor(batch.runs), lows);
        combine(x.bounds(growsWithX), y.bounds(growsWithY), Batch.runsFor(batch.runs), highs);
    }

    private static boolean changesSign(Term term) {
        return term.least() < 0 && term.most() > 0;
    }

    /** Both terms fit, so whatever overflows on the way to them cancels. */
    private void combine(int[] xs, int[] ys, int runs, int[] values) {
        batch.kernel.combine(
                kind,
                xs,
                (int) left.times(),
                (int) left.plus(),
                ys,
                (int) right.times(),
                (int) right.plus(),
                runs,
                values);
    }
}
