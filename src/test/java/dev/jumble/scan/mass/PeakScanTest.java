package dev.jumble.scan.mass;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Samples;
import dev.jumble.limits.Allowance;
import dev.jumble.query.Extent;
import dev.jumble.query.Mass;
import dev.jumble.query.Strand;
import dev.jumble.query.mass.Chain;
import dev.jumble.query.mass.Change;
import dev.jumble.query.mass.DecimalTable;
import dev.jumble.query.mass.Digestion;
import dev.jumble.query.mass.Enzyme;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Text;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Records of several stretches, masses in several bands, and windows too long for a field of their stock. */
class PeakScanTest {
    private static final String LETTERS = "ACGTRY";
    private static final String COMPLEMENTS = "TGCAYR";

    private record Found(int start, int end, int peak, Strand strand) {}

    /** By the letter's place in {@link #LETTERS}. A weight or a change of 0 is none. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Rule(long[] weights, long[] changes, int most, Digestion digestion, Extent extent) {
        Mass mass(long[] bounds) {
            return Mass.of(
                    BigDecimal.valueOf(bounds[0] + bounds[1]).divide(BigDecimal.valueOf(2)),
                    BigDecimal.valueOf(bounds[1] - bounds[0]).divide(BigDecimal.valueOf(2)),
                    BigDecimal.ZERO,
                    new DecimalTable(
                            byLetter(weights),
                            byLetter(changes).entrySet().stream()
                                    .map(change -> new Change(
                                            "x",
                                            change.getValue(),
                                            IntList.of((int) change.getKey()),
                                            Change.Site.ANYWHERE,
                                            false))
                                    .toList(),
                            most,
                            new Chain(false, false, extent == Extent.CIRCULAR)),
                    digestion);
        }

        /** The bounds that each window of a record meets, as a bit for each, by its start and length. */
        Map<List<Integer>, Integer> met(String chain, List<long[]> bounds) {
            int size = chain.length();
            String round = chain.repeat(3);
            boolean circular = extent == Extent.CIRCULAR;
            int[] cuts = new int[2 * size + 1];
            for (int at = 0; digestion != null && at < cuts.length; at++) {
                cuts[at] = (!circular && at % size == 0) || round.charAt(size + at - 1) == 'G' ? 1 : 0;
            }
            long reach = most * Arrays.stream(changes).map(Math::abs).max().orElseThrow();
            long heaviest =
                    reach + bounds.stream().mapToLong(one -> one[1]).max().orElseThrow();
            Map<List<Integer>, Integer> met = new HashMap<>();
            for (int start = 0; start < (extent == Extent.WHOLE ? 1 : size); start++) {
                int[] held = new int[weights.length];
                long sum = 0;
                for (int end = start + 1, inside = 0;
                        end <= (circular ? start + size : size) && sum <= heaviest;
                        inside += cuts[end++]) {
                    int letter = LETTERS.indexOf(round.charAt(end - 1));
                    if (letter < 0 || weights[letter] == 0) {
                        break;
                    }
                    sum += weights[letter];
                    held[letter]++;
                    boolean left = (extent != Extent.WHOLE || end == size)
                            && (digestion == null
                                    || (cuts[start] + cuts[end] >= (digestion.semi() ? 1 : 2)
                                            && inside <= digestion.missed()));
                    for (int peak = 0; left && peak < bounds.size(); peak++) {
                        long[] one = bounds.get(peak);
                        if (sum >= one[0] - reach && sum <= one[1] + reach && reaches(sum, held, 0, most, one)) {
                            met.merge(List.of(start, end - start), 1 << peak, Integer::sum);
                        }
                    }
                }
            }
            return met;
        }

