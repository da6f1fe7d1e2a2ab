package dev.jumble.ingest.symbols;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jumble.ingest.Unreadable;
import dev.jumble.ingest.Warnings;
import dev.jumble.text.Alphabet;
import dev.jumble.text.build.TextBuilder;
import java.util.function.LongSupplier;

/** Takes code points, and composes them to NFC in stretches that no character can combine across. */
public final class ProseSink implements SymbolSink {
    /** Sorting a run of marks takes quadratic time, and no language has long ones. */
    static final int MOST_MARKS = 1000;

    private final TextBuilder text;
    private final LongSupplier line;
    private final boolean ignoreCase;
    private String heldBack = "";
    private long heldLineEnds;

    public ProseSink(TextBuilder text, LongSupplier line, boolean ignoreCase) {
        this.text = text;
        this.line = line;
        this.ignoreCase = ignoreCase;
    }

    @Override
    public void accept(byte[] bytes, int from, int to) {
        for (; heldLineEnds > 0; heldLineEnds--) {
            text.append('\n');
        }
        String piece = heldBack + new String(bytes, from, to - from, UTF_8);
        int lastStarter = 0;
        for (int at = 0; at < piece.length(); ) {
            int point = piece.codePointAt(at);
            if (!combines(point)) {
                lastStarter = at;
            } else if (at - lastStarter > MOST_MARKS) {
                throw Unreadable.line(
                        line.getAsLong(), "one letter has more than " + MOST_MARKS + " combining marks. Remove them.");
            }
            at += Character.charCount(point);
        }
        append(piece.substring(0, lastStarter));
        heldBack = piece.substring(lastStarter);
    }

    /** Whether a code point may join the one before it: a mark, or a Hangul or Kirat Rai vowel or final. */
    private static boolean combines(int point) {
        if (point < 0x300) {
            return false;
        }
        int type = Character.getType(point);
        return type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK
                || (point >= 0x1160 && point <= 0x11FF)
                || point == 0x16D67
                || point == 0x16D68;
    }

    @Override
    public void endLine(boolean kept) {
        if (kept) {
            flush();
            heldLineEnds++;
        }
    }

    @Override
    public void endRecord() {
        flush();
        heldLineEnds = 0;
    }

    private void flush() {
        append(heldBack);
        heldBack = "";
    }

    private void append(String stretch) {
        Alphabet.normalize(stretch, ignoreCase).codePoints().forEach(text::append);
    }

    @Override
    public Alphabet alphabet(Warnings warnings) {
        return Alphabet.UNICODE;
    }
}
