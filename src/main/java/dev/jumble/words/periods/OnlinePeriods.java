package dev.jumble.words.periods;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.words.Word;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The abelian periods of each prefix in turn, in quadratic memory; subclasses differ in how they store them.
 *
 * <p>A period is born when its first block is complete, and once it fails it never returns (Proposition 4.1). A new
 * letter can only make itself too common in the tail, so one comparison of counts says whether a period survives.
 * Lengths are stored in 16 bits.
 */
abstract class OnlinePeriods {
    final int wordLength;
    final PeriodGrid grid;
    final Allowance memory;
    final Meter meter;

    private final Word word;

    /** How often each prefix holds the newest letter. */
    private final int[] ranks;

    OnlinePeriods(Word word, Allowance memory, Meter meter) {
        this.word = word;
        this.memory = memory;
        this.meter = meter;
        wordLength = word.length();
        grid = new PeriodGrid(wordLength, memory);
        ranks = memory.ints(wordLength + 1);
    }

    /**
     * Moves on to the prefix of this length, and returns the number of its periods.
     *
     * @param newborn heads below this fit in a first block that ends here
     */
    abstract int advance(int length, int newborn);

    /** The smallest period of the current prefix, whose length is given. */
    abstract Period smallest(int length);

    /** Sets the {@link #grid} cell of each period that the whole word has. */
    abstract void markSurvivors(BitSet cells);

    /** Whether the newest letter, which ends at {@code length}, leaves the tail from {@code cut} inside a block. */
    final boolean survives(int cut, int period, int length) {
        return ranks[length] - ranks[cut] <= ranks[cut] - ranks[cut - period];
    }

    /** Reads the word, and adds a summary of each prefix to the list if there is one. */
    final PeriodRows read(@Nullable List<PrefixPeriods> prefixes) {
        Containment heads = Containment.ofHeads(word, memory, meter);
        int[] letters = word.letters();
        int newborn = 0;
        for (int length = 1; length <= wordLength; length++) {
            for (int i = 0; i < length; i++) {
                ranks[i + 1] = ranks[i] + (letters[i] == letters[length - 1] ? 1 : 0);
            }
            while (2 * newborn < length && heads.reach(newborn) <= length) {
                newborn++;
            }
            int count = advance(length, newborn);
            if (prefixes != null) {
                prefixes.add(new PrefixPeriods(length, count, smallest(length)));
            }
            meter.spend(length);
        }
        return rows();
    }

    private PeriodRows rows() {
        memory.charge(grid.cells() / 8 + 8);
        BitSet cells = new BitSet(grid.cells());
        markSurvivors(cells);
        return new PairwiseRows(wordLength, meter) {
            @Override
            boolean isPeriod(int head, int period) {
                return cells.get(grid.cell(head, period));
            }
        };
    }
}
