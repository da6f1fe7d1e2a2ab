package dev.jumble.words.periods;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;

/**
 * Strikes the deducible periods from rows given in ascending order. It takes linear memory, and asks the engine again
 * for one earlier row per prime factor of the period.
 *
 * <p>Cuts a period p apart lie among another period's only if that one divides p and is in step with them. Multiples of
 * a period are periods where they fit, so it is enough to try p divided by each of its primes. That leaves the periods
 * with a single cut, no head and over half the word: they are deducible when any earlier period cuts there.
 */
final class Deduction {
    private final PeriodRows rows;
    private final int length;
    private final Meter meter;
    private final int[] divisorHeads;
    private final boolean[] isDivisorHead;
    private final boolean[] isCut;

    Deduction(PeriodRows rows, int length, Allowance memory, Meter meter) {
        this.rows = rows;
        this.length = length;
        this.meter = meter;
        divisorHeads = memory.ints(PeriodRows.widest(length));
        memory.charge(2L * (length + 1));
        isDivisorHead = new boolean[length + 1];
        isCut = new boolean[length + 1];
    }

    /** Keeps the non-deducible heads of a whole row at the front of the array, and returns their number. */
    int strike(int period, int[] heads, int rowSize) {
        int size = rowSize;
        if (size > 0 && heads[0] == 0 && 2 * period > length && isCut[period]) {
            System.arraycopy(heads, 1, heads, 0, --size);
        }
        int rest = period;
        for (int factor = 2; rest > 1 && size > 0; factor++) {
            int prime = factor * factor > rest ? rest : factor;
            if (rest % prime == 0) {
                size = strikeMultiples(period / prime, heads, size);
            }
            while (rest % prime == 0) {
                rest /= prime;
            }
        }
        for (int i = 0; i < size; i++) {
            for (int cut = heads[i] + period; cut <= length; cut += period) {
                isCut[cut] = true;
            }
        }
        meter.spend(rowSize);
        return size;
    }

    private int strikeMultiples(int divisor, int[] heads, int size) {
        int found = rows.nontrivial(divisor, divisorHeads);
        if (found == 0) {
            return size;
        }
        mark(found, true);
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (!isDivisorHead[heads[i] % divisor]) {
                heads[kept++] = heads[i];
            }
        }
        mark(found, false);
        return kept;
    }

    private void mark(int found, boolean value) {
        for (int i = 0; i < found; i++) {
            isDivisorHead[divisorHeads[i]] = value;
        }
    }
}
