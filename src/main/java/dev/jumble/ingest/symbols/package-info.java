/** Turns lines into the symbols of an alphabet, and tells sequences from prose and bases from residues. */
@NullMarked
package dev.jumble.ingest.symbols;

import org.jspecify.annotations.NullMarked;
