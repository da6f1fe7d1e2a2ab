/**
 * Spreads texts over processes that share one storage directory. Hazelcast knows the members, assigns the partitions,
 * holds the locks and carries the calls; it holds no data.
 */
@NullMarked
package dev.jumble.cluster;

import org.jspecify.annotations.NullMarked;
