package dev.jumble.words.periods;

import dev.jumble.limits.Meter;

/** Rows made by putting one question to each pair of head and period. */
abstract class PairwiseRows implements PeriodRows {
    final int length;
    final Meter meter;

    PairwiseRows(int length, Meter meter) {
        this.length = length;
        this.meter = meter;
    }

    /** Asked only where the head is shorter than the period and one block fits. */
    abstract boolean isPeriod(int head, int period);

    @Override
    public final int nontrivial(int period, int[] heads) {
        return collect(period, 0, PeriodRows.firstTrivialHead(length, period), heads, 0);
    }

    @Override
    public final int trivial(int period, int[] heads, int at) {
        int from = PeriodRows.firstTrivialHead(length, period);
        return collect(period, from, PeriodRows.headLimit(length, period), heads, at);
    }

    private int collect(int period, int from, int to, int[] heads, int at) {
        int size = at;
        for (int head = from; head < to; head++) {
            if (isPeriod(head, period)) {
                heads[size++] = head;
            }
        }
        // A row has no more blocks than the word has symbols, so it cannot overrun the deadline by much.
        meter.spend(length);
        return size;
    }
}
