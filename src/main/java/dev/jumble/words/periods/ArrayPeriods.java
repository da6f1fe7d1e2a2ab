package dev.jumble.words.periods;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.words.Word;
import java.util.BitSet;

/** Online periods in a table that each letter sweeps whole (Theorem 4.2): O(n³) time and n²/2 bytes. */
final class ArrayPeriods extends OnlinePeriods {
    /** For each pair, the longest prefix so far that has it as a period; 0 if none has. */
    private final char[] longestPrefixes;

    ArrayPeriods(Word word, Allowance memory, Meter meter) {
        super(word, memory, meter);
        memory.charge(2L * grid.cells());
        longestPrefixes = new char[grid.cells()];
    }

    @Override
    int advance(int length, int newborn) {
        int count = newborn;
        for (int period = 1; period < length; period++) {
            count += advanceRow(period, length);
        }
        for (int head = 0; head < newborn; head++) {
            longestPrefixes[grid.cell(head, length - head)] = (char) length;
        }
        return count;
    }

    private int advanceRow(int period, int length) {
        int before = length - 1;
        int lastMultiple = before - before % period;
        int heads = PeriodRows.headLimit(before, period);
        int row = grid.cell(0, period);
        int count = 0;
        for (int head = 0; head < heads; head++) {
            int cut = lastMultiple + head <= before ? lastMultiple + head : lastMultiple + head - period;
            if (longestPrefixes[row + head] == before && survives(cut, period, length)) {
                longestPrefixes[row + head] = (char) length;
                count++;
            }
        }
        meter.spend(heads);
        return count;
    }

    @Override
    Period smallest(int length) {
        for (int period = 1; period < length; period++) {
            for (int head = 0; head < PeriodRows.headLimit(length, period); head++) {
                if (longestPrefixes[grid.cell(head, period)] == length) {
                    return new Period(head, period);
                }
            }
        }
        return new Period(0, length);
    }

    @Override
    void markSurvivors(BitSet cells) {
        for (int cell = 0; cell < longestPrefixes.length; cell++) {
            if (longestPrefixes[cell] == wordLength) {
                cells.set(cell);
            }
            meter.spend(1);
        }
    }
}
