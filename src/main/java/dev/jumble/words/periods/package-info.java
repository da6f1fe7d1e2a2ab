/**
 * The abelian periods of a word, after "Algorithms for Computing Abelian Periods of Words".
 * {@link dev.jumble.words.periods.Periods} is the way in. Pick {@link dev.jumble.words.periods.PeriodEngine#AUTO}
 * unless the aim is to study an algorithm.
 */
@NullMarked
package dev.jumble.words.periods;

import org.jspecify.annotations.NullMarked;
