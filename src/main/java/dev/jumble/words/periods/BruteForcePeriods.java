package dev.jumble.words.periods;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.words.Word;

/**
 * Abelian periods by the definition (Theorem 3.1): the head, each block and the tail against the first block, up to the
 * first that fails. For n symbols and σ letters it takes O(n²σ) time and O(nσ) memory.
 */
final class BruteForcePeriods extends PairwiseRows {
    private final ParikhTable table;

    BruteForcePeriods(Word word, Allowance memory, Meter meter) {
        super(word.length(), meter);
        table = new ParikhTable(word, memory, meter);
    }

    @Override
    boolean isPeriod(int head, int period) {
        int rootEnd = head + period;
        if (!table.fits(0, head, head, rootEnd)) {
            return false;
        }
        int cut = rootEnd;
        for (; cut + period <= length; cut += period) {
            if (!table.fits(cut, cut + period, head, rootEnd)) {
                return false;
            }
        }
        return table.fits(cut, length, head, rootEnd);
    }
}
