/** Reads a request in the terms of one text: into a query, a mass, formulas, windows or a word, with notes on what is doubtful. */
@NullMarked
package dev.jumble.request;

import org.jspecify.annotations.NullMarked;
