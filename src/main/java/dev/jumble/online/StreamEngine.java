package dev.jumble.online;

/** How a stream recognises the pattern's factors. All give the same matches. */
public enum StreamEngine {
    /** The table while it is small, and suffix links otherwise. */
    AUTO,

    /** Dense transitions: one lookup a symbol, in memory of the pattern's length times its distinct symbols. */
    TABLE,

    /** Suffix links: linear memory and constant time on average, though one symbol may follow k links. */
    AMORTIZED,

    /** Suffix links followed lazily: linear memory, and at most two moves for any symbol. */
    REAL_TIME
}
