package dev.jumble.ingest;

import java.io.IOException;

/** Reads the formats whose files do not name their records. */
final class HeaderlessParser {
    private HeaderlessParser() {}

    static void parsePlain(Draft draft, String name) throws IOException {
        draft.start(name, "");
        while (draft.lines().peek() != Lines.END_OF_FILE) {
            draft.lines().read(draft.symbols());
            draft.symbols().endLine(true);
        }
    }

    /** Empty lines are records too, so that names stay line numbers; but not those at the very end. */
    static void parseLines(Draft draft) throws IOException {
        Lines lines = draft.lines();
        for (int next = lines.peek(); next != Lines.END_OF_FILE; next = lines.peek()) {
            while (next != Lines.END_OF_LINE && draft.records() < lines.number()) {
                draft.start(Integer.toString(draft.records() + 1), "");
            }
            draft.readWrapped();
        }
    }
}
