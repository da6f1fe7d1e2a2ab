package dev.jumble.ingest.format;

import dev.jumble.ingest.charset.Bytes;
import dev.jumble.ingest.charset.Lines;
import dev.jumble.ingest.symbols.LineLooks;
import dev.jumble.ingest.symbols.SymbolSink;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads records that each begin with a {@code >} line, and warns of lines among the letters that look like titles. */
public final class FastaParser implements Lines.Pieces {
    private final Draft draft;
    private final Lines lines;
    private final SymbolSink symbols;
    private final boolean ofSequences;
    private boolean lineBegun;
    private int lastWidth;

    /** The line just read, if it is of another width than the one before it, or short. */
    private @Nullable LineLooks odd;

    private boolean sameWidth;

    private FastaParser(Draft draft) {
        this.draft = draft;
        lines = draft.lines();
        symbols = draft.symbols();
        ofSequences = draft.isOfSequences();
    }

    public static void parse(Draft draft) throws IOException {
        Lines lines = draft.lines();
        draft.skipTo(">", "FASTA");
        FastaParser parser = new FastaParser(draft);
        for (int next = lines.peekPastBlanks(); next != Lines.END_OF_FILE; next = lines.peekPastBlanks()) {
            if (next == '>') {
                draft.readTitle();
            } else if (Draft.isComment(next)) {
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
    }

    /** The lines of a wrapped sequence cost one comparison each. */
    @Override
    public void accept(byte[] bytes, int from, int to) {
        int width = to - from;
        if ((width != lastWidth || width <= LineLooks.LONGEST_NAME) && !lineBegun && ofSequences) {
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
            draft.warnings()
                    .add(
                            "lines look like titles or words",
                            () -> "Line " + line + " looks like a title or like words, but was read as part of a"
                                    + " sequence. If it is a title, put '>' before it. If the file is prose, use"
                                    + " format=plain.");
        }
    }
}
