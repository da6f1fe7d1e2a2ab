package dev.jumble.answer;

import dev.jumble.api.PeakMessages.RankedRecord;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.request.PeakList;
import dev.jumble.text.Records;
import dev.jumble.text.Text;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A peptide mass fingerprint. It keeps a count for each peak and each record and a bit for each symbol, and no match. */
final class Ranking {
    private static final int BYTES_PER_PAIR = 48;
    private static final int BYTES_PER_RANK = 64;

    /** Scores and shares are given to six decimals, and records are in the order of what is given. */
    private static final double UNITS = 1e6;

    private record Rank(int record, double score) {}

    private static final Comparator<Rank> BEST_FIRST =
            Comparator.comparingDouble(Rank::score).reversed().thenComparingInt(Rank::record);

    private final Text text;
    private final Records records;
    private final Meter meter;
    private final Allowance memory;
    private final long[] matchesOfPeak;
    private final int[] peaksOfRecord;
    private final long[] covered;

    /** It reads all the matches. */
    Ranking(Text text, PeakList peaks, PeakMatches matches, Meter meter, Allowance memory) {
        this.text = text;
        this.meter = meter;
        this.memory = memory;
        records = text.records();
        matchesOfPeak = memory.longs(peaks.size());
        peaksOfRecord = memory.ints(records.count());
        covered = memory.longs(Math.toIntExact(text.length() / Long.SIZE + 1));

        int[] peakOfIon = memory.ints(peaks.ions().size());
        Arrays.setAll(peakOfIon, ion -> peaks.ions().get(ion).peak());

        // Within a pass records come in order, so a peak is new to any but its last. Pairs are kept only for a peak in
        // several passes.
        int[] lastRecord = memory.ints(peaks.size());
        Arrays.fill(lastRecord, -1);
        BitSet split = matches.splitPeaks();
        LongSet pairs = new LongOpenHashSet();
        int record = 0;
        for (PeakMatches.Found found; (found = matches.next()) != null; ) {
            if (found.start() < records.offset(record) || found.start() >= records.offset(record + 1)) {
                record = records.at(found.start());
            }
            int peak = peakOfIon[found.ion()];
            if (lastRecord[peak] != record && (!split.get(peak) || pairs.add((long) peak * records.count() + record))) {
                peaksOfRecord[record]++;
                memory.charge(split.get(peak) ? BYTES_PER_PAIR : 0);
            }
            lastRecord[peak] = record;
            matchesOfPeak[peak]++;
            for (long at = found.start(); at < found.end(); at = (at | (Long.SIZE - 1)) + 1) {
                covered[(int) (at / Long.SIZE)] |= bits(at, found.end());
            }
        }
    }

    /** Those from a position up to an end, in that position's word. */
    private static long bits(long from, long to) {
        return (-1L >>> (Long.SIZE - Math.min(Long.SIZE, to - from))) << from;
    }

    long matches() {
        return Arrays.stream(matchesOfPeak).sum();
    }

    /** Of the records in which any peak matches. */
    List<RankedRecord> best(int limit, Output output) {
        Map<Long, Long> peaksByMatches = Arrays.stream(matchesOfPeak)
                .boxed()
                .collect(Collectors.groupingBy(count -> count, TreeMap::new, Collectors.counting()));
        Map<Integer, Double> meanByLength = new HashMap<>();
        Poisson poisson = new Poisson(Arrays.stream(peaksOfRecord).max().orElse(0), memory);
        memory.charge((long) BYTES_PER_RANK * (Math.min(limit, records.count()) + peaksByMatches.size()));

        PriorityQueue<Rank> kept = new PriorityQueue<>(BEST_FIRST.reversed());
        for (int record = 0; record < peaksOfRecord.length; record++) {
            if (peaksOfRecord[record] > 0) {
                double mean = meanByLength.computeIfAbsent(
                        records.length(record), length -> expected(length, peaksByMatches));
                kept.add(new Rank(record, rounded(poisson.surprise(peaksOfRecord[record], mean))));
                meter.spend(1024);
            }
            if (kept.size() > limit) {
                kept.remove();
            }
        }

        output.addItems(kept.size());
        return kept.stream()
                .sorted(BEST_FIRST)
                .map(rank -> new RankedRecord(
                        output.addName(records.name(rank.record)),
                        output.add(records.description(rank.record)),
                        records.length(rank.record),
                        peaksOfRecord[rank.record],
                        rounded(coverage(rank.record)),
                        rank.score))
                .toList();
    }

    /** How many peaks match by chance in a record of a length. */
    private double expected(int length, Map<Long, Long> peaksByMatches) {
        meter.spend((long) Long.SIZE * peaksByMatches.size());
        double share = (double) length / text.length();
        return peaksByMatches.entrySet().stream()
                .mapToDouble(some -> -some.getValue() * StrictMath.expm1(-some.getKey() * share))
                .sum();
    }

    private double coverage(int record) {
        long end = records.offset(record + 1);
        long count = 0;
        for (long at = records.offset(record); at < end; at = (at | (Long.SIZE - 1)) + 1) {
            count += Long.bitCount(covered[(int) (at / Long.SIZE)] & bits(at, end));
        }
        return (double) count / records.length(record);
    }

    private static double rounded(double number) {
        return Math.round(number * UNITS) / UNITS;
    }
}
