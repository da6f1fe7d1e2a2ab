package dev.jumble.words.periods;

import dev.jumble.limits.Allowance;

/** Numbers the pairs of head and period that a word has room for, by period and then by head. There are about n²/4. */
final class PeriodGrid {
    private final int[] rowStarts;

    PeriodGrid(int length, Allowance memory) {
        rowStarts = memory.ints(length + 2);
        for (int period = 1; period <= length; period++) {
            rowStarts[period + 1] = rowStarts[period] + PeriodRows.headLimit(length, period);
        }
    }

    int cell(int head, int period) {
        return rowStarts[period] + head;
    }

    int cells() {
        return rowStarts[rowStarts.length - 1];
    }
}
