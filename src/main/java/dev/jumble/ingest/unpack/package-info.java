/** Undoes compression and walks through archives, in one pass and within the limits on size and memory. */
@NullMarked
package dev.jumble.ingest.unpack;

import org.jspecify.annotations.NullMarked;
