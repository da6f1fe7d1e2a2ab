package dev.jumble.words.periods;

import java.util.Locale;

/** The algorithms for abelian periods. All give the same answers. */
public enum PeriodEngine {
    /** The fastest: a sieve over heads and periods, or the heaps when the prefixes are wanted. */
    AUTO,
    BRUTE_FORCE,
    SELECT,
    ARRAY,
    LIST,
    HEAP;

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
