package dev.jumble.scan.mass;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.query.Mass;
import dev.jumble.query.mass.Digestion;
import dev.jumble.text.Segment;
import dev.jumble.text.SegmentRecords;
import dev.jumble.text.Vocabulary;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the windows of all {@link Peaks} in one segment, in one pass. Each start's windows are walked once through the
 * whole range of masses; with an enzyme, only those between its cut sites. For one thread.
 */
public final class PeakScan {
    private static final int BATCH = 2048;

    /** Takes matches by start and then by end. */
    public interface Sink {
        void accept(int peak, int start, int end);

        /** Whether it wants no further start. */
        boolean isFull();
    }

    private final Peaks peaks;
    private final @Nullable Digestion digestion;
    private final Balance balance;
    private final Segment segment;
    private final Meter meter;
    private final int longest;

    /** Of the stretch of one record that is at hand: its codes and the next, its prefix sums, and where it may be cut, with its end last. */
    private final byte[] codes;

    private final long[] sums;

    private final int[] borders;

    /** For each peak, the number of the last window that it matched. Several shifts may lead to one. */
    private final long[] matchedIn;

    private long window;

    public PeakScan(Peaks peaks, Segment segment, Vocabulary vocabulary, Meter meter, Allowance memory) {
        Mass any = peaks.masses.get(0);
        this.peaks = peaks;
        this.segment = segment;
        this.meter = meter;
        digestion = any.digestion();
        balance = new Balance(any.table(), digestion, peaks.most, segment, vocabulary, meter, memory);
        longest = (int) (peaks.most / any.table().lightest());
        sums = memory.longs(BATCH + longest + 2);
        codes = memory.bytes(sums.length);
        borders = memory.ints(sums.length + 1);
        matchedIn = memory.longs(peaks.shifts.length > peaks.size() ? peaks.size() : 0);
    }

    /** Finds the matches that start in a range and end by a bound, and returns the first start that it has not taken. */
    public int find(int from, int to, int bound, Sink sink) {
        SegmentRecords records = segment.records();
        int at = from;
        for (int record = records.at(from); at < to && !sink.isFull(); ) {
            int recordEnd = records.start(record + 1);
            if (at < recordEnd) {
                int size = Math.min(BATCH, Math.min(to, recordEnd) - at);
                int summed = Math.min(size + longest, Math.min(bound, recordEnd) - at);
                addUp(at, summed);
                at += balance.sites == null
                        ? walkAll(at, size, summed, sink)
                        : walkBorders(
                                balance.sites,
                                at,
                                size,
                                summed,
                                at == records.start(record),
                                at + summed == recordEnd,
                                sink);
                meter.spend((long) size * Byte.SIZE);
            } else {
                record++;
            }
        }
        return at;
    }

    private void addUp(int first, int size) {
        segment.symbols().read(first, Math.min(segment.length(), first + size + 1), codes, 0);
        long[] weights = balance.byCode();
        long sum = 0;
        for (int i = 0; i < size; i++) {
            sum += weights[codes[i] & 0xFF];
            sums[i + 1] = sum;
        }
        sums[size + 1] = sum + peaks.most + 1;
    }

    private int walkAll(int first, int size, int summed, Sink sink) {
        int start = 0;
        for (int end = 1; start < size && !sink.isFull(); start++) {
            while (sums[end] - sums[start] < peaks.least) {
                end++;
            }
            tryEnds(first, start, end, summed, sink);
        }
        return start;
    }

    /** Tries each end of a range that is not too heavy. The first must not be too light. */
    private void tryEnds(int first, int start, int firstEnd, int lastEnd, Sink sink) {
        long[] map = peaks.map;
        long base = sums[start] + peaks.least;
        long span = peaks.most - peaks.least;
        int dropped = peaks.dropped;
        for (int from = firstEnd, end = from; end == from && from <= lastEnd; from += Long.SIZE) {
            long passed = 0;
            for (int stop = Math.min(lastEnd + 1, from + Long.SIZE); end < stop && sums[end] - base <= span; end++) {
                int bin = (int) ((sums[end] - base) >>> dropped);
                passed |= (map[bin >>> 6] >>> bin & 1) << (end - from);
            }
            for (; passed != 0; passed &= passed - 1) {
                int wanted = from + Long.numberOfTrailingZeros(passed);
                resolve(first + start, first + wanted, sums[wanted] - sums[start], sink);
            }
        }
    }

    private int walkBorders(
            CutSites sites, int first, int size, int summed, boolean opensRecord, boolean endsRecord, Sink sink) {
        Digestion rule = Objects.requireNonNull(digestion);
        borders[0] = 0;
        int count = opensRecord ? 1 : sites.before(first);
        for (int at = 1; at <= summed - (endsRecord ? 1 : 0); at++) {
            borders[count] = at;
            count += sites.between(codes[at - 1], codes[at]);
        }
        borders[count] = endsRecord ? summed : summed + 1;
        count += endsRecord ? 1 : 0;
        borders[count] = summed + 1;
        int start = rule.semi() ? 0 : borders[0];
        for (int next = 0; start < size; start = rule.semi() ? start + 1 : borders[next]) {
            if (sink.isFull()) {
                return start;
            }
            boolean isBorder = borders[next] == start;
            next += isBorder ? 1 : 0;
            int last = (int) Math.min(count, (long) next + rule.missed());
            if (isBorder && rule.semi()) {
                int end = start + 1;
                while (sums[end] - sums[start] < peaks.least) {
                    end++;
                }
                tryEnds(first, start, end, Math.min(summed, borders[last]), sink);
                continue;
            }
            for (int border = next;
                    border <= Math.min(count - 1, last) && borders[border] - start <= longest;
                    border++) {
                if (sums[borders[border]] - sums[start] >= peaks.least) {
                    tryEnds(first, start, borders[border], borders[border], sink);
                }
            }
        }
        return size;
    }

    /** Finds the peaks that want a window. */
    private void resolve(int start, int end, long bare, Sink sink) {
        window++;
        int from = peaks.firstIntervals[peaks.bin(bare) >>> Peaks.BIN_GROUP_BITS];
        int i = from;
        for (; peaks.lows[i] <= bare; i++) {
            if (bare <= peaks.highs[i] && (matchedIn.length == 0 || isNew(i, start, end))) {
                sink.accept(peaks.owners[i], start, end);
            }
        }
        meter.spend(i - from);
    }

    private boolean isNew(int interval, int start, int end) {
        int peak = peaks.owners[interval];
        boolean matches = matchedIn[peak] != window && balance.allows(peaks.shifts[interval], start, end);
        matchedIn[peak] = matches ? window : matchedIn[peak];
        return matches;
    }
}
