package dev.jumble.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jumble.ingest.charset.Bytes;
import dev.jumble.ingest.charset.Lines;
import dev.jumble.ingest.symbols.LineLooks;
import dev.jumble.ingest.symbols.SequenceShare;
import dev.jumble.ingest.symbols.SequenceSink;
import dev.jumble.ingest.symbols.SymbolSink;
import dev.jumble.ingest.unpack.Lookahead;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads records that each begin with a {@code >} line, and warns of lines among the letters that look like titles. */
final class FastaParser implements Lines.Pieces {
    private static final int MOST_LINES_SEEN = 200;

    private final Draft draft;
    private final Lines lines;
    private final SymbolSink symbols;

    /** In a file of sequences, takes the lines that are as wide as the last and all letters. They need no look. */
    private final Lines.@Nullable Taker wrapped;

    private boolean lineBegun;
    private int lastWidth;

    /** The line just read, if it is of another width than the one before it, or short. */
    private @Nullable LineLooks odd;

    private boolean sameWidth;

    private FastaParser(Draft draft) {
        this.draft = draft;
        lines = draft.lines();
        symbols = draft.symbols();
        wrapped = symbols instanceof SequenceSink sequences ? sequences::takeLetters : null;
    }

    /** Reads a title for the signature tests. One that is too long to look past, which only FASTA has, comes as empty. */
    static String readTitleStart(Lines lines) throws IOException {
        byte[] title = lines.readStart(Lookahead.HEAD_BYTES);
        if (title.length == Lookahead.HEAD_BYTES) {
            return "";
        }
        lines.skip();
        return new String(title, UTF_8);
    }

    /** Any title begins FASTA, unless it is a quotation in prose. */
    static boolean begins(Opening opening) throws IOException {
        boolean mayBeQuotation =
                opening.alphabet() == null && !opening.line().isEmpty() && !opening.startsWith(PirParser.TITLE);
        return opening.mark() == '>' && !(mayBeQuotation && wordsFollow(opening.rest()));
    }

    private static boolean wordsFollow(Lines lines) throws IOException {
        long words = 0;
        long lettersInWords = 0;
        long otherLetters = 0;
        for (int seen = 0; seen < MOST_LINES_SEEN && otherLetters < LineLooks.LONGEST; seen++) {
            int next = lines.peekPastBlankLines();
            if (next == Lines.END_OF_FILE) {
                break;
            }
            byte[] line = lines.readStart(LineLooks.LONGEST);
            LineLooks looks = new LineLooks(line, 0, next == '>' || Lines.isComment(next) ? 0 : line.length);
            if (looks.isWords()) {
                words += looks.words();
                lettersInWords += looks.letters();
            } else if (SequenceShare.of(new String(line, UTF_8)).isMost() && next != '>') {
                return false;
            } else {
                otherLetters += looks.letters();
            }
            if (line.length == LineLooks.LONGEST) {
                // The rest of the line may be a whole chromosome, which would have to be held.
                break;
            }
            lines.skip();
        }
        return words >= 3 && lettersInWords > otherLetters;
    }

    static void parse(Draft draft) throws IOException {
        Lines lines = draft.lines();
        draft.skipTo(">", "FASTA");
        FastaParser parser = new FastaParser(draft);
        for (int next = lines.peekPastBlanks(); next != Lines.END_OF_FILE; next = lines.peekPastBlanks()) {
            if (next == '>') {
                draft.readTitle();
            } else if (Lines.isComment(next)) {
                lines.skip();
            } else {
                parser.readLetters();
            }
        }
    }

    private void readLetters() throws IOException {
        long line = lines.number();
        lineBegun = false;
        lines.read(this);
        symbols.endLine(false);
        if (odd != null) {
            judge(odd, line);
            odd = null;
        }
        if (wrapped != null && lastWidth > LineLooks.LONGEST_NAME) {
            lines.offerWrapped(lastWidth, wrapped);
        }
    }

    @Override
    public void accept(byte[] bytes, int from, int to) {
        int width = to - from;
        if ((width != lastWidth || width <= LineLooks.LONGEST_NAME) && !lineBegun && wrapped != null) {
            sameWidth = width == lastWidth;
            lastWidth = Math.min(width, LineLooks.LONGEST + 1);
            if (width <= LineLooks.LONGEST_NAME || (width <= LineLooks.LONGEST && !Bytes.areLetters(bytes, from, to))) {
                odd = new LineLooks(bytes, from, to);
            }
        }
        lineBegun = true;
        symbols.accept(bytes, from, to);
    }

    private void judge(LineLooks looks, long line) throws IOException {
        int next = lines.peekPastBlanks();
        if (looks.isWords()
                || looks.isNumberedName()
                || (!sameWidth && Bytes.isLetter(next) && looks.mayBeName(next))) {
            draft.warn(
                    "lines look like titles or words",
                    () -> "Line " + line + " looks like a title or like words, but was read as part of a"
                            + " sequence. If it is a title, put '>' before it. If the file is prose, use"
                            + " format=plain.");
        }
    }
}
