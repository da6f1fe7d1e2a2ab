package dev.jumble.words.periods;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.words.Word;

/**
 * Abelian periods by the select function (Theorem 3.9). The bounds M and G dismiss the short periods of each head, and
 * a block is right when each letter's due occurrence comes by its end. O(n²σ) time and O(nσ) memory.
 */
final class SelectPeriods extends PairwiseRows {
    private final int letters;
    private final ParikhTable table;

    /** The position after each occurrence, grouped by letter: the paper's S. */
    private final int[] occurrenceEnds;

    /** Where each letter's group starts: the paper's C. */
    private final int[] groups;

    /** For each head, the greater of M and half of G. */
    private final int[] leastPeriods;

    SelectPeriods(Word word, Allowance memory, Meter meter) {
        super(word.length(), meter);
        letters = word.alphabetSize();
        table = new ParikhTable(word, memory, meter);
        groups = memory.ints(letters + 1);
        for (int letter = 0; letter < letters; letter++) {
            groups[letter + 1] = groups[letter] + table.rank(letter, length);
        }
        occurrenceEnds = memory.ints(length);
        for (int i = 0; i < length; i++) {
            int letter = word.letters()[i];
            occurrenceEnds[groups[letter] + table.rank(letter, i)] = i + 1;
            meter.spend(1);
        }
        leastPeriods = memory.ints(PeriodRows.widest(length));
        applyHeadBound(word.letters());
        applyGapBound(word.letters());
    }

    /** The length of the shortest prefix with this many of a letter; past the word's length if it has too few. */
    private int select(int letter, int occurrences) {
        if (occurrences == 0) {
            return 0;
        }
        int index = groups[letter] + occurrences - 1;
        return index < groups[letter + 1] ? occurrenceEnds[index] : length + 1;
    }

    /** M: the first block must reach far enough to hold each letter of the head again. */
    private void applyHeadBound(int[] word) {
        int reach = 0;
        for (int head = 1; head < leastPeriods.length; head++) {
            int letter = word[head - 1];
            reach = Math.max(reach, select(letter, 2 * table.rank(letter, head)));
            leastPeriods[head] = reach - head;
            meter.spend(1);
        }
    }

    /** G: every block holds every letter, so none may fit between two consecutive occurrences of one. */
    private void applyGapBound(int[] word) {
        int widestGap = 0;
        for (int i = length - 1; i >= 0; i--) {
            int nextEnd = select(word[i], table.rank(word[i], i) + 2);
            if (nextEnd <= length) {
                widestGap = Math.max(widestGap, nextEnd - 1 - i);
            }
            if (i < leastPeriods.length) {
                leastPeriods[i] = Math.max(leastPeriods[i], (widestGap + 1) / 2);
            }
            meter.spend(1);
        }
    }

    @Override
    boolean isPeriod(int head, int period) {
        if (period < leastPeriods[head]) {
            return false;
        }
        int rootEnd = head + period;
        int cut = rootEnd;
        for (int blocks = 2; cut + period <= length; blocks++) {
            cut += period;
            for (int letter = 0; letter < letters; letter++) {
                int inHead = table.rank(letter, head);
                if (select(letter, inHead + blocks * (table.rank(letter, rootEnd) - inHead)) > cut) {
                    return false;
                }
            }
        }
        return table.fits(cut, length, head, rootEnd);
    }
}