        private boolean reaches(long sum, int[] held, int letter, int left, long[] bounds) {
            if (letter == held.length || left == 0) {
                return sum >= bounds[0] && sum <= bounds[1];
            }
            for (int uses = 0; uses <= (changes[letter] == 0 ? 0 : Math.min(left, held[letter])); uses++) {
                if (reaches(sum + uses * changes[letter], held, letter + 1, left - uses, bounds)) {
                    return true;
                }
            }
            return false;
        }
    }

    private static Map<Integer, BigDecimal> byLetter(long[] numbers) {
        Map<Integer, BigDecimal> map = new HashMap<>();
        for (int i = 0; i < numbers.length; i++) {
            if (numbers[i] != 0) {
                map.put((int) LETTERS.charAt(i), BigDecimal.valueOf(numbers[i]));
            }
        }
        return map;
    }

    @Property(tries = 150)
    void itFindsJustTheWindowsOfTheDefinitionInOrder(@ForAll long seed) {
        Random random = new Random(seed);
        long unit = (long) Math.pow(10, 1 + random.nextInt(12));
        long[] weights = new long[LETTERS.length()];
        long[] changes = new long[LETTERS.length()];
        int changed = random.nextInt(3);
        for (int i = 0; i < weights.length; i++) {
            // An odd weight keeps the table's scale at whole units.
            weights[i] = i == 3 && random.nextInt(6) == 0
                    ? 0
                    : (random.nextLong(unit, (random.nextInt(8) == 0 ? 100 : 3) * unit) | 1);
            changes[i] = weights[i] > 0 && random.nextInt(2) < changed ? random.nextLong(1 - unit, unit) : 0;
        }
        Extent extent =
                List.of(Extent.ANY, Extent.ANY, Extent.CIRCULAR, Extent.WHOLE).get(random.nextInt(4));
        Digestion digestion = random.nextBoolean()
                ? null
                : new Digestion(
                        Enzyme.RNASE_T1.cleavage,
                        random.nextBoolean() ? random.nextInt(3) : Integer.MAX_VALUE,
                        random.nextBoolean(),
                        null);
        Rule rule = new Rule(weights, changes, random.nextInt(3), digestion, extent);
        String[] records = Stream.generate(() -> record(random)).limit(4).toArray(String[]::new);
        Text text = Samples.text(Alphabet.DNA, records);

        List<long[]> bounds = new ArrayList<>();
        for (int left = 1 + random.nextInt(6); left > 0; left--) {
            String record = records[random.nextInt(records.length)];
            int start = extent == Extent.WHOLE ? 0 : random.nextInt(record.length());
            int length =
                    extent == Extent.WHOLE ? record.length() : 1 + random.nextInt(random.nextInt(8) == 0 ? 1200 : 30);
            long own = (record + record)
                            .chars()
                            .skip(start)
                            .limit(length)
                            .mapToLong(letter -> weights[Math.max(0, LETTERS.indexOf(letter))])
                            .sum()
                    + changes[random.nextInt(changes.length)];
            long width = random.nextLong(1 + (unit >> random.nextInt(8)));
            long least = Math.max(1, own - random.nextInt(2) * width);
            bounds.add(new long[] {least, least + width});
        }
        Strand strand = List.of(Strand.values()).get(random.nextInt(3));
        List<Found> expected = new ArrayList<>();
        for (int record = 0; record < records.length; record++) {
            addExpected(rule, records[record], (int) text.records().offset(record), bounds, strand, expected);
        }

        List<Mass> masses = bounds.stream().map(rule::mass).toList();
        assertThat(masses).allMatch(mass -> Peaks.suit(mass, text, extent));
        List<Found> found = found(new Peaks(masses, text, Allowance.UNLIMITED), text, strand, extent, random);
        Comparator<Found> byPlace = Comparator.comparingInt(Found::start).thenComparingInt(Found::end);
        assertThat(found).isSortedAccordingTo(byPlace);
        found.sort(byPlace.thenComparingInt(Found::peak));
        expected.sort(byPlace.thenComparingInt(Found::peak));
        assertThat(found).isEqualTo(expected);
    }

    private static String record(Random random) {
        StringBuilder record = new StringBuilder();
        for (int size = 1 + random.nextInt(random.nextInt(4) == 0 ? 4000 : 20); record.length() < size; ) {
            String some = List.of(LETTERS, LETTERS, "A", "CG", LETTERS + "N").get(random.nextInt(5));
            record.append(Samples.word(random, 1 + random.nextInt(Math.min(size, 1200)), some));
        }
        return record.toString();
    }

    private static void addExpected(
            Rule rule, String record, int offset, List<long[]> bounds, Strand strand, List<Found> expected) {
        StringBuilder other = new StringBuilder();
        record.chars()
                .forEach(letter -> other.append(letter == 'N' ? 'N' : COMPLEMENTS.charAt(LETTERS.indexOf(letter))));
        Map<List<Integer>, Integer> forward = strand == Strand.REVERSE ? Map.of() : rule.met(record, bounds);
        Map<List<Integer>, Integer> reverse = new HashMap<>();
        if (strand != Strand.FORWARD) {
            rule.met(other.reverse().toString(), bounds)
                    .forEach((window, peaks) -> reverse.put(
                            List.of(Math.floorMod(-window.get(0) - window.get(1), record.length()), window.get(1)),
                            peaks));
        }
        Stream.concat(forward.keySet().stream(), reverse.keySet().stream())
                .distinct()
                .forEach(window -> {
                    for (int peak = 0; peak < bounds.size(); peak++) {
                        boolean plus = ((forward.getOrDefault(window, 0) >> peak) & 1) == 1;
                        boolean minus = ((reverse.getOrDefault(window, 0) >> peak) & 1) == 1;
                        if (plus || minus) {
                            int start = offset + window.get(0);
                            expected.add(new Found(
                                    start,
                                    start + window.get(1),
                                    peak,
                                    plus && minus ? Strand.BOTH : plus ? Strand.FORWARD : Strand.REVERSE));
                        }
                    }
                });
    }

    /** In ranges of any size, with a sink that is often full. */
    private static List<Found> found(Peaks peaks, Text text, Strand strand, Extent extent, Random random) {
        PeakScan scan =
                new PeakScan(peaks, text, text.segments().get(0), strand, extent, Samples.meter(), Allowance.UNLIMITED);
        List<Found> found = new ArrayList<>();
        int length = (int) text.length();
        for (int at = 0; at < length; ) {
            int room = found.size() + 1 + random.nextInt(random.nextBoolean() ? 10 : 100_000);
            at = scan.find(at, Math.min(length, at + 1 + random.nextInt(2 * length)), length, new PeakScan.Sink() {
                @Override
                public void accept(int peak, int start, int end, Strand read) {
                    found.add(new Found(start, end, peak, read));
                }

                @Override
                public boolean isFull() {
                    return found.size() >= room;
                }
            });
        }
        return found;
    }
}
