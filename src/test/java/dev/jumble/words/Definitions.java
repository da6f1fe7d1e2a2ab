package dev.jumble.words;

import dev.jumble.words.periods.Period;
import dev.jumble.words.periods.Selection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The analyses as their definitions state them, with no thought for speed. */
public final class Definitions {
    private Definitions() {}

    public static Map<List<Integer>, Integer> spectrum(List<Integer> word, int k) {
        Map<List<Integer>, Integer> counts = new HashMap<>();
        for (int i = 0; i <= word.size() - k; i++) {
            counts.merge(word.subList(i, i + k), 1, Integer::sum);
        }
        return counts;
    }

    public static int distance(List<Integer> a, List<Integer> b, int k) {
        Map<List<Integer>, Integer> differences = spectrum(a, k);
        spectrum(b, k).forEach((factor, count) -> differences.merge(factor, -count, Integer::sum));
        return differences.values().stream().mapToInt(Math::abs).sum();
    }

    public static boolean equivalent(List<Integer> a, List<Integer> b, int k) {
        return IntStream.rangeClosed(1, Math.min(k, a.size() + b.size())).allMatch(j -> distance(a, b, j) == 0);
    }

    public static Comparison comparison(List<Integer> a, List<Integer> b, int k) {
        boolean identical = a.equals(b);
        int maxK = 0;
        while (!identical && distance(a, b, maxK + 1) == 0) {
            maxK++;
        }
        int distance = distance(a, b, k);
        return new Comparison(
                equivalent(a, b, k),
                distance,
                a.size() == b.size() && distance == 0,
                identical,
                identical ? null : maxK);
    }

    public static List<Period> periods(List<Integer> word, Selection selection) {
        int n = word.size();
        List<Period> all = new ArrayList<>();
        for (int period = 1; period <= n; period++) {
            for (int head = 0; head < period && head + period <= n; head++) {
                if (isPeriod(word, head, period)) {
                    all.add(new Period(head, period));
                }
            }
        }
        return switch (selection) {
            case ALL -> all;
            case NONTRIVIAL ->
                all.stream().filter(p -> p.head() + 2 * p.period() <= n).toList();
            case NONDEDUCIBLE -> nondeducible(all, n);
            case SMALLEST -> all.subList(0, 1);
        };
    }

    private static boolean isPeriod(List<Integer> word, int head, int period) {
        List<Integer> root = word.subList(head, head + period);
        for (int start = head; start < word.size(); start += period) {
            if (!fits(word.subList(start, Math.min(word.size(), start + period)), root)) {
                return false;
            }
        }
        return fits(word.subList(0, head), root);
    }

    private static boolean fits(List<Integer> piece, List<Integer> root) {
        List<Integer> unused = new ArrayList<>(root);
        return piece.stream().allMatch(unused::remove);
    }

    private static List<Period> nondeducible(List<Period> all, int n) {
        List<Set<Integer>> cuts = all.stream().map(period -> cuts(period, n)).toList();
        return all.stream()
                .filter(period -> {
                    Set<Integer> own = cuts(period, n);
                    return cuts.stream().noneMatch(other -> other.size() > own.size() && other.containsAll(own));
                })
                .toList();
    }

    private static Set<Integer> cuts(Period period, int n) {
        Set<Integer> cuts = new HashSet<>();
        for (int cut = period.head(); cut <= n; cut += period.period()) {
            cuts.add(cut);
        }
        cuts.remove(0);
        return cuts;
    }

    public static List<Power> powers(List<Integer> word, int k) {
        List<Power> powers = new ArrayList<>();
        for (int start = 0; start < word.size(); start++) {
            for (int root = 1; start + 2 * root <= word.size(); root++) {
                List<Integer> block = word.subList(start, start + root);
                int exponent = 1;
                while (occursAt(word, start + exponent * root, block, k)) {
                    exponent++;
                }
                if (exponent > 1 && !occursAt(word, start - root, block, k)) {
                    powers.add(new Power(start, root, exponent));
                }
            }
        }
        return powers;
    }

    private static boolean occursAt(List<Integer> word, int start, List<Integer> block, int k) {
        int end = start + block.size();
        return start >= 0 && end <= word.size() && equivalent(word.subList(start, end), block, k);
    }

    public static int classes(List<Integer> word, int k, int length) {
        return (int) spectrum(word, length).keySet().stream()
                .map(factor -> IntStream.rangeClosed(1, Math.min(k, length))
                        .mapToObj(j -> spectrum(factor, j))
                        .toList())
                .distinct()
                .count();
    }
}
