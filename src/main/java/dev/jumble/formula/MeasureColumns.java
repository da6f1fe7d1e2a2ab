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

/**
 * Counts measures in a block of windows of one text, each into a column. The windows may come in any order, and each letter is
 * counted once however many measures name it. For one thread.
 */
final class MeasureColumns {
    private final Text text;
    private final Meter meter;
    private final Allowance memory;
    private final Map<Measure, double[]> columns = new LinkedHashMap<>();

    /** The measures that follow from the counts of single letters, with the columns of those. */
    private final List<OfLetters> ofLetters = new ArrayList<>();

    private final List<Measure> gauged = new ArrayList<>();
    private final Map<Integer, int[]> countsByCode = new LinkedHashMap<>();

    /** Of each window, in its segment. */
    private final int[] starts;

    private final int[] ends;
    private final long[] packed;

    private final Map<Segment, Gauges> bySegment = new HashMap<>();
    private final Scratch inSegments;
    private long lastOffset;
    private boolean wentBack;

    /** @param most that one letter adds */
    private record OfLetters(List<int[]> counts, int most, double[] sums) {}

    MeasureColumns(Text text, int rows, Meter meter, Allowance memory) {
        this.text = text;
        this.meter = meter;
        this.memory = memory;
        inSegments = new Scratch(memory);
        starts = memory.ints(rows);
        ends = memory.ints(rows);
        packed = memory.longs(rows);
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
            ofLetters.add(new OfLetters(counts, measure instanceof Measure.Total ? Integer.MAX_VALUE : 1, column));
        } else {
            gauged.add(measure);
        }
        return column;
    }

    void count(long[] from, long[] to, int rows) {
        for (int first = 0, end = 0; first < rows; first = end) {
            Segment segment = text.segmentAt(from[first]);
            long offset = segment.offset();
            long last = offset + segment.length();
            do {
                starts[end] = (int) (from[end] - offset);
                ends[end] = (int) (to[end] - offset);
            } while (++end < rows && from[end] >= offset && to[end] <= last);
            countIn(gauges(segment), first, end);
        }
        for (OfLetters measure : ofLetters) {
            Arrays.fill(measure.sums, 0, rows, 0);
            for (int[] counts : measure.counts) {
                add(counts, measure.most, measure.sums, rows);
            }
            meter.spend((long) rows * measure.counts.size());
        }
    }

    private static void add(int[] counts, int most, double[] sums, int rows) {
        for (int row = 0; row < rows; row++) {
            sums[row] += Math.min(most, counts[row]);
        }
    }

    private void countIn(Gauges gauges, int first, int end) {
        if (!countsByCode.isEmpty()) {
            gauges.letterCounts().tabulate(starts, ends, first, end, countsByCode, packed);
        }
        for (Measure measure : gauged) {
            Gauges.Gauge gauge = gauges.of(measure);
            double[] column = of(measure);
            for (int row = first; row < end; row++) {
                column[row] = gauge.in(starts[row], ends[row]);
            }
        }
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
