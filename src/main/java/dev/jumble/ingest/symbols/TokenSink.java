package dev.jumble.ingest.symbols;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jumble.ingest.Warnings;
import dev.jumble.limits.Refusal;
import dev.jumble.text.Alphabet;
import dev.jumble.text.build.TextBuilder;
import java.util.function.LongSupplier;

/** Takes the words between white space. */
public final class TokenSink implements SymbolSink {
    static final int LONGEST_TOKEN = 4096;

    private final TextBuilder text;
    private final LongSupplier line;
    private final boolean ignoreCase;
    private final StringBuilder token = new StringBuilder();

    public TokenSink(TextBuilder text, LongSupplier line, boolean ignoreCase) {
        this.text = text;
        this.line = line;
        this.ignoreCase = ignoreCase;
    }

    @Override
    public void accept(byte[] bytes, int from, int to) {
        String piece = new String(bytes, from, to - from, UTF_8);
        for (int at = 0; at < piece.length(); at++) {
            char next = piece.charAt(at);
            if (Alphabet.isSpace(next)) {
                endToken();
            } else if (token.append(next).length() > LONGEST_TOKEN) {
                throw Refusal.tooLarge("In line " + line.getAsLong() + ", a token is longer than the limit of "
                        + LONGEST_TOKEN + " characters. Put white space between tokens, or use another alphabet.");
            }
        }
    }

    @Override
    public void endLine(boolean kept) {
        endToken();
    }

    @Override
    public void endRecord() {
        endToken();
    }

    private void endToken() {
        if (!token.isEmpty()) {
            text.appendToken(Alphabet.normalize(token.toString(), ignoreCase));
            token.setLength(0);
        }
    }

    @Override
    public Alphabet alphabet(Warnings warnings) {
        return Alphabet.TOKENS;
    }
}
