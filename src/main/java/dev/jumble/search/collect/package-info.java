/**
 * What is done with matches. A {@link dev.jumble.search.collect.Collector} for each kind of result takes them a
 * {@link dev.jumble.search.collect.Block} at a time, and makes the {@link dev.jumble.search.collect.Answer}.
 */
@NullMarked
package dev.jumble.search.collect;

import org.jspecify.annotations.NullMarked;
