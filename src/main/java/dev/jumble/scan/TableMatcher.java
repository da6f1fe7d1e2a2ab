package dev.jumble.scan;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.query.Hits;
import dev.jumble.query.Matcher;
import dev.jumble.query.Tolerance;
import dev.jumble.text.Segment;
import dev.jumble.text.Symbols;

/**
 * Finds the windows near a pattern through a {@link FactorTable}. A window's distance is twice the factors that it has in
 * excess. So it reads a window's end backwards until the excess is too great, and passes every window over that stretch. Where
 * half a window shows too little excess it slides instead, for longer the more often that has happened of late. Where {@link ForeignFactors}
 * alone are excess enough, it counts nothing else.
 */
final class TableMatcher implements Matcher {
    private static final int LONGEST_SLIDE = 1 << 6;
    private static final int MOST_PATIENCE = 1 << 5;

    private static final int PIECE = 1 << 10;

    private final Symbols symbols;
    /** The last coded letters of the factors that enter and leave in a piece of a slide. */
    private final byte[] ins = new byte[PIECE];

    private final byte[] outs = new byte[PIECE];
    private final ForeignFactors foreign;
    private final FactorTable table;
    private final int[] digits;
    private final int bits;
    private final int mask;
    private final int factors;
    private final int maxExcess;
    private final Meter meter;

    /** How many more of each factor the stretch that is read backwards may hold. */
    private final int[] room;

    /** The same for the sliding window, which holds the factors that start from {@link #first} to just before {@link #end}. */
    private final int[] gaps;

    private int first;
    private int end;
    private int excess;
    private int slideFrom;
    private int slideTo;
    private int slideWindows = 1;

    /** While there is some, {@link ForeignFactors} goes first. Its failures use it up, and each range brings back a little. */
    private int patience = MOST_PATIENCE;

    /** It holds while no more excess than this is allowed. */
    private final Cleared cleared = new Cleared();

    private int clearedFor;

    TableMatcher(Segment segment, FactorTable table, Tolerance tolerance, Meter meter, Allowance memory) {
        this.table = table;
        this.meter = meter;
        symbols = segment.symbols();
        foreign = new ForeignFactors(table, symbols, meter, memory);
        digits = table.digits;
        bits = table.bitsPerLetter;
        mask = table.counts.length - 1;
        factors = table.factors;
        maxExcess = tolerance.maxExcess();
        room = memory.ints(table.counts.length);
        gaps = memory.ints(room.length);
        System.arraycopy(table.counts, 0, room, 0, room.length);
        System.arraycopy(table.counts, 0, gaps, 0, room.length);
    }

    @Override
    public void find(int from, int to, Hits hits) {
        int allowed = Math.min(maxExcess, hits.maxDistance() / 2);
        patience = Math.max(patience, to - from > MOST_PATIENCE * (long) factors ? 4 : 0);
        for (int start = allowed <= clearedFor ? cleared.after(from) : from; start < to; ) {
            if (start >= slideFrom && start < slideTo) {
                int stop = Math.min(Math.min(to, slideTo), start + PIECE);
                slide(start, stop, allowed, hits);
                start = stop;
                continue;
            }
            if (patience > 0) {
                int next = foreign.pass(start, to, allowed, meter);
                patience = Math.min(MOST_PATIENCE, patience + 2 * (next - start) / factors) - (next < to ? 2 : 0);
                if (next > start) {
                    start = cleared.pass(start, next);
                    clearedFor = allowed;
                    continue;
                }
            }
            int overflow = allowed < factors / 2 ? overflow(start, allowed) : -1;
            if (overflow >= 0) {
                start = cleared.pass(start, overflow + 1);
                clearedFor = allowed;
                slideWindows = Math.max(1, slideWindows - 1);
            } else {
                slideFrom = start;
                slideTo = (int) Math.min(Integer.MAX_VALUE, start + (long) slideWindows * factors);
                slideWindows = Math.min(LONGEST_SLIDE, 2 * slideWindows);
            }
        }
    }

