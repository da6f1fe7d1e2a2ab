/**
 * Engines that read the text. {@link dev.jumble.scan.VectorScan} is the fastest wherever it applies, and
 * {@link dev.jumble.scan.WindowScan} applies everywhere. The three backward scans are from Cantone and Faro, "Efficient
 * Online Abelian Pattern Matching in Strings by Simulating Reactive Multi-Automata", and are there to be compared.
 */
@NullMarked
package dev.jumble.scan;

import org.jspecify.annotations.NullMarked;
