/** Tells a file's format, and parses it into records. */
@NullMarked
package dev.jumble.ingest.format;

import org.jspecify.annotations.NullMarked;
