/**
 * The index that says whether a Parikh vector occurs in a text of two letters:
 * {@link dev.jumble.index.binary.BinaryIndex}.
 */
@NullMarked
package dev.jumble.index.binary;

import org.jspecify.annotations.NullMarked;
