package dev.jumble.ingest.format;

import dev.jumble.ingest.Unreadable;
import dev.jumble.ingest.charset.Bytes;
import dev.jumble.ingest.charset.Lines;
import dev.jumble.ingest.symbols.LineLooks;
import dev.jumble.ingest.symbols.SequenceLetters;
import dev.jumble.limits.Refusal;
import dev.jumble.text.Alphabet;
import java.io.IOException;

/**
 * Reads FASTQ, wrapped or not. A line of qualities may begin with any mark, so only their number, which is that of the
 * letters, tells where a record ends.
 */
final class FastqParser {
    private final Draft draft;
    private final Lines lines;

    /** The record's letters that have no quality yet. */
    private long owed;

    private FastqParser(Draft draft) {
        this.draft = draft;
        lines = draft.lines();
    }

    /**
     * Whether a title is followed by letters and then a '+' line, or by bases and then the end of a truncated file. Where
     * sequences are expected, one line that is mostly bases may have other characters, for the parser to point out.
     */
    static boolean begins(Opening opening) throws IOException {
        if (opening.mark() != '@') {
            return false;
        }
        Lines lines = opening.rest();
        boolean bases = false;
        boolean others = false;
        boolean lenient = opening.expectsSequences();
        while (lines.peekPastBlankLines() != '+') {
            if (lines.peek() == Lines.END_OF_FILE) {
                return bases && !others;
            }
            String line = lines.readUpTo(LineLooks.LONGEST).strip();
            long lineBases = line.chars().filter(SequenceLetters::isBase).count();
            if (!line.chars().allMatch(letter -> Alphabet.PROTEIN.fold(letter) >= 0)) {
                if (!lenient || 4 * lineBases < 3L * line.length()) {
                    return false;
                }
                lenient = false;
            }
            bases |= line.length() >= 10;
            others |= lineBases < line.length();
        }
        return true;
    }

    static void parse(Draft draft) throws IOException {
        draft.skipTo("@", "FASTQ");
        FastqParser parser = new FastqParser(draft);
        while (draft.lines().peekPastBlankLines() != Lines.END_OF_FILE) {
            parser.readRecord();
        }
    }

    private void readRecord() throws IOException {
        long first = lines.number();
        if (Lines.isComment(lines.peek())) {
            lines.skip();
            return;
        }
        if (lines.peek() != '@') {
            throw Unreadable.line(
                    first, "a FASTQ record should begin with '@'. Check the qualities of the record before it.");
        }
        draft.readTitle();
        for (int next = lines.peekPastBlanks(); next != '+'; next = lines.peekPastBlanks()) {
            if (next == Lines.END_OF_FILE || next == '@') {
                throw broken(first, "has no '+' line, so the file is truncated or damaged");
            }
            lines.read(this::takeLetters);
            draft.symbols().endLine(false);
        }
        lines.skip();
        while (owed > 0 && lines.peek() != Lines.END_OF_FILE) {
            lines.read((bytes, from, to) -> owed -= Bytes.countVisible(bytes, from, to));
        }
        if (owed != 0) {
            throw broken(
                    first,
                    owed > 0
                            ? "has fewer qualities than letters, so the file is truncated"
                            : "does not have one quality for each letter");
        }
    }

    private void takeLetters(byte[] bytes, int from, int to) {
        int letters = Bytes.countVisible(bytes, from, to);
        owed += letters;
        if (letters < to - from && to - from <= LineLooks.LONGEST && new LineLooks(bytes, from, to).words() > 1) {
            draft.warn(
                    "lines of letters have spaces",
                    () -> "Line " + lines.number() + " has spaces among its letters, which FASTQ does not"
                            + " allow, and they were dropped. If the file is not FASTQ, use format=plain.");
        }
        draft.symbols().accept(bytes, from, to);
    }

    private static Refusal broken(long line, String fault) {
        return Unreadable.line(
                line,
                "a FASTQ record begins that " + fault
                        + ". Copy the file again or mend that record; if it is not FASTQ, use format=plain.");
    }
}
