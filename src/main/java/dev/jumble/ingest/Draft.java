package dev.jumble.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Format;
import dev.jumble.text.Provenance;
import dev.jumble.text.Text;
import dev.jumble.text.TextBuilder;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** A text while a parser fills it: the lines being read, and the records and symbols taken from them so far. */
final class Draft {
    static final int LONGEST_TITLE = 65_536;
    static final int LONGEST_NAME = 1024;

    private final Lines lines;
    private final TextBuilder text;
    private final SymbolSink symbols;
    private final Warnings warnings;
    private final boolean ignoreCase;

    /** A null alphabet is that of a sequence, to be told from its letters. */
    Draft(InputStream utf8, @Nullable Alphabet alphabet, boolean ignoreCase, Warnings warnings, Allowance memory) {
        this.warnings = warnings;
        this.ignoreCase = ignoreCase;
        lines = new Lines(utf8);
        text = new TextBuilder(memory);
        symbols = alphabet == Alphabet.UNICODE
                ? new ProseSink(text, lines, ignoreCase)
                : alphabet == Alphabet.TOKENS
                        ? new TokenSink(text, lines, ignoreCase)
                        : new SequenceSink(text, lines, alphabet);
    }

    Lines lines() {
        return lines;
    }

    SymbolSink symbols() {
        return symbols;
    }

    Warnings warnings() {
        return warnings;
    }

    long length() {
        return text.length();
    }

    int records() {
        return text.records();
    }

    /** Reads a line that begins with a one-character mark, and starts the record that it names. */
    void readTitle() throws IOException {
        long line = lines.number();
        String title = lines.readUpTo(LONGEST_TITLE + 2).substring(1);
        if (records() == 0 && lines.peek() == Lines.END_OF_FILE) {
            throw withoutSymbols();
        }
        if (title.length() > LONGEST_TITLE / 4 && title.getBytes(UTF_8).length > LONGEST_TITLE) {
            throw Refusal.tooLarge("In line " + line + ", the title is longer than the limit of " + LONGEST_TITLE
                    + " bytes. Shorten it.");
        }
        int start = skip(title, 0, true);
        int end = skip(title, start, false);
        startNamed(
                line,
                title.substring(start, end),
                title.substring(skip(title, end, true)).strip());
    }

    private static int skip(String title, int from, boolean spaces) {
        int at = from;
        while (at < title.length() && Alphabet.isSpace(title.charAt(at)) == spaces) {
            at++;
        }
        return at;
    }

    /** Starts a record under the name that a line of the file gives it. */
    void startNamed(long line, String name, String description) {
        if (name.length() > LONGEST_NAME) {
            throw Refusal.tooLarge("In line " + line + ", the record's name is longer than the limit of " + LONGEST_NAME
                    + " characters. Shorten it.");
        }
        String wanted = name.isEmpty() ? "unnamed" : Alphabet.normalize(name, false);
        String given = start(wanted, description);
        if (name.isEmpty()) {
            warnings.add(
                    "records have no name",
                    () -> "The record in line " + line + " has no name, and is called " + given + ".");
        } else if (!given.equals(wanted)) {
            warnings.add(
                    "names are repeated",
                    () -> "The name " + Refusal.quote(name) + " is repeated in line " + line
                            + ". That record is called " + Refusal.quote(given) + ".");
        }
    }

    /** Starts a record, and returns the name that it got. */
    String start(String name, String description) {
        symbols.endRecord();
        return text.startRecord(name, description);
    }

    /** Reads the rest of a line as symbols, whose end is just where the file wraps. */
    void readWrapped() throws IOException {
        lines.read(symbols);
        symbols.endLine(false);
    }

    /** Passes over the lines before the first that starts with {@code mark}, with a warning unless they are comments. */
    void skipTo(String mark, String format) throws IOException {
        long skipped = 0;
        String first = "";
        for (int next = lines.peekPastBlankLines(); !lines.startsWith(mark); next = lines.peekPastBlankLines()) {
            if (next == Lines.END_OF_FILE || skipped == FormatGuess.MOST_LINES_ABOVE) {
                throw Unreadable.line(
                        lines.number(),
                        "no " + format + " record has begun: no line so far starts with '" + mark.strip()
                                + "'. Leave out the format option, or use format=plain.");
            }
            String line = lines.readUpTo(256);
            if (!isComment(next) && skipped++ == 0) {
                first = line;
            }
        }
        if (skipped > 0) {
            warnings.add("Skipped " + skipped + (skipped == 1 ? " line" : " lines") + " above the first record, from "
                    + Refusal.quote(first) + ". To keep every line, use format=plain.");
        }
    }

    static boolean isComment(int firstByte) {
        return firstByte == ';' || firstByte == '#';
    }

    /** Ends the last record, and refuses a file that gave no symbols. */
    void end(Format format) {
        symbols.endRecord();
        if (text.length() == 0) {
            throw format.namesRecords()
                    ? withoutSymbols()
                    : Unreadable.file(
                            "The file is empty but for what its alphabet drops, such as white space. Upload one with content.");
        }
    }

    Text build(Format format) {
        Alphabet alphabet = symbols.alphabet(warnings);
        return text.build(new Provenance(format, alphabet, ignoreCase && !alphabet.isSequence(), warnings.list()));
    }

    static Refusal withoutSymbols() {
        return Unreadable.file(
                "The file has titles but no symbols: every record is empty. If you sent it with curl -d, that removed its line ends;"
                        + " use --data-binary or -T. If it is prose, use format=plain.");
    }
}
