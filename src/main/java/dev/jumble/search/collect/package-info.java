/**
 * What is done with matches. A {@link dev.jumble.search.collect.Collector} for each kind of result takes them a
 * {@link dev.jumble.search.collect.Block} at a time, and makes the {@link dev.jumble.search.collect.Answer}. The
 * {@link dev.jumble.search.collect.SearchSpace} turns positions in the text that was read into those of the stored one.
 */
@NullMarked
package dev.jumble.search.collect;

import org.jspecify.annotations.NullMarked;
