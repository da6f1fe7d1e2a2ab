/**
 * Indexes over one text. An {@link dev.jumble.index.IndexDefinition} plans one, and its plan builds it.
 *
 * <ul>
 *   <li>{@link dev.jumble.index.kencoding.KEncoding}, for k-abelian searches: Ehlers, Manea, Mercas and Nowotka, "k-Abelian
 *       Pattern Matching".
 *   <li>{@link dev.jumble.index.jumbled.JumbledIndex}, for the count and the first occurrence of a Parikh vector: Kociumaka, Radoszewski
 *       and Rytter, "Efficient Indexes for Jumbled Pattern Matching with Constant-Sized Alphabet".
 *   <li>{@link dev.jumble.index.binary.BinaryIndex}, for whether a vector over two letters occurs, as the same paper recalls it.
 * </ul>
 */
@NullMarked
package dev.jumble.index;

import org.jspecify.annotations.NullMarked;
