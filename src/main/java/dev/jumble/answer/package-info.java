/** Runs what was asked, and shapes the result as a page or as the rows of an export. */
@NullMarked
package dev.jumble.answer;

import org.jspecify.annotations.NullMarked;
