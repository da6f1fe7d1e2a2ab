package dev.jumble.ingest;

import dev.jumble.text.Alphabet;

/** Turns pieces of lines into one kind of symbol. */
interface SymbolSink extends Lines.Pieces {
    /** A line has ended. If {@code kept}, the break is content, and not just where the file wraps. */
    default void endLine(boolean kept) {}

    /** Appends whatever was held back. */
    default void endRecord() {}

    /** The alphabet of all that was appended. */
    Alphabet alphabet(Warnings warnings);
}
