/**
 * Runs a query. {@link dev.jumble.search.Searcher} is the way in: the planner picks an engine, and strands, records,
 * regions, merging, paging and threads are dealt with here, once for all engines.
 */
@NullMarked
package dev.jumble.search;

import org.jspecify.annotations.NullMarked;
