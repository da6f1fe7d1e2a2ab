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
    private int excess;

    /** Of each window of a stretch. */
    private final int[] excesses;

    ExcessSlide(Symbols symbols, FactorTable table, FactorCodes.Digits digits, Meter meter, Allowance memory) {
        super(symbols, digits, table.numbered(digits), table.factors, table.counts(digits, memory), meter);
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

    /** Takes the table of the factors in a range, unless it is about there already. */
    void moveTo(int from, int to, int[] room, int excessThere) {
        if (first != from) {
            System.arraycopy(room, 0, counts, 0, counts.length);
            excess = excessThere;
            first = from;
            end = to;
        }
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
