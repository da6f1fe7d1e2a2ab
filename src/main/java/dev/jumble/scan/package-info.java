/**
 * Engines that read the text. {@link dev.jumble.scan.VectorScan} is the fastest wherever it applies, and
 * {@link dev.jumble.scan.WindowScan} applies everywhere.
 */
@NullMarked
package dev.jumble.scan;

import org.jspecify.annotations.NullMarked;
