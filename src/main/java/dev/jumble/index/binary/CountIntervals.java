package dev.jumble.index.binary;

import dev.jumble.index.IndexInput;
import dev.jumble.index.IndexOutput;
import dev.jumble.index.PartPlan;
import dev.jumble.limits.Accountable;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.scan.simd.Kernel;
import dev.jumble.text.Segment;
import dev.jumble.text.SegmentRecords;
import dev.jumble.text.Symbols;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;

/**
 * The counts of ones that the windows of each length have, in one segment of a text of two letters.
 *
 * <p>As a window slides, its count of ones moves by one at most, so one record has every count between the least and
 * the greatest of each length. Records do not share an interval: where theirs leave gaps, the length also keeps a bit
 * for each count between the gaps' ends. The build takes n times maxLength steps, a vector of them at a time.
 */
final class CountIntervals implements Accountable {
    /** Windows that the kernel reads in the time of one ordinary step. */
    private static final int WINDOWS_PER_STEP = 20;

    private static final int BYTES_PER_GAPS = 96;

    private final int[] least;
    private final int[] greatest;
    private final Int2ObjectMap<Gaps> gaps = new Int2ObjectOpenHashMap<>();

    /** The counts from {@code first} on that no window of a length has. */
    private static final class Gaps {
        final int length;
        final int first;
        final long[] missing;

        Gaps(int length, int first, long[] missing) {
            this.length = length;
            this.first = first;
            this.missing = missing;
        }

        boolean holds(int ones) {
            int bit = ones - first;
            return bit >= 0 && bit / Long.SIZE < missing.length && (missing[bit / Long.SIZE] & (1L << bit)) != 0;
        }
    }

    private CountIntervals(int[] least, int[] greatest) {
        this.least = least;
        this.greatest = greatest;
    }

    static PartPlan<CountIntervals> plan(Segment segment, int maxLength) {
        SegmentRecords records = segment.records();
        int lengths = Math.min(maxLength, records.longest());
        double windows = IntStream.range(0, records.count())
                .map(records::length)
                .mapToDouble(length -> Math.min(length, lengths) * (length - (Math.min(length, lengths) - 1) / 2.0))
                .sum();
        return new PartPlan<>(
                8.0 * lengths,
                4.0 * segment.length() + 12.0 * records.count(),
                windows / WINDOWS_PER_STEP,
                (memory, progress) -> {
                    CountIntervals part = new CountIntervals(memory.ints(lengths + 1), memory.ints(lengths + 1));
                    part.fill(segment, memory, progress.stage(0, 1, (long) windows));
                    return part;
                });
    }

    private void fill(Segment segment, Allowance memory, Meter meter) {
        Symbols symbols = segment.symbols();
        int[] ones = memory.ints(symbols.length() + 1);
        for (int i = 0; i < symbols.length(); i++) {
            ones[i + 1] = ones[i] + symbols.get(i);
        }
        SegmentRecords records = segment.records();
        int[] longEnough = memory.ints(records.count());
        Arrays.setAll(longEnough, record -> record);
        long[] intervals = memory.longs(records.count());
        Kernel kernel = Kernel.best();
        for (int length = 1, count = records.count(); length < least.length; length++) {
            int kept = 0;
            for (int i = 0; i < count; i++) {
                int record = longEnough[i];
                int start = records.start(record);
                int windows = records.length(record) - length + 1;
                if (windows > 0) {
                    longEnough[kept] = record;
                    intervals[kept++] = Long.rotateLeft(kernel.extremes(ones, start, start + windows, length), 32);
                    meter.spend(windows);
                }
            }
            count = kept;
            unite(length, intervals, count, memory);
        }
    }

    /** @param intervals each record's least count in the high half and its greatest in the low half */
    private void unite(int length, long[] intervals, int count, Allowance memory) {
        Arrays.sort(intervals, 0, count);
        least[length] = (int) (intervals[0] >> 32);
        int reached = (int) intervals[0];
        Gaps found = null;
        for (int i = 1; i < count; i++) {
            int next = (int) (intervals[i] >> 32);
            if (next > reached + 1 && found == null) {
                memory.charge(BYTES_PER_GAPS);
                found = new Gaps(
                        length,
                        reached + 1,
                        memory.longs(((int) (intervals[count - 1] >> 32) - reached) / Long.SIZE + 1));
                gaps.put(length, found);
            }
            for (int ones = reached + 1; found != null && ones < next; ones++) {
                found.missing[(ones - found.first) / Long.SIZE] |= 1L << (ones - found.first);
            }
            reached = Math.max(reached, (int) intervals[i]);
        }
        greatest[length] = reached;
    }

    int lengths() {
        return least.length - 1;
    }

    boolean has(int length, int ones) {
        Gaps missing = gaps.get(length);
        return length <= lengths()
                && ones >= least[length]
                && ones <= greatest[length]
                && (missing == null || !missing.holds(ones));
    }

    void writeTo(IndexOutput out) throws IOException {
        out.array(least);
        out.array(greatest);
        out.list(List.copyOf(gaps.values()), (each, to) -> {
            to.number(each.length);
            to.number(each.first);
            to.array(each.missing);
        });
    }

    static CountIntervals read(IndexInput in) throws IOException {
        CountIntervals part = new CountIntervals(in.ints(), in.ints());
        for (int left = in.integer(); left > 0; left--) {
            in.memory().charge(BYTES_PER_GAPS);
            Gaps each = new Gaps(in.integer(), in.integer(), in.longs());
            part.gaps.put(each.length, each);
        }
        return part;
    }

    @Override
    public long bytes(LongUnaryOperator array) {
        return 2 * array.applyAsLong(4L * least.length)
                + gaps.values().stream()
                        .mapToLong(each -> BYTES_PER_GAPS + array.applyAsLong(8L * each.missing.length))
                        .sum();
    }
}
