/**
 * Shuffles that keep the counts of a word's k-mers. {@link dev.jumble.words.shuffles.Shuffles} draws them uniformly,
 * and {@link dev.jumble.words.shuffles.ClassSize} says how many there are. A seed gives the same shuffles in every
 * release.
 */
@NullMarked
package dev.jumble.words.shuffles;

import org.jspecify.annotations.NullMarked;
