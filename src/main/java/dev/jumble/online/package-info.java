/**
 * k-abelian and extended matching in a text that arrives piece by piece and is never stored, after Theorems 4 to 6 of
 * Ehlers, Manea, Mercas and Nowotka, "k-Abelian Pattern Matching".
 *
 * <p>Start at {@link dev.jumble.online.SymbolStream}. Pick {@link dev.jumble.online.StreamEngine#AUTO} for throughput,
 * and {@link dev.jumble.online.StreamEngine#REAL_TIME} to bound the work of each symbol when a table is too large.
 */
@NullMarked
package dev.jumble.online;

import org.jspecify.annotations.NullMarked;
