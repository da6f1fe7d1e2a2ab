package dev.jumble.scan.factors;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.query.Hits;
import dev.jumble.text.Symbols;

/**
 * Tests every window against a {@link FactorTable}. A window's distance is twice the factors that it has in excess, and the table holds
 * how many more of each it may have.
 */
final class ExcessSlide extends FactorSlide {
    /** A table is copied and added up in the time of one step for so many entries. */
    private static final int ENTRIES_PER_STEP = 16;

    /** How often the pattern has each factor. */
    final int[] pattern;

    private int excess;

    /** Of each window of a stretch. */
    private final int[] excesses;

    ExcessSlide(Symbols symbols, FactorTable table, FactorCodes.Digits digits, Meter meter, Allowance memory) {
        super(symbols, digits, table.numbered(digits), table.factors, table.counts(digits, memory), meter);
        pattern = table.counts(digits, memory);
        excesses = memory.ints(Math.min(symbols.length(), FactorCodes.STRETCH));
    }

    /** Adds the windows of a range that have no more excess than is allowed. */
    void find(int from, int to, int allowed, Hits hits) {
        for (int start = from; start < to; start += FactorCodes.STRETCH) {
            int size = Math.min(to - start, FactorCodes.STRETCH);
            slide(start, size, 0);
            addNear(start, size, allowed, hits);
        }
    }

    /** For a far range, it begins afresh, and finds the excess only at the end. */
    @Override
    protected void hold(int from, int to) {
        if (Math.min(factors, Math.abs(from - first)) <= factors / 4 + counts.length / ENTRIES_PER_STEP) {
            super.hold(from, to);
            return;
        }
        System.arraycopy(pattern, 0, counts, 0, counts.length);
        for (int at = from; at < to; at += FactorCodes.STRETCH) {
            int size = Math.min(FactorCodes.STRETCH, to - at);
            entering.read(at, size, numbered);
            entering.subtractFrom(counts, size);
            meter.spend(size);
        }
        int lacking = 0;
        for (int room : counts) {
            lacking += room & (room >> 31);
        }
        excess = -lacking;
        first = from;
        end = to;
    }

    /** A step lowers the excess by one at most, so a window that is far over the limit rules out the next few. */
    private void addNear(int from, int size, int allowed, Hits hits) {
        for (int i = 0; i < size; ) {
            int over = excesses[i] - allowed;
            if (over <= 0) {
                hits.add(from + i, 2 * excesses[i]);
            }
            i += Math.max(1, over);
        }
    }

    @Override
    protected void count(int number, int change) {
        excess += Math.min(0, counts[number]) - Math.min(0, counts[number] - change);
        counts[number] -= change;
    }

    @Override
    protected void note(int place) {
        excesses[place] = excess;
    }

    @Override
    protected void slideGroups(int groups, int place) {
        int[] room = counts;
        int[] noted = excesses;
        int shift = bits;
        int total = excess;
        for (int group = 0, at = place; group < groups; group++, at += FactorCodes.GROUP) {
            long in = entering.group(group);
            long out = leaving.group(group);
            total = step(room, in, out, total, noted, at);
            total = step(room, in >>>= shift, out >>>= shift, total, noted, at + 1);
            total = step(room, in >>>= shift, out >>>= shift, total, noted, at + 2);
            total = step(room, in >>>= shift, out >>>= shift, total, noted, at + 3);
            total = step(room, in >>>= shift, out >>>= shift, total, noted, at + 4);
            total = step(room, in >>>= shift, out >>>= shift, total, noted, at + 5);
            total = step(room, in >>>= shift, out >>>= shift, total, noted, at + 6);
            total = step(room, in >>> shift, out >>> shift, total, noted, at + 7);
        }
        excess = total;
    }

    private static int step(int[] room, long in, long out, int total, int[] noted, int at) {
        int whole = total + (--room[(int) in & (room.length - 1)] >>> 31);
        noted[at] = whole;
        return whole - (room[(int) out & (room.length - 1)]++ >>> 31);
    }
}
