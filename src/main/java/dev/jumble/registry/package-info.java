/** What one process holds in memory: texts, indexes and streams, the workers that build, and the budget for them all. */
@NullMarked
package dev.jumble.registry;

import org.jspecify.annotations.NullMarked;
