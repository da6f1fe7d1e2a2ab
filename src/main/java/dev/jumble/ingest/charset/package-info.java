/** Finds a file's charset, and gives its content as lines of UTF-8. */
@NullMarked
package dev.jumble.ingest.charset;

import org.jspecify.annotations.NullMarked;
