package dev.jumble.query.mass;

import dev.jumble.query.mass.MassTable.Variant;
import java.util.AbstractList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sets of variable changes that a window may carry, by their shift, the unchanged one among them. Immutable.
 *
 * <p>A window's <em>stock</em> is a long with a field for each variable letter, which says how often it has that letter. So one
 * subtraction tells whether it has enough for a variant. A field's top bit stays clear, and a count stops at {@link #fullField}.
 */
public final class Variants extends AbstractList<Variant> {
    /** With the limits on letters and variants, no variant uses a letter so often. */
    public final int fullField;

    private final List<Variant> variants;
    private final long[] shifts;
    private final long[] needs;
    private final int[] firstOfShifts;
    private final int bits;
    private final long topBits;
    private final int hash;

    Variants(List<Variant> unordered, int letters) {
        variants = unordered.stream()
                .sorted(Comparator.comparingLong(Variant::shift))
                .toList();
        hash = variants.hashCode();
        bits = Long.SIZE / Math.max(2, letters);
        fullField = (int) ((1L << (bits - 1)) - 1);
        topBits = IntStream.range(0, letters)
                .mapToLong(letter -> stock(letter, 1) << (bits - 1))
                .sum();
        shifts = variants.stream().mapToLong(Variant::shift).toArray();
        needs = variants.stream()
                .mapToLong(variant -> IntStream.range(0, letters)
                        .mapToLong(letter -> stock(letter, variant.uses().getInt(letter)))
                        .sum())
                .toArray();
        firstOfShifts = IntStream.range(0, shifts.length)
                .filter(i -> i == 0 || shifts[i] > shifts[i - 1])
                .toArray();
    }

    /** The stock of so many of one variable letter. Those of different letters add. */
    public long stock(int letter, int count) {
        return (long) Math.min(count, fullField) << (bits * letter);
    }

    /** The stock of two windows together. */
    public long joined(long stock, long other) {
        long sum = stock + other;
        long over = sum & topBits;
        return (sum | (over - (over >>> (bits - 1)))) & ~topBits;
    }

    public boolean fits(int variant, long stock) {
        return (((stock | topBits) - needs[variant]) & topBits) == topBits;
    }

    /** Whether a stock is enough for any variant from one on, up to a shift. */
    public boolean anyFits(int from, long greatestShift, long stock) {
        for (int variant = from; variant < shifts.length && shifts[variant] <= greatestShift; variant++) {
            if (fits(variant, stock)) {
                return true;
            }
        }
        return false;
    }

    /** How many variants have a smaller shift. */
    public int below(long shift) {
        int low = 0;
        for (int step = Integer.highestOneBit(shifts.length); step > 0; step >>= 1) {
            int next = Math.min(shifts.length, low + step);
            low += (next - low) & (int) ((shifts[next - 1] - shift) >> 63);
        }
        return low;
    }

    public long shift(int variant) {
        return shifts[variant];
    }

    /** How many different shifts there are. */
    public int shiftCount() {
        return firstOfShifts.length;
    }

    /** The first variant with one of the different shifts. */
    public int firstOfShift(int number) {
        return firstOfShifts[number];
    }

    @Override
    public Variant get(int index) {
        return variants.get(index);
    }

    @Override
    public int size() {
        return shifts.length;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other == this || variants.equals(other);
    }

    /** Each mass of a batch is hashed with its table. */
    @Override
    public int hashCode() {
        return hash;
    }
}
