package dev.jumble.query.mass;

import dev.jumble.text.Alphabet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Letters' weights, and the ways in which a window may be changed, as whole multiples of 10 to the minus {@code scale}.
 *
 * @param groups the letters that may be changed anywhere in a window. Those of a group take the same changes.
 * @param names of the changes, and empty for a fixed one
 */
public record MassTable(
        IntList letters,
        LongList weights,
        int scale,
        List<IntList> groups,
        Ends ends,
        Variants variants,
        List<String> names,
        Chain chain) {
    /** The most digits in a weight or a sum. */
    public static final int DIGITS = 18;

    /**
     * Sets of terminal changes, as a bit for each.
     *
     * @param byLetter those that each of the letters may carry
     * @param left those for a window's start on the forward strand. The others are for its end.
     * @param ofChain those that need the end of a chain there
     */
    public record Ends(IntList byLetter, int left, int ofChain) {}

    public static long fixed(BigDecimal number, int scale, RoundingMode rounding) {
        return number.scaleByPowerOfTen(scale).setScale(0, rounding).longValueExact();
    }

    public long leastShift() {
        return variants.shift(0);
    }

    public long greatestShift() {
        return variants.shift(variants.size() - 1);
    }

    /** How many sums a mass has to be looked for at: one for each different shift. */
    public int sums() {
        return variants.shiftCount();
    }

    /** The different shifts, ascending. */
    public long[] shifts() {
        return variants.stream().mapToLong(Variant::shift).distinct().toArray();
    }

    /** How often a variant makes each variable change, by name. */
    public Map<String, Integer> named(Variant variant) {
        Map<String, Integer> made = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            if (variant.uses().getInt(i) > 0 && !names.get(i).isEmpty()) {
                made.merge(names.get(i), variant.uses().getInt(i), Integer::sum);
            }
        }
        return made;
    }

    /** The greatest long if no letter has a weight. */
    public long lightest() {
        long lightest = Long.MAX_VALUE;
        for (int i = 0; i < weights.size(); i++) {
            lightest = Math.min(lightest, weights.getLong(i));
        }
        return lightest;
    }

    /** 0 if no letter has a weight. */
    public long heaviest() {
        long heaviest = 0;
        for (int i = 0; i < weights.size(); i++) {
            heaviest = Math.max(heaviest, weights.getLong(i));
        }
        return heaviest;
    }

    public MassTable complement(Alphabet alphabet) {
        UnaryOperator<IntList> complement =
                some -> IntArrayList.toList(some.intStream().map(alphabet::complement));
        return new MassTable(
                complement.apply(letters),
                weights,
                scale,
                groups.stream().map(complement).toList(),
                new Ends(ends.byLetter, ~ends.left, ends.ofChain),
                variants,
                names,
                chain);
    }
}
