/**
 * Exact analyses of one or two words: {@link dev.jumble.words.Comparison}, {@link dev.jumble.words.Periods},
 * {@link dev.jumble.words.Powers} and {@link dev.jumble.words.Complexity}.
 *
 * <p>Periods follow "Algorithms for Computing Abelian Periods of Words"; comparison and powers follow Ehlers, Manea,
 * Mercas and Nowotka, "k-Abelian Pattern Matching". Pick {@link dev.jumble.words.PeriodEngine#AUTO} unless the aim is
 * to study an algorithm. {@code docs/word-algorithms.md} gives the costs and the proofs.
 *
 * <p>Every analysis charges its allowance before it allocates, and leaves the freeing to the lender.
 */
@NullMarked
package dev.jumble.words;

import org.jspecify.annotations.NullMarked;
