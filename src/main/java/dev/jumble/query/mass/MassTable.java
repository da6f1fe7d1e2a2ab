package dev.jumble.query.mass;

import dev.jumble.limits.Refusal;
import dev.jumble.text.Alphabet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Letters' weights, and the ways in which a window may be changed, as whole multiples of 10 to the minus {@code scale}.
 *
 * @param variable the letters that may be changed
 * @param endShift 0 or less: what is added to a window that ends its record, as its own strand reads it. It needs an enzyme.
 */
public record MassTable(
        IntList letters, LongList weights, int scale, IntList variable, Variants variants, long endShift) {
    /** The most digits in a weight or a sum. */
    public static final int DIGITS = 18;

    public static final int MAX_VARIABLE_LETTERS = 6;
    private static final int MAX_VARIANTS = 10_000;

    /** How many of each variable letter are changed, and what that adds. */
    public record Variant(long shift, IntList uses) {
        public int changes() {
            return uses.intStream().sum();
        }
    }

    /** A table as it was asked for, in decimals. Many masses may share one, and then share its tables. */
    public static final class Decimal {
        private final SortedMap<Integer, BigDecimal> weights;
        private final SortedMap<Integer, BigDecimal> changes;
        private final int maxChanges;
        private final BigDecimal endShift;
        private final Map<Integer, MassTable> byScale = new ConcurrentHashMap<>();

        /** The fewest decimals that hold every weight and change. */
        public final int exactScale;

        /** The most that changes can take from a window, or add to it. */
        public final BigDecimal reach;

        /** All weights must be positive, with their changes too. */
        public Decimal(
                Map<Integer, BigDecimal> weights,
                Map<Integer, BigDecimal> changes,
                int maxChanges,
                BigDecimal endShift) {
            this.endShift = endShift;
            this.weights = new TreeMap<>(weights);
            this.changes = new TreeMap<>(changes);
            this.maxChanges = changes.isEmpty() ? 0 : maxChanges;
            if (variants() > MAX_VARIANTS) {
                throw Refusal.invalid(
                        "mass",
                        "mass.variable and maxVariable allow over " + MAX_VARIANTS
                                + " sets of changes. Lower maxVariable.");
            }
            exactScale = Stream.of(weights.values(), changes.values(), List.of(endShift))
                    .flatMap(Collection::stream)
                    .filter(number -> number.signum() != 0)
                    .mapToInt(number -> number.stripTrailingZeros().scale())
                    .max()
                    .orElse(0);
            reach = changes.values().stream()
                    .map(BigDecimal::abs)
                    .reduce(BigDecimal.ZERO, BigDecimal::max)
                    .multiply(BigDecimal.valueOf(this.maxChanges))
                    .subtract(endShift);
        }

        public boolean weighs(int letter) {
            return weights.containsKey(letter);
        }

        /** How many sets of changes there are. */
        public double variants() {
            double count = 1;
            for (int letter = 1; letter <= changes.size(); letter++) {
                count = count * (maxChanges + (double) letter) / letter;
            }
            return count;
        }

        public MassTable at(int scale) {
            return byScale.computeIfAbsent(scale, this::scaled);
        }

        /** It leaves out the letters that have too many digits, since they are heavier than any sum at this scale. */
        private MassTable scaled(int scale) {
            IntList letters = new IntArrayList();
            LongList scaled = new LongArrayList();
            weights.forEach((letter, weight) -> {
                if (weight.precision() - weight.scale() + scale <= DIGITS) {
                    letters.add((int) letter);
                    scaled.add(fixed(weight, scale, RoundingMode.HALF_EVEN));
                }
            });
            if (scaled.contains(0L)) {
                throw Refusal.invalid(
                        "mass", "A weight is over " + DIGITS + " digits smaller than mass.value. Bring them closer.");
            }
            List<Variant> variants = new ArrayList<>(List.of(new Variant(0, IntList.of())));
            for (BigDecimal change : changes.values()) {
                variants = extended(variants, maxChanges == 0 ? 0 : fixed(change, scale, RoundingMode.HALF_EVEN));
            }

            return new MassTable(
                    letters,
                    scaled,
                    scale,
                    new IntArrayList(changes.keySet()),
                    new Variants(variants, changes.size()),
                    fixed(endShift, scale, RoundingMode.HALF_EVEN));
        }

        private List<Variant> extended(List<Variant> variants, long change) {
            List<Variant> longer = new ArrayList<>();
            for (Variant variant : variants) {
                for (int uses = 0; uses <= maxChanges - variant.changes(); uses++) {
                    IntList all = new IntArrayList(variant.uses);
                    all.add(uses);
                    longer.add(new Variant(variant.shift + uses * change, all));
                }
            }
            return longer;
        }
    }

    public static long fixed(BigDecimal number, int scale, RoundingMode rounding) {
        return number.scaleByPowerOfTen(scale).setScale(0, rounding).longValueExact();
    }

    public long leastShift() {
        return variants.get(0).shift + endShift;
    }

    public long greatestShift() {
        return variants.get(variants.size() - 1).shift;
    }

    /** How many sums a mass has to be looked for at: one for each different shift, and with an end shift two. */
    public int sums() {
        return variants.shiftCount() * (endShift == 0 ? 1 : 2);
    }

    /** The different shifts, with those at a record's end, ascending. */
    public long[] shifts() {
        return variants.stream()
                .flatMapToLong(variant -> LongStream.of(variant.shift, variant.shift + endShift))
                .distinct()
                .sorted()
                .toArray();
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
        return new MassTable(
                IntArrayList.toList(letters.intStream().map(alphabet::complement)),
                weights,
                scale,
                IntArrayList.toList(variable.intStream().map(alphabet::complement)),
                variants,
                endShift);
    }
}
