package dev.jumble.ingest.symbols;

import dev.jumble.ingest.Warnings;
import dev.jumble.ingest.charset.Lines;
import dev.jumble.text.Alphabet;

/** Turns pieces of lines into one kind of symbol. */
public interface SymbolSink extends Lines.Pieces {
    /** Refuses or drops, in place, what {@link #accept} would, and returns where the rest ends. */
    default int clean(byte[] bytes, int from, int to) {
        return to;
    }

    /** The file says that it holds proteins, or nucleotides. */
    default void declare(Alphabet alphabet) {}

    /** One of several files has ended. */
    default void endFile() {}

    /** A line has ended. If {@code kept}, the break is content, and not just where the file wraps. */
    default void endLine(boolean kept) {}

    /** Appends whatever was held back. */
    default void endRecord() {}

    /** The alphabet of all that was appended. */
    Alphabet alphabet(Warnings warnings);
}
