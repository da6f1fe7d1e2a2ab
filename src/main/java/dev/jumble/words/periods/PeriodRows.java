package dev.jumble.words.periods;

/**
 * What an engine knows of a word's abelian periods, one period length at a time and in any order. Within a row, every
 * non-trivial head is below every trivial one. An array for heads needs {@link #widest} places.
 */
interface PeriodRows {
    /** Writes the heads that leave two or more whole blocks, ascending from index 0, and returns their number. */
    int nontrivial(int period, int[] heads);

    /** Writes the heads that leave one whole block, ascending from index {@code at}, and returns the index after. */
    int trivial(int period, int[] heads, int at);

    default int countTrivial(int period, int[] scratch) {
        return trivial(period, scratch, 0);
    }

    /** Heads below this leave room for two blocks; those from here to {@link #headLimit} leave room for one. */
    static int firstTrivialHead(int length, int period) {
        return Math.max(0, Math.min(period, length - 2 * period + 1));
    }

    static int headLimit(int length, int period) {
        return Math.min(period, length - period + 1);
    }

    static int widest(int length) {
        return (length + 1) / 2;
    }
}
