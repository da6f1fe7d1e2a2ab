package dev.jumble.scan.backward;

import dev.jumble.limits.Meter;
import dev.jumble.scan.CodeCounts;
import dev.jumble.text.Segment;

/** Ejaz's suffix-based scan, with one counter for each letter. */
public final class BackwardScan extends BackwardMatcher {
    /** How many more of each letter, at its slot plus one, the window may hold. */
    private final int[] room;

    public BackwardScan(Segment segment, CodeCounts items, Meter meter) {
        super(segment, items, meter);
        room = new int[items.size() + 1];
        System.arraycopy(items.counts(), 0, room, 1, items.size());
    }

    @Override
    int read(int at, int stop) {
        while (at >= stop && room[slots.of(symbols.get(at)) + 1] > 0) {
            room[slots.of(symbols.get(at--)) + 1]--;
        }
        return at;
    }

    @Override
    void forget(int from, int to) {
        for (int i = from; i < to; i++) {
            room[slots.of(symbols.get(i)) + 1]++;
        }
    }
}
