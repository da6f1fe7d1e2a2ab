/**
 * Exact analyses of one or two words: {@link dev.jumble.words.Comparison}, {@link dev.jumble.words.periods.Periods},
 * {@link dev.jumble.words.Powers} and {@link dev.jumble.words.Complexity}.
 *
 * <p>Comparison and powers follow Ehlers, Manea,
 * Mercas and Nowotka, "k-Abelian Pattern Matching". {@code docs/word-algorithms.md} gives the costs and the proofs.
 *
 * <p>Every analysis charges its allowance before it allocates, and leaves the freeing to the lender.
 */
@NullMarked
package dev.jumble.words;

import org.jspecify.annotations.NullMarked;
