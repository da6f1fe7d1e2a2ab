package dev.jumble.ingest;

import java.io.IOException;

/** Reads records that each begin with a {@code >} line. */
final class FastaParser {
    private FastaParser() {}

    static void parse(Draft draft) throws IOException {
        Lines lines = draft.lines();
        draft.skipTo(">", "FASTA");
        for (int next = lines.peekPastBlanks(); next != Lines.END_OF_FILE; next = lines.peekPastBlanks()) {
            if (next == '>') {
                draft.readTitle();
            } else if (Draft.isComment(next)) {
                lines.skip();
            } else {
                draft.readWrapped();
            }
        }
    }
}
