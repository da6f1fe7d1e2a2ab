package dev.jumble.words.periods;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.words.Word;
import java.util.BitSet;

/** Online periods in a list of the living ones, which each letter filters (Theorem 4.3): O(n³) time and n² bytes. */
final class ListPeriods extends OnlinePeriods {
    /** Each is a period above its latest cut. The head is what is left of the cut after dividing by the period. */
    private final int[] living;

    private int size;

    ListPeriods(Word word, Allowance memory, Meter meter) {
        super(word, memory, meter);
        living = memory.ints(grid.cells());
    }

    private static int entry(int period, int cut) {
        return period << 16 | cut;
    }

    private static int period(int entry) {
        return entry >>> 16;
    }

    private static int cut(int entry) {
        return entry & 0xFFFF;
    }

    private static int head(int entry) {
        return cut(entry) % period(entry);
    }

    @Override
    int advance(int length, int newborn) {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            int period = period(living[i]);
            int cut = cut(living[i]);
            if (survives(cut, period, length)) {
                living[kept++] = entry(period, cut + period == length ? length : cut);
            }
        }
        meter.spend(size);
        for (int head = 0; head < newborn; head++) {
            living[kept++] = entry(length - head, length);
        }
        size = kept;
        return size;
    }

    @Override
    Period smallest(int length) {
        int best = living[0];
        for (int i = 1; i < size; i++) {
            int entry = living[i];
            if (period(entry) < period(best) || (period(entry) == period(best) && head(entry) < head(best))) {
                best = entry;
            }
        }
        return new Period(head(best), period(best));
    }

    @Override
    void markSurvivors(BitSet cells) {
        for (int i = 0; i < size; i++) {
            cells.set(grid.cell(head(living[i]), period(living[i])));
            meter.spend(1);
        }
    }
}
