/** The small language of formulas and conditions over a window's counts. {@link dev.jumble.formula.Parser} reads it into
 * a tree, which is only ever walked, and {@link dev.jumble.formula.Gauges} evaluates a tree for one window at a time.
 * {@link dev.jumble.formula.Tabulator} gives the same values for a block of windows, column by column. */
@NullMarked
package dev.jumble.formula;

import org.jspecify.annotations.NullMarked;
