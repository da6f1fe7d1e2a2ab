package dev.jumble.words.periods;

/** How many abelian periods the prefix of this length has, trivial ones included, and the smallest of them. */
public record PrefixPeriods(int length, long count, Period smallest) {}
