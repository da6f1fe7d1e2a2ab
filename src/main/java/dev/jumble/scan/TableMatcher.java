package dev.jumble.scan;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.query.Hits;
import dev.jumble.query.Matcher;
import dev.jumble.query.Tolerance;
import dev.jumble.text.Symbols;

/**
 * Finds the windows near a pattern through a {@link FactorTable}. A window's distance is twice the factors that it has in
 * excess. It jumps over the windows in which {@link ForeignFactors} alone are excess enough. Where they are not it slides, for longer the more
 * often that has happened of late.
 */
final class TableMatcher implements Matcher {
    private static final int LONGEST_SLIDE = 1 << 13;
    /** A shorter jump takes longer than sliding as far. */
    private static final int SHORTEST_JUMP = 8;

    private final FactorCodes entering;
    private final FactorCodes leaving;
    private final ForeignFactors foreign;
    private final int bits;
    private final int numbered;
    private final int factors;
    private final int maxExcess;
    private final Meter meter;

    /** How many more of each factor the window may hold. It has those that start from {@link #first} to just before {@link #end}. */
    private final int[] gaps;

    private int first;
    private int end;
    private int excess;
    /** Of each window of a stretch. */
    private final int[] excesses;

    private int slideFrom;
    private int slideTo;
    private int slideLength;

    /** It holds while no more excess than this is allowed. */
    private final Cleared cleared = new Cleared();

    private int clearedFor;

    TableMatcher(
            Symbols symbols,
            FactorTable table,
            FactorCodes.Digits digits,
            ForeignFactors foreign,
            Tolerance tolerance,
            Meter meter,
            Allowance memory) {
        this.foreign = foreign;
        this.meter = meter;
        entering = new FactorCodes(symbols, digits);
        leaving = new FactorCodes(symbols, digits);
        bits = digits.bits();
        numbered = table.numbered(digits);
        factors = table.factors;
        maxExcess = Math.min(factors, tolerance.maxExcess());
        gaps = table.counts(digits, memory);
        excesses = memory.ints(Math.min(symbols.length(), FactorCodes.STRETCH));
    }

    @Override
    public void find(int from, int to, Hits hits) {
        int allowed = Math.min(maxExcess, hits.maxDistance() / 2);
        for (int start = allowed <= clearedFor ? cleared.after(from) : from; start < to; ) {
            if (start >= slideFrom && start < slideTo) {
                int stop = Math.min(Math.min(to, slideTo), start + FactorCodes.STRETCH);
                slide(start, stop - start, allowed, hits);
                start = stop;
                continue;
            }
            int next = foreign.pass(start, to, allowed, meter);
            boolean paid = next - start >= 2L * Math.max(SHORTEST_JUMP, factors) || next >= to;
            slideLength = paid ? slideLength / 4 : Math.min(LONGEST_SLIDE, 2 * slideLength + SHORTEST_JUMP);
            if (next < to) {
                slideFrom = next;
                slideTo = (int) Math.min(Integer.MAX_VALUE, (long) next + factors / 2 + slideLength + 1);
            }
            clearedFor = allowed;
            start = cleared.pass(start, next);
        }
    }

    @Override
    public int firstCandidate(int from) {
        return clearedFor == maxExcess ? cleared.after(from) : from;
    }

    private void slide(int from, int size, int allowed, Hits hits) {
        hold(from, from + factors - 1);
        entering.read(end, size, numbered);
        leaving.read(from, size, numbered);
        int groups = size / FactorCodes.GROUP;
        boolean anyNear = slideGroups(groups, allowed);
        for (int i = groups * FactorCodes.GROUP; i < size; i++) {
            excesses[i] = excess + (--gaps[entering.at(i) & (gaps.length - 1)] >>> 31);
            excess = excesses[i] - (gaps[leaving.at(i) & (gaps.length - 1)]++ >>> 31);
        }
        for (int i = anyNear ? 0 : groups * FactorCodes.GROUP; i < size; i++) {
            if (excesses[i] <= allowed) {
                hits.add(from + i, 2 * excesses[i]);
            }
        }
        first += size;
        end += size;
    }

    /** Has no branch but its loops', and returns whether any window is near. Masking by a table's length spares the bounds check. */
    private boolean slideGroups(int groups, int allowed) {
        int[] own = gaps;
        int over = excess - allowed - 1;
        int signs = 0;
        for (int group = 0; group < groups; group++) {
            long in = entering.group(group);
            long out = leaving.group(group);
            for (int i = 0; i < FactorCodes.GROUP; i++) {
                over += --own[(int) in & (own.length - 1)] >>> 31;
                signs |= over;
                excesses[group * FactorCodes.GROUP + i] = over + allowed + 1;
                over -= own[(int) out & (own.length - 1)]++ >>> 31;
                in >>>= bits;
                out >>>= bits;
            }
        }
        excess = over + allowed + 1;
        return signs < 0;
    }

    /** Makes the window hold the factors that start in a range. */
    private void hold(int from, int to) {
        count(first, Math.min(end, from), 1);
        count(Math.max(first, to), end, 1);
        count(from, Math.min(to, first), -1);
        count(Math.max(from, end), to, -1);
        first = from;
        end = to;
    }

    private void count(int from, int to, int change) {
        for (int at = from; at < to; at += FactorCodes.STRETCH) {
            int size = Math.min(FactorCodes.STRETCH, to - at);
            entering.read(at, size, numbered);
            for (int i = 0; i < size; i++) {
                int number = entering.at(i) & (gaps.length - 1);
                excess += Math.min(0, gaps[number]) - Math.min(0, gaps[number] + change);
                gaps[number] += change;
            }
            meter.spend(size);
        }
    }
}
