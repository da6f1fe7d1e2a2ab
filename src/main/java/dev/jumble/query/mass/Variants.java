package dev.jumble.query.mass;

import java.util.AbstractList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sets of changes that a window may carry, by their shift. Immutable.
 *
 * <p>A window's <em>stock</em> is a long with a field for each group of letters, which says how many of them it has. So one
 * subtraction tells whether it has enough for a variant. A field's top bit stays clear, and a count stops at {@link #fullField}. Its
 * <em>ends</em> have a bit for each terminal change that suits it.
 */
public final class Variants extends AbstractList<Variant> {
    /** No variant needs more of a group. */
    public final int fullField;

    private final List<Variant> variants;
    private final long[] shifts;
    private final long[] needs;
    private final int[] ends;
    private final int fixed;
    private final int[] firstOfShifts;
    private final int bits;
    private final long topBits;
    private final int hash;

    /** @param fixed a bit for each change that a window must carry if it can */
    Variants(List<Variant> unordered, int groups, int fixed) {
        this.fixed = fixed;
        variants = unordered.stream()
                .sorted(Comparator.comparingLong(Variant::shift))
                .toList();
        hash = variants.hashCode();
        bits = bits(groups);
        fullField = (int) ((1L << (bits - 1)) - 1);
        topBits = IntStream.range(0, groups)
                .mapToLong(group -> 1L << (bits * group + bits - 1))
                .sum();
        shifts = variants.stream().mapToLong(Variant::shift).toArray();
        ends = variants.stream().mapToInt(Variant::ends).toArray();
        needs = variants.stream()
                .mapToLong(variant -> IntStream.range(0, groups)
                        .mapToLong(group -> stock(group, variant.needs().getInt(group)))
                        .sum())
                .toArray();
        firstOfShifts = IntStream.range(0, shifts.length)
                .filter(i -> i == 0 || shifts[i] > shifts[i - 1])
                .toArray();
    }

    private static int bits(int groups) {
        return Long.SIZE / Math.max(2, groups);
    }

    /** Whether a stock has room for what a variant needs. */
    static boolean holds(int groups, Variant variant) {
        return bits(groups) > 1 && variant.needs().intStream().allMatch(need -> need < 1L << (bits(groups) - 1));
    }

    /** The stock of so many letters of one group. Those of different groups add. */
    public long stock(int group, int count) {
        return (long) Math.min(count, fullField) << (bits * group);
    }

    /** The stock of two windows together. */
    public long joined(long stock, long other) {
        long sum = stock + other;
        long over = sum & topBits;
        return (sum | (over - (over >>> (bits - 1)))) & ~topBits;
    }

    public boolean fits(int variant, long stock, int open) {
        return (((stock | topBits) - needs[variant]) & topBits) == topBits
                && (open & (fixed | ends[variant])) == ends[variant];
    }

    /** Whether a stock and ends suit any variant from one on, up to a shift. */
    public boolean anyFits(int from, long greatestShift, long stock, int open) {
        for (int variant = from; variant < shifts.length && shifts[variant] <= greatestShift; variant++) {
            if (fits(variant, stock, open)) {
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
