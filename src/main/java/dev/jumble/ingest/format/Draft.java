package dev.jumble.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jumble.ingest.Unreadable;
import dev.jumble.ingest.Warnings;
import dev.jumble.ingest.charset.Lines;
import dev.jumble.ingest.symbols.ProseSink;
import dev.jumble.ingest.symbols.SequenceShare;
import dev.jumble.ingest.symbols.SequenceSink;
import dev.jumble.ingest.symbols.SymbolSink;
import dev.jumble.ingest.symbols.TokenSink;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Format;
import dev.jumble.text.Provenance;
import dev.jumble.text.Text;
import dev.jumble.text.build.TextBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A text while a parser fills it: the lines being read, and the records and symbols taken from them so far. */
public final class Draft {
    static final int LONGEST_TITLE = 65_536;
    static final int LONGEST_NAME = 1024;

    /** The most letters of one record that a parser may hold in an array. */
    static final int LONGEST_HELD = 1 << 30;

    private static final int PIECE = 1 << 16;

    private final TextBuilder text;
    private final SymbolSink symbols;
    private final Warnings warnings;
    private final boolean ignoreCase;
    private Lines lines = new Lines(InputStream.nullInputStream());
    private @Nullable SequenceShare onlooker;
    private @Nullable String emptiness;

    /**
     * @param alphabet null for that of a sequence, to be told from its letters
     * @param mask the letter that a sequence's lower-case letters become, or {@link SequenceSink#NO_MASK}
     */
    public Draft(@Nullable Alphabet alphabet, boolean ignoreCase, byte mask, Warnings warnings, Allowance memory) {
        this.warnings = warnings;
        this.ignoreCase = ignoreCase;
        text = new TextBuilder(memory);
        LongSupplier line = () -> lines.number();
        symbols = alphabet == Alphabet.UNICODE
                ? new ProseSink(text, line, ignoreCase)
                : alphabet == Alphabet.TOKENS
                        ? new TokenSink(text, line, ignoreCase)
                        : new SequenceSink(text, line, alphabet, mask);
    }

    public void beginFile(Lines file) {
        lines = file;
    }

    public void endFile() {
        symbols.endRecord();
        symbols.endFile();
    }

    public boolean isOfSequences() {
        return symbols instanceof SequenceSink;
    }

    /** Has {@link #readLine} show every line to the share as well. */
    public void showLinesTo(SequenceShare share) {
        onlooker = share;
    }

    Lines lines() {
        return lines;
    }

    public SymbolSink symbols() {
        return symbols;
    }

    public Warnings warnings() {
        return warnings;
    }

    public long length() {
        return text.length();
    }

    int records() {
        return text.records();
    }

    /** Adds one of many warnings of a kind, as {@link Warnings#add(String, Supplier)} does. */
    void warn(String kind, Supplier<String> warning) {
        warnings.add(kind, warning);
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

    /** Reads the rest of a line as symbols. Its end is content if {@code kept}, and else just where the file wraps. */
    void readLine(boolean kept) throws IOException {
        SequenceShare share = onlooker;
        if (share == null) {
            lines.read(symbols);
        } else {
            lines.read((bytes, from, to) -> {
                share.accept(bytes, from, to);
                symbols.accept(bytes, from, to);
            });
            share.endLine();
        }
        symbols.endLine(kept);
    }

    /** Takes UTF-8 that a parser has held, in pieces of whole characters no larger than those of a line. */
    void append(byte[] bytes, int length) {
        for (int from = 0; from < length; ) {
            int to = Math.min(length, from + PIECE);
            while (to < length && (bytes[to] & 0xC0) == 0x80) {
                to++;
            }
            symbols.accept(bytes, from, to);
            from = to;
        }
        symbols.endLine(false);
    }

    /** Passes over the lines before the first that starts with {@code mark}, with a warning unless they are comments. */
    void skipTo(String mark, String format) throws IOException {
        long skipped = 0;
        String first = "";
        for (int next = lines.peekPastBlankLines(); !lines.startsWith(mark); next = lines.peekPastBlankLines()) {
            if (next == Lines.END_OF_FILE || skipped == Formats.MOST_LINES_ABOVE) {
                throw Unreadable.line(
                                lines.number(),
                                "no " + format + " record has begun: no line so far starts with '" + mark.strip()
                                        + "'. Leave out the format option, or use format=plain.")
                        .because(skipped == 0 ? Refusal.Reason.EMPTY : Refusal.Reason.OTHER);
            }
            String line = lines.readUpTo(256);
            if (!Lines.isComment(next) && skipped++ == 0) {
                first = line;
            }
        }
        if (skipped > 0) {
            warnings.add("Skipped " + skipped + (skipped == 1 ? " line" : " lines") + " above the first record, from "
                    + Refusal.quote(first) + ". To keep every line, use format=plain.");
        }
    }

    /** Says what to tell the user if no record turns out to have a symbol. */
    void explainEmptiness(String detail) {
        emptiness = detail;
    }

    /** Ends the last record, and refuses a file that gave no symbols. */
    public void requireSymbols(Format format) {
        symbols.endRecord();
        if (text.length() > 0) {
            return;
        }
        if (emptiness != null) {
            throw Unreadable.file(emptiness);
        }
        Refusal refusal = switch (format) {
            case FASTA, FASTQ ->
                records() == 1
                        ? withoutSymbols()
                        : Unreadable.file(
                                "The file holds no sequence: it has titles, but every record is empty. Put each sequence"
                                        + " on the line below its title. If the file is prose, use format=plain.");
            case PLAIN, LINES ->
                Unreadable.file(
                        "The file is empty but for what its alphabet drops, such as white space. Upload one with content.");
            default ->
                Unreadable.file("The file holds no sequence: it has no record with letters. Download it again with"
                        + " its sequences, or use format=plain to search it as it is.");
        };
        boolean empty = switch (format) {
            case PLAIN, LINES -> true;
            case FASTA, FASTQ, TABLE -> records() == 0;
            default -> false;
        };
        throw empty ? refusal.because(Refusal.Reason.EMPTY) : refusal;
    }

    public Text build(Format format) {
        Alphabet alphabet = symbols.alphabet(warnings);
        return text.build(new Provenance(format, alphabet, ignoreCase && !alphabet.isSequence(), warnings.list()));
    }

    static Refusal withoutSymbols() {
        return Unreadable.file(
                "The file has titles but no symbols: every record is empty. If you sent it with curl -d, that removed its line ends;"
                        + " use --data-binary or -T. If it is prose, use format=plain.");
    }
}
