/**
 * Reads an uploaded file into a text. {@link dev.jumble.ingest.TextReader} is the way in.
 *
 * <p>Bytes flow through {@code unpack}, {@code charset}, a parser in {@code format} and a sink in {@code symbols}. They are
 * held back only while a guess depends on what is still to come.
 */
@NullMarked
package dev.jumble.ingest;

import org.jspecify.annotations.NullMarked;
