package dev.jumble.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jumble.ingest.Unreadable;
import dev.jumble.ingest.charset.Lines;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.regex.Pattern;

/** Reads the segments of an assembly graph in GFA 1 or 2. Links and paths are not kept. */
final class GfaParser {
    private static final Pattern SIGNATURE = Pattern.compile("H\\t[A-Za-z]\\w:[AifZJHB]:"
            + "|S\\t\\S+\\t(\\d+\\t)?(\\*|[ACGTNacgtn]+)(\\t\\w\\w:|$)|L\\t\\S+\\t[+-]\\t\\S+\\t[+-]\\t");

    /** The other lines: a bare header, a path, a walk, a containment or jump, and GFA 2's edges and groups. */
    private static final Pattern BEFORE_SEGMENTS = Pattern.compile(
            "H\\s*+$|P\\t[^\\t]+\\t\\S+[+-]|W\\t[^\\t]+\\t\\d+\\t|[CJ]\\t\\S+\\t[+-]\\t|[EFG]\\t\\S+\\t\\S+[+-]\\t|[OU]\\t\\S+\\t[^\\t]+(\\t\\w\\w:|$)");

    private static final Pattern SEGMENT = Pattern.compile("S\\t\\S+\\t(\\d+\\t)?(\\*|[A-Za-z=.]+)(\\t\\w\\w:|\\s*$)");

    private enum Field {
        TYPE,
        NAME,
        /** The sequence, or in GFA 2 the length before it. */
        UNSEEN,
        LENGTH,
        SEQUENCE,
        TAGS
    }

    private final Draft draft;
    private final long line;
    private final ByteArrayOutputStream name = new ByteArrayOutputStream();
    private Field field = Field.TYPE;

    private GfaParser(Draft draft) {
        this.draft = draft;
        line = draft.lines().number();
    }

    static boolean begins(Opening opening) {
        return opening.above() == 0
                ? opening.announces(SIGNATURE)
                : opening.inGraph() && (opening.startsWith(SIGNATURE) || opening.startsWith(SEGMENT));
    }

    static boolean mayPrecedeSegments(Opening opening) {
        return opening.mark() == '#' || opening.startsWith(BEFORE_SEGMENTS);
    }

    /** Whether the next line begins as a graph's lines do. */
    static boolean isAtLine(Lines lines) throws IOException {
        int next = lines.peek();
        return next == '#' || next == 'H' || lines.startsWith((char) next + "\t");
    }

    static void parse(Draft draft) throws IOException {
        Lines lines = draft.lines();
        draft.explainEmptiness("The GFA file holds no sequence: it has no S line with letters."
                + " Upload a graph that was written with its sequences, or their FASTA file.");
        while (lines.peekPastBlankLines() != Lines.END_OF_FILE) {
            if (lines.startsWith("S\t")) {
                new GfaParser(draft).readSegment();
            } else if (isAtLine(lines)) {
                lines.skip();
            } else {
                throw broken(lines.number(), "a GFA line should begin with one letter and a tab");
            }
        }
    }

    private void readSegment() throws IOException {
        long before = draft.length();
        draft.lines().read(this::take);
        if (field != Field.SEQUENCE && field != Field.TAGS) {
            throw broken(line, "a GFA segment ends before its sequence");
        }
        draft.symbols().endRecord();
        if (draft.length() == before) {
            draft.warn(
                    "segments have no sequence",
                    () -> "The segment in line " + line + " has no sequence, so its record is empty.");
        }
    }

    private void take(byte[] bytes, int from, int to) {
        for (int at = from; at < to && field != Field.TAGS; ) {
            if (field == Field.UNSEEN) {
                field = bytes[at] == '*' ? Field.TAGS : Character.isDigit(bytes[at]) ? Field.LENGTH : Field.SEQUENCE;
            }
            int end = at;
            while (end < to && bytes[end] != '\t') {
                end++;
            }
            if (field == Field.NAME) {
                name.write(bytes, at, Math.min(end - at, Draft.LONGEST_TITLE - name.size()));
            } else if (field == Field.SEQUENCE) {
                draft.symbols().accept(bytes, at, end);
            }
            if (end < to) {
                endField();
            }
            at = end + 1;
        }
    }

    private void endField() {
        if (field == Field.NAME) {
            draft.startNamed(line, name.toString(UTF_8), "");
        }
        field = switch (field) {
            case TYPE -> Field.NAME;
            case NAME, LENGTH -> Field.UNSEEN;
            case UNSEEN, SEQUENCE, TAGS -> Field.TAGS;
        };
    }

    private static RuntimeException broken(long line, String fault) {
        return Unreadable.line(line, fault + ". Copy the file again; if it is not GFA, use format=plain.");
    }
}
