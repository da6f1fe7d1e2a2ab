package dev.jumble.ingest.format;

import dev.jumble.ingest.Unreadable;
import dev.jumble.ingest.charset.Lines;
import dev.jumble.ingest.symbols.LineLooks;
import dev.jumble.text.Alphabet;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** Reads PIR, also called NBRF: a line such as {@code >P1;name}, a line of description, and letters up to a star. */
final class PirParser {
    static final Pattern TITLE = Pattern.compile(">(P1|F1|DL|DC|D1|RL|RC|N1|N3|XX);");

    private static final Pattern ONLY_LETTERS = Pattern.compile("[A-Z-]{20,}|[A-Za-z-]+\\*|[acgtun]{20,}");
    private static final List<String> ANNOTATIONS = List.of("A;", "C;", "F;", "N;", "R;");

    private final Draft draft;

    /** Whether the last letter was a star. It is a stop codon, and not the end, if more letters follow. */
    private boolean starHeld;

    private PirParser(Draft draft) {
        this.draft = draft;
    }

    /** A title of this kind may be FASTA's too, so a line of description must follow. */
    static boolean begins(Opening opening) throws IOException {
        if (!opening.expectsSequences() || !opening.startsWith(TITLE)) {
            return false;
        }
        String second = opening.rest().readUpTo(LineLooks.LONGEST).strip();
        int next = opening.rest().peekPastBlankLines();
        return next != '>'
                && next != Lines.END_OF_FILE
                && !ONLY_LETTERS.matcher(second).matches();
    }

    static void parse(Draft draft) throws IOException {
        draft.skipTo(">", "PIR");
        while (draft.lines().peekPastBlankLines() != Lines.END_OF_FILE) {
            new PirParser(draft).readEntry();
        }
    }

    private void readEntry() throws IOException {
        Lines lines = draft.lines();
        long first = lines.number();
        String title = lines.readUpTo(Draft.LONGEST_TITLE);
        if (!TITLE.matcher(title).lookingAt()) {
            throw Unreadable.line(
                    first, "a PIR entry should begin with a code such as '>P1;'. If it is FASTA, use format=fasta.");
        }
        if (title.charAt(1) != 'X') {
            draft.symbols().declare("PF".indexOf(title.charAt(1)) >= 0 ? Alphabet.PROTEIN : Alphabet.DNA);
        }
        draft.startNamed(
                first,
                Alphabet.tokens(title.substring(4)).stream().findFirst().orElse(""),
                lines.readUpTo(Draft.LONGEST_TITLE).strip());
        for (int next = lines.peekPastBlankLines();
                next != Lines.END_OF_FILE && next != '>';
                next = lines.peekPastBlankLines()) {
            if (isAnnotation(lines)) {
                lines.skip();
            } else {
                lines.read(this::take);
                draft.symbols().endLine(false);
            }
        }
        if (!starHeld) {
            throw Unreadable.line(
                    first,
                    "a PIR entry begins that no '*' ends, so it is truncated or lacks its line of description."
                            + " Copy the file again; if it is FASTA, use format=fasta.");
        }
    }

    private static boolean isAnnotation(Lines lines) throws IOException {
        for (String key : ANNOTATIONS) {
            if (lines.startsWith(key)) {
                return true;
            }
        }
        return Lines.isComment(lines.peek());
    }

    private void take(byte[] bytes, int from, int to) {
        int end = to;
        while (end > from && (bytes[end - 1] == ' ' || bytes[end - 1] == '\t')) {
            end--;
        }
        if (end > from) {
            if (starHeld) {
                draft.symbols().accept(new byte[] {'*'}, 0, 1);
            }
            starHeld = bytes[end - 1] == '*';
        }
        markChainBreaks(bytes, from, end);
        draft.symbols().accept(bytes, from, end > from && starHeld ? end - 1 : to);
    }

    /** MODELLER parts chains with a slash. A stop keeps them apart too, and the alignment's columns in their places. */
    private void markChainBreaks(byte[] bytes, int from, int to) {
        for (int at = from; at < to && draft.isOfSequences(); at++) {
            if (bytes[at] == '/') {
                bytes[at] = '*';
                draft.warn(
                        "chain breaks were read as stops",
                        () -> "The chain break '/' in line " + draft.lines().number() + " was read as a stop, '*'.");
            }
        }
    }
}
