package dev.jumble.search;

import dev.jumble.query.Extent;
import dev.jumble.query.Match;
import dev.jumble.query.Strand;
import dev.jumble.query.Tolerance;
import dev.jumble.text.Records;
import dev.jumble.text.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The definitions, as slowly and plainly as they can be written. */
final class NaiveSearch {
    /** A window's distance from what is sought, or -1 if it is no match. */
    interface Judge {
        int distance(List<String> window);
    }

    /** In place of the longest length: each record is one window. */
    static final int WHOLE_RECORDS = -1;

    private NaiveSearch() {}

    static Map<List<String>, Integer> spectrum(List<String> word, int k) {
        Map<List<String>, Integer> counts = new HashMap<>();
        for (int i = 0; i + k <= word.size(); i++) {
            counts.merge(word.subList(i, i + k), 1, Integer::sum);
        }
        return counts;
    }

    static Judge pattern(List<String> pattern, int k, boolean extended, Tolerance tolerance) {
        int m = pattern.size();
        Map<List<String>, Integer> wanted = spectrum(pattern, k);
        return window -> {
            if (window.size() != m || m < k) {
                return window.equals(pattern) ? 0 : -1;
            }
            Map<List<String>, Integer> gaps = spectrum(window, k);
            boolean sameSupport = gaps.keySet().equals(wanted.keySet());
            wanted.forEach((factor, count) -> gaps.merge(factor, -count, Integer::sum));
            int distance = gaps.values().stream().mapToInt(Math::abs).sum();
            boolean sameEnds = window.subList(0, k - 1).equals(pattern.subList(0, k - 1))
                    && window.subList(m - k + 1, m).equals(pattern.subList(m - k + 1, m));
            return (extended || sameEnds)
                            && distance <= tolerance.maxDistance()
                            && (sameSupport || !tolerance.sameSupport())
                    ? distance
                    : -1;
        };
    }

    static List<String> reverseComplement(List<String> window) {
        List<String> reversed = new ArrayList<>();
        window.forEach(letter -> reversed.add(0, String.valueOf("TGCANYR".charAt("ACGTNRY".indexOf(letter)))));
        return reversed;
    }

    /** Symbols to pass over, one group of symbols that count as one, and where a window may lie. */
    record Rules(List<String> ignored, List<String> equated, Extent extent) {
        static final Rules PLAIN = new Rules(List.of(), List.of(), Extent.ANY);

        List<String> equate(List<String> word) {
            return equated.isEmpty()
                    ? word
                    : word.stream()
                            .map(symbol -> equated.contains(symbol) ? equated.get(0) : symbol)
                            .toList();
        }
    }

    /** Every match from {@code shortest} to {@code longest} symbols, at positions counted through all records. */
    static List<Match> matches(
            List<List<String>> records,
            Judge judge,
            int shortest,
            int longest,
            Strand strand,
            Region region,
            Rules rules,
            boolean onNearerStrand) {
        List<Match> matches = new ArrayList<>();
        boolean whole = longest == WHOLE_RECORDS || rules.extent == Extent.WHOLE;
        boolean circular = rules.extent == Extent.CIRCULAR;
        long offset = 0;
        for (List<String> record : records) {
            int[] places = IntStream.range(0, 2 * record.size())
                    .filter(at -> !rules.ignored.contains(record.get(at % record.size())))
                    .toArray();
            List<String> twice = Arrays.stream(places)
                    .mapToObj(at -> record.get(at % record.size()))
                    .toList();
            int size = places.length / 2;
            for (int start = 0; start < (whole ? Math.min(1, size) : size); start++) {
                int lastEnd =
                        Math.min(circular ? start + size : size, longest == WHOLE_RECORDS ? size : start + longest);
                for (int end = Math.max(whole ? size : 0, start + shortest); end <= lastEnd; end++) {
                    List<String> window = twice.subList(start, end);
                    int plus = strand == Strand.REVERSE ? -1 : judge.distance(rules.equate(window));
                    int minus = strand == Strand.FORWARD ? -1 : judge.distance(rules.equate(reverseComplement(window)));
                    long from = offset + places[start];
                    long to = offset + places[end - 1] + 1;
                    if ((plus >= 0 || minus >= 0)
                            && from >= region.from()
                            && from < region.to()
                            && (circular || to <= region.to())) {
                        int distance = Math.min(plus, minus) >= 0 ? Math.min(plus, minus) : Math.max(plus, minus);
                        boolean forward = onNearerStrand ? plus == distance : plus >= 0;
                        boolean reverse = onNearerStrand ? minus == distance : minus >= 0;
                        matches.add(new Match(
                                from,
                                to,
                                distance,
                                !reverse ? Strand.FORWARD : !forward ? Strand.REVERSE : Strand.BOTH,
                                1));
                    }
                }
            }
            offset += record.size();
        }
        return matches;
    }

    /** Takes the nearest match, the first on a tie, sets aside those that share a symbol with it, and repeats. */
    static List<Match> nearest(List<Match> matches, int limit, Records records) {
        List<Match> taken = new ArrayList<>();
        BitSet covered = new BitSet();
        for (Match match : matches.stream()
                .sorted(Comparator.comparing(Match::distance).thenComparing(Match::start))
                .toList()) {
            int record = records.at(match.start());
            int[] symbols = LongStream.range(match.start(), match.end())
                    .mapToInt(at -> (int) (at < records.offset(record + 1) ? at : at - records.length(record)))
                    .toArray();
            if (taken.size() < limit && Arrays.stream(symbols).noneMatch(covered::get)) {
                taken.add(match);
                Arrays.stream(symbols).forEach(covered::set);
            }
        }
        return taken;
    }

    static List<Match> regions(
            List<List<String>> records, List<Match> matches, int gap, List<String> trim, int minLength) {
        List<String> symbols = records.stream().flatMap(List::stream).toList();
        List<Match> regions = new ArrayList<>();
        long offset = 0;
        for (List<String> record : records) {
            long from = offset;
            offset += record.size();
            for (Match region : merged(
                    matches.stream()
                            .filter(match -> match.start() >= from && match.start() < from + record.size())
                            .toList(),
                    gap)) {
                long[] kept = LongStream.range(region.start(), region.end())
                        .filter(at -> trim.isEmpty() || trim.contains(symbols.get((int) at)))
                        .toArray();
                if (kept.length > 0 && kept[kept.length - 1] + 1 - kept[0] >= minLength) {
                    regions.add(new Match(
                            kept[0],
                            kept[kept.length - 1] + 1,
                            region.distance(),
                            region.strand(),
                            region.windows(),
                            region.start()));
                }
            }
        }
        return regions;
    }

    private static List<Match> merged(List<Match> matches, int gap) {
        List<Match> regions = new ArrayList<>();
        for (Match match : matches) {
            Match last = regions.isEmpty() ? null : regions.get(regions.size() - 1);
            if (last == null || match.start() - last.end() > gap) {
                regions.add(match);
            } else {
                regions.set(
                        regions.size() - 1,
                        new Match(
                                last.start(),
                                Math.max(last.end(), match.end()),
                                Math.min(last.distance(), match.distance()),
                                last.strand() == match.strand() ? last.strand() : Strand.BOTH,
                                last.windows() + 1));
            }
        }
        return regions;
    }
}
