/** Jumble finds places in a text by what they contain, not by their order. */
@NullMarked
package dev.jumble;

import org.jspecify.annotations.NullMarked;
