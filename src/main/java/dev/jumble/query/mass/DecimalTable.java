package dev.jumble.query.mass;

import dev.jumble.limits.Refusal;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Letters' weights and changes as they were asked for, in decimals. Many masses may share one, and then share its tables. */
public final class DecimalTable {

    private static final int MOST_VARIANTS = 20_000;

    private final SortedMap<Integer, BigDecimal> weights;
    private final List<Change> changes;
    private final int maxVariable;
    private final Chain chain;

    /** The letters by the changes that may be on them anywhere, as a bit for each change. */
    private final Map<Integer, IntList> groups = new LinkedHashMap<>();

    /** Their shifts are left at 0. */
    private final List<Variant> variants;

    private final Map<Integer, MassTable> byScale = new ConcurrentHashMap<>();

    /** The fewest decimals that hold every weight and change. */
    public final int exactScale;

    /** The most that changes can take from a window, or add to it. */
    public final BigDecimal reach;

    /** The weights include the fixed changes of residues. All must be positive, with a variable change of a residue too. There are at most 31 changes. */
    public DecimalTable(Map<Integer, BigDecimal> weights, List<Change> changes, int maxVariable, Chain chain) {
        this.weights = new TreeMap<>(weights);
        this.changes = changes;
        this.maxVariable = maxVariable;
        this.chain = chain;
        for (int letter : this.weights.keySet()) {
            int open = bits(change -> !change.isTerminal() && change.takes(letter));
            if (open != 0) {
                groups.computeIfAbsent(open, unused -> new IntArrayList()).add(letter);
            }
        }
        variants = combine();

        exactScale = Stream.concat(weights.values().stream(), changes.stream().map(Change::mass))
                .filter(number -> number.signum() != 0)
                .mapToInt(number -> number.stripTrailingZeros().scale())
                .max()
                .orElse(0);
        reach = variants.stream().map(this::reach).reduce(BigDecimal.ZERO, BigDecimal::max);
    }

    private int bits(Predicate<Change> chosen) {
        int bits = 0;
        for (int i = 0; i < changes.size(); i++) {
            bits |= chosen.test(changes.get(i)) ? 1 << i : 0;
        }
        return bits;
    }

    private IntStream numbers(int bits) {
        return IntStream.range(0, changes.size()).filter(number -> ((bits >> number) & 1) == 1);
    }

    private BigDecimal reach(Variant variant) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int i = 0; i < changes.size(); i++) {
            sum = sum.add(changes.get(i)
                    .mass()
                    .abs()
                    .multiply(BigDecimal.valueOf(variant.uses().getInt(i))));
        }
        return sum;
    }

    /** Takes each choice for the two ends, and then for one group after another any number of each of its changes. */
    private List<Variant> combine() {
        List<Variant> found = new ArrayList<>();
        IntList lastEnds = choices(false);
        for (int first : choices(true)) {
            for (int last : lastEnds) {
                int ends = first | last;
                int variable = Integer.bitCount(ends & ~bits(Change::fixed));
                IntList uses =
                        IntArrayList.toList(IntStream.range(0, changes.size()).map(i -> (ends >> i) & 1));
                if (variable <= maxVariable) {
                    add(found, new Variant(0, uses, variable, IntList.of(new int[groups.size()]), ends));
                }
            }
        }

        int group = 0;
        for (int open : groups.keySet()) {
            for (int change : numbers(open).toArray()) {
                found = extended(found, group, change);
            }
            group++;
        }
        return found;
    }

    /** What one end may carry: all the fixed changes that suit its letter and place, and at most one of the variable ones. */
    private IntList choices(boolean firstEnd) {
        int fixed = bits(Change::fixed);
        int ofChain = bits(change -> change.at().endsChain());
        int here = bits(change -> change.isTerminal() && change.at().isFirstEnd() == firstEnd);
        return here == 0
                ? IntList.of(0)
                : IntArrayList.toList(weights.keySet().stream()
                        .mapToInt(letter -> here & bits(change -> change.takes(letter)))
                        .flatMap(open -> IntStream.of(open & ~ofChain, open))
                        .flatMap(open -> IntStream.concat(
                                        IntStream.of(0), numbers(open & ~fixed).map(n -> 1 << n))
                                .map(one -> (open & fixed) | one))
                        .distinct());
    }

    private List<Variant> extended(List<Variant> shorter, int group, int change) {
        List<Variant> longer = new ArrayList<>();
        for (Variant variant : shorter) {
            add(longer, variant);
            for (Variant more = variant; more.changes() < maxVariable; ) {
                more = more.with(change, group);
                add(longer, more);
            }
        }
        return longer;
    }

    private void add(List<Variant> found, Variant variant) {
        found.add(variant);
        if (found.size() > MOST_VARIANTS || !Variants.holds(groups.size(), variant)) {
            throw Refusal.invalid(
                    "mass",
                    "The variable changes and maxVariable allow too many sets of changes. Lower maxVariable, or search for some changes apart.");
        }
    }

    /** About how many weights and sets of changes it has. */
    public int entries() {
        return weights.size() + variants.size();
    }

    public MassTable at(int scale) {
        return byScale.computeIfAbsent(scale, this::scaled);
    }

    /** It leaves out the letters that have too many digits, since they are heavier than any sum at this scale. */
    private MassTable scaled(int scale) {
        IntList letters = new IntArrayList();
        LongList scaled = new LongArrayList();
        IntList ends = new IntArrayList();
        weights.forEach((letter, weight) -> {
            if (weight.precision() - weight.scale() + scale <= MassTable.DIGITS) {
                letters.add((int) letter);
                scaled.add(MassTable.fixed(weight, scale, RoundingMode.HALF_EVEN));
                ends.add(bits(change -> change.isTerminal() && change.takes(letter)));
            }
        });
        if (scaled.contains(0L)) {
            throw Refusal.invalid(
                    "mass",
                    "A weight is over " + MassTable.DIGITS + " digits smaller than mass.value. Bring them closer.");
        }

        List<Variant> shifted =
                variants.stream().map(variant -> shifted(variant, scale)).toList();
        return new MassTable(
                letters,
                scaled,
                scale,
                List.copyOf(groups.values()),
                new MassTable.Ends(
                        ends,
                        bits(change -> change.at().isFirstEnd()),
                        bits(change -> change.at().endsChain())),
                new Variants(shifted, groups.size(), bits(Change::fixed)),
                changes.stream()
                        .map(change -> change.fixed() ? "" : change.name())
                        .toList(),
                chain);
    }

    private Variant shifted(Variant variant, int scale) {
        long shift = 0;
        for (int i = 0; i < changes.size(); i++) {
            int uses = variant.uses().getInt(i);
            shift += uses == 0 ? 0 : uses * MassTable.fixed(changes.get(i).mass(), scale, RoundingMode.HALF_EVEN);
        }
        return new Variant(shift, variant.uses(), variant.changes(), variant.needs(), variant.ends());
    }
}
