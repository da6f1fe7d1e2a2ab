package dev.jumble.formula;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Scratch;
import dev.jumble.text.Segment;
import dev.jumble.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/**
 * Counts measures in a block of windows of one text, each into a column. The windows may come in any order, and each letter is
 * counted once however many measures name it. For one thread.
 */
final class MeasureColumns {
    private final Text text;
    private final Meter meter;
    private final Allowance memory;
    private final Map<Measure, double[]> columns = new LinkedHashMap<>();

    /** Each fills so many rows of a measure that follows from the counts of single letters. */
    private final List<IntConsumer> ofLetters = new ArrayList<>();

    private final List<Measure> gauged = new ArrayList<>();
    private final Map<Integer, int[]> countsByCode = new LinkedHashMap<>();

    /** Of each window, in its segment. */
    private final int[] starts;

    private final int[] ends;
    private final long[] packed;
    private final int[] sums;

    private final Map<Segment, Gauges> bySegment = new HashMap<>();
    private final Scratch inSegments;
    private long lastOffset;
    private boolean wentBack;

    MeasureColumns(Text text, int rows, Meter meter, Allowance memory) {
        this.text = text;
        this.meter = meter;
        this.memory = memory;
        inSegments = new Scratch(memory);
        starts = memory.ints(rows);
        ends = memory.ints(rows);
        packed = memory.longs(rows);
        sums = memory.ints(rows);
    }

    /** Where a measure will be counted. */
    double[] of(Measure measure) {
        return columns.computeIfAbsent(measure, this::newColumn);
    }

    private double[] newColumn(Measure measure) {
        double[] column = memory.doubles(starts.length);
        if (measure instanceof Measure.Total || measure instanceof Measure.DistinctLetters) {
            List<int[]> counts = text.vocabulary()
                    .codes(measure.letters())
                    .mapToObj(code -> countsByCode.computeIfAbsent(code, unused -> memory.ints(starts.length)))
                    .toList();
            int most = measure instanceof Measure.Total ? Integer.MAX_VALUE : 1;
            ofLetters.add(rows -> sum(counts, most, column, rows));
        } else {
            gauged.add(measure);
        }
        return column;
    }

    void count(long[] from, long[] to, int rows) {
        for (int first = 0, end = 0; first < rows; first = end) {
            Segment segment = text.segmentAt(from[first]);
            end = enter(segment.offset(), segment.length(), from, to, first, rows);
            countIn(gauges(segment), first, end);
        }
        ofLetters.forEach(measure -> measure.accept(rows));
    }

    /** Places the windows of one segment from a row on, and returns the first row that lies in another. */
    private int enter(long offset, int length, long[] from, long[] to, int first, int rows) {
        int row = first;
        for (; row < rows && from[row] >= offset && to[row] - offset <= length; row++) {
            starts[row] = (int) (from[row] - offset);
            ends[row] = (int) (to[row] - offset);
        }
        return row;
    }

    /** @param most that one letter adds */
    private void sum(List<int[]> letters, int most, double[] column, int rows) {
        Arrays.fill(sums, 0, rows, 0);
        letters.forEach(counts -> add(counts, most, rows));
        widen(column, rows);
        meter.spend((long) rows * letters.size());
    }

    private void add(int[] counts, int most, int rows) {
        for (int row = 0; row < rows; row++) {
            sums[row] += Math.min(most, counts[row]);
        }
    }

    private void widen(double[] column, int rows) {
        for (int row = 0; row < rows; row++) {
            column[row] = sums[row];
        }
    }

    private void countIn(Gauges gauges, int first, int end) {
        if (!countsByCode.isEmpty()) {
            gauges.letterCounts().tabulate(starts, ends, first, end, countsByCode, packed);
        }
        for (Measure measure : gauged) {
            gauges.of(measure).inEach(starts, ends, first, end, of(measure));
        }
    }

    /** The counts of all words in one window. */
    KmerCounts kmers(Kmers kmers, long from, long to) {
        Segment segment = text.segmentAt(from);
        KmerCounts counts = gauges(segment).kmerCounts(kmers);
        counts.moveTo((int) (from - segment.offset()), (int) (to - segment.offset()));
        return counts;
    }

    /** A formula in one window, worked out in full. */
    Value value(Formula formula, long from, long to) {
        Segment segment = text.segmentAt(from);
        return gauges(segment).value(formula, (int) (from - segment.offset()), (int) (to - segment.offset()));
    }

    /** Those of a segment that the windows have left are kept only once windows have come back to one. */
    private Gauges gauges(Segment segment) {
        wentBack |= segment.offset() < lastOffset;
        if (!wentBack && segment.offset() > lastOffset) {
            bySegment.clear();
            inSegments.close();
        }
        lastOffset = segment.offset();
        return bySegment.computeIfAbsent(segment, unused -> new Gauges(segment, text.vocabulary(), meter, inSegments));
    }
}
