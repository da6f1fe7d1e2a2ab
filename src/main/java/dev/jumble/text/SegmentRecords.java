package dev.jumble.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The records of one segment, numbered from 0, at positions within it. */
public final class SegmentRecords {
    private final Records all;
    private final int first;
    private final int count;
    private final long offset;

    public SegmentRecords(Records all, int first, int end) {
        this.all = all;
        this.first = first;
        count = end - first;
        offset = all.offset(first);
    }

    /** Divides records among segments, none of them empty. Only a single record makes one longer than usual. */
    public static List<SegmentRecords> divide(Records all, int usualLength) {
        List<SegmentRecords> segments = new ArrayList<>();
        int first = 0;
        for (int record = 0; record < all.count(); record++) {
            long held = all.offset(record) - all.offset(first);
            if (held > 0 && all.length(record) > 0 && held + all.length(record) > usualLength) {
                segments.add(new SegmentRecords(all, first, record));
                first = record;
            }
        }
        segments.add(new SegmentRecords(all, first, all.count()));
        return segments;
    }

    long offset() {
        return offset;
    }

    /** The number that its first record has in the whole text. */
    public int first() {
        return first;
    }

    public int count() {
        return count;
    }

    /** Where a record starts. {@link #count} itself gives the segment's length. */
    public int start(int record) {
        return (int) (all.offset(first + record) - offset);
    }

    public int length(int record) {
        return all.length(first + record);
    }

    public int longest() {
        return IntStream.range(0, count).map(this::length).max().orElse(0);
    }

    /** The record that holds a position. */
    public int at(int position) {
        return count == 1 ? 0 : all.at(offset + position) - first;
    }

    /** The same for a position in a given record or after it, in time logarithmic in how far after. */
    public int at(int position, int from) {
        int low = from;
        int step = 1;
        for (; step < count - low && start(low + step) <= position; step *= 2) {
            low += step;
        }
        for (step /= 2; step > 0; step /= 2) {
            low += step < count - low && start(low + step) <= position ? step : 0;
        }
        return low;
    }
}
