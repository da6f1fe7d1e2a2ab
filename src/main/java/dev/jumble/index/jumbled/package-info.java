/**
 * The index for the count and the first occurrence of a Parikh vector. {@link dev.jumble.index.jumbled.Layout} chooses
 * its layers, {@link dev.jumble.index.jumbled.LayerBuilder} builds them, and
 * {@link dev.jumble.index.jumbled.JumbledIndex} answers from them.
 */
@NullMarked
package dev.jumble.index.jumbled;

import org.jspecify.annotations.NullMarked;
