package dev.jumble.online;

/**
 * Turns a stream's code points into symbols, each given as its slot in the pattern or as foreign. It never changes: all
 * that a half-read symbol needs is one int of state, which the caller keeps.
 */
interface Lexicon {
    /** The state between symbols. */
    int IDLE = 0;

    /** From {@link #symbol}: the code point completes no symbol. */
    int NOTHING = -2;

    /** From {@link #symbol}: the alphabet has no such letter. */
    int INVALID = -3;

    /** The slot of the symbol that this code point completes, or FOREIGN, NOTHING or INVALID. */
    int symbol(int state, int point);

    /** The state after this code point. */
    default int next(int state, int point) {
        return IDLE;
    }

    /** The symbol that the end of the text completes, or NOTHING. */
    default int pending(int state) {
        return NOTHING;
    }
}
