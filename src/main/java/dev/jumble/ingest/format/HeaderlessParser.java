package dev.jumble.ingest.format;

import dev.jumble.ingest.charset.Lines;
import java.io.IOException;

/** Reads the formats whose files do not name their records. */
final class HeaderlessParser {
    private HeaderlessParser() {}

    /** @param guessed whether the user has left open that the file is one record */
    static void parsePlain(Draft draft, String name, boolean guessed) throws IOException {
        draft.start(name, "");
        Widths widths = new Widths();
        while (draft.lines().peek() != Lines.END_OF_FILE) {
            long before = draft.length();
            draft.readLine(true);
            widths.add(draft.length() - before);
        }
        if (guessed && draft.isOfSequences() && !widths.areOfOneSequence()) {
            draft.warnings()
                    .add("The " + widths.lines + " lines were joined into one sequence, so a match may span them."
                            + " If each is a sequence of its own, use format=lines; if not, format=plain says so.");
        }
    }

    /** Empty lines are records too, so that names stay line numbers; but not those at the very end. */
    static void parseLines(Draft draft) throws IOException {
        Lines lines = draft.lines();
        int earlier = draft.records();
        for (int next = lines.peek(); next != Lines.END_OF_FILE; next = lines.peek()) {
            while (next != Lines.END_OF_LINE && draft.records() - earlier < lines.number()) {
                draft.start(Integer.toString(draft.records() + 1), "");
            }
            draft.readLine(false);
        }
    }

    /** The numbers of letters in the lines that have any. */
    private static final class Widths {
        private long lines;
        private long first;
        private long last;
        private boolean ragged;

        void add(long width) {
            if (width > 0) {
                first = lines++ == 0 ? width : first;
                ragged |= width > first || (lines > 1 && last != first);
                last = width;
            }
        }

        /** A wrapped sequence has lines of one width, and only a shorter last line tells it from a list of oligos. */
        boolean areOfOneSequence() {
            boolean shown = last < first && (lines > 3 || (first >= 50 && first % 10 == 0));
            return lines <= 1 || (!ragged && shown);
        }
    }
}
