/** Tables of factor counts that follow a window, and the sieves that let an approximate search pass windows by. */
@NullMarked
package dev.jumble.scan.factors;

import org.jspecify.annotations.NullMarked;