    @Override
    public int firstCandidate(int from) {
        return clearedFor == maxExcess ? cleared.after(from) : from;
    }

    private int digit(int position) {
        return digits[symbols.get(position)];
    }

    /** The code of all but the last coded letter of the factor at a start. */
    private int opening(int start) {
        int code = 0;
        for (int at = start; at < start + table.coded - 1; at++) {
            code = code << bits | digit(at);
        }
        return code;
    }

    /** The last start from which a window's factors have too great an excess, or -1 if it is too far back. */
    private int overflow(int start, int allowed) {
        int last = start + factors;
        int top = bits * (table.coded - 1);
        int code = opening(last) << bits;
        int at = last;
        int over = 0;
        for (int stop = start + factors / 2; at > stop && over <= allowed; ) {
            int began = at;
            for (int pause = Math.max(stop, at - Meter.STEPS_BETWEEN_CHECKS); at > pause && over <= allowed; ) {
                code = code >>> bits | digit(--at) << top;
                over += --room[code & mask] >>> 31;
            }
            meter.spend(began - at);
        }
        for (int restored = at; ; code = code << bits | digit(restored + table.coded - 1)) {
            room[code & mask]++;
            if (++restored == last) {
                return over > allowed ? at : -1;
            }
        }
    }

    private void slide(int from, int to, int allowed, Hits hits) {
        hold(from, from + factors - 1);
        symbols.read(end + table.coded - 1, to + factors + table.coded - 2, ins, 0);
        symbols.read(from + table.coded - 1, to + table.coded - 1, outs, 0);
        int entering = opening(end);
        int leaving = opening(from);
        int over = excess;
        int start = from;
        // Where a load may not pass a store whose address is still unknown, it pays to have several addresses ready.
        for (; start < to - 3; start += 4) {
            int in0 = entering << bits | digits[ins[start - from] & 0xFF];
            int in1 = in0 << bits | digits[ins[start - from + 1] & 0xFF];
            int in2 = in1 << bits | digits[ins[start - from + 2] & 0xFF];
            entering = in2 << bits | digits[ins[start - from + 3] & 0xFF];
            int out0 = leaving << bits | digits[outs[start - from] & 0xFF];
            int out1 = out0 << bits | digits[outs[start - from + 1] & 0xFF];
            int out2 = out1 << bits | digits[outs[start - from + 2] & 0xFF];
            leaving = out2 << bits | digits[outs[start - from + 3] & 0xFF];
            over = step(start, in0, out0, over, allowed, hits);
            over = step(start + 1, in1, out1, over, allowed, hits);
            over = step(start + 2, in2, out2, over, allowed, hits);
            over = step(start + 3, entering, leaving, over, allowed, hits);
        }
        for (; start < to; start++) {
            entering = entering << bits | digits[ins[start - from] & 0xFF];
            leaving = leaving << bits | digits[outs[start - from] & 0xFF];
            over = step(start, entering, leaving, over, allowed, hits);
        }
        excess = over;
        first = to;
        end = to + factors - 1;
    }

    /** Completes the window at a start, tests it, drops its first factor, and returns the excess that is left. */
    private int step(int start, int entering, int leaving, int over, int allowed, Hits hits) {
        int whole = over + (--gaps[entering & mask] >>> 31);
        if (whole <= allowed) {
            hits.add(start, 2 * whole);
        }
        return whole - (gaps[leaving & mask]++ >>> 31);
    }

    /** Makes the sliding window hold the factors that start in a range. */
    private void hold(int from, int to) {
        count(first, Math.min(end, from), 1);
        count(Math.max(first, to), end, 1);
        count(from, Math.min(to, first), -1);
        count(Math.max(from, end), to, -1);
        first = from;
        end = to;
    }

    private void count(int from, int to, int change) {
        for (int at = from, code = from < to ? opening(from) : 0; at < to; at++) {
            code = (code << bits | digit(at + table.coded - 1)) & mask;
            excess += Math.min(0, gaps[code]) - Math.min(0, gaps[code] + change);
            gaps[code] += change;
            meter.spend(1);
        }
    }
}
