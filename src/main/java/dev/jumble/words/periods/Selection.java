package dev.jumble.words.periods;

/** Which of a word's abelian periods are wanted. */
public enum Selection {
    ALL,

    /** Those with two or more whole blocks. */
    NONTRIVIAL,

    /** Those whose cuts no other period's cuts strictly contain. */
    NONDEDUCIBLE,

    /** The first one alone, by period and then by head. */
    SMALLEST
}
