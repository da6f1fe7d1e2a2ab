package dev.jumble.ingest;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.limits.Scratch;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Format;
import dev.jumble.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** Reads a file of any supported compression, charset and format into a text. */
public final class TextReader {
    /** The fixed buffers of one upload. */
    private static final int BUFFER_BYTES = 1 << 18;

    private static final int HEAD_BYTES = 4096;

    private final long maxBytes;

    /** Makes a reader that refuses files of more than {@code maxBytes} after decompression. */
    public TextReader(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    /**
     * Reads the stream to its end. Of the memory, only the text stays charged.
     *
     * @param name what to call the record of a plain file
     * @throws Refusal if the file is unreadable or too large
     * @throws IOException if the stream itself fails
     */
    public Text read(InputStream file, UploadOptions options, String name, Allowance memory) throws IOException {
        Warnings warnings = new Warnings();
        Format format;
        Draft draft;
        try (Scratch buffers = new Scratch(memory)) {
            buffers.charge(BUFFER_BYTES);
            Lookahead utf8 = decode(file, options, warnings, buffers);
            format = options.format() != null ? options.format() : guessFormat(utf8, options, buffers);
            Alphabet alphabet = options.alphabet() != null || format.namesRecords()
                    ? options.alphabet()
                    : HeaderlessGuess.of(utf8.ahead(), warnings);
            draft = new Draft(utf8, alphabet, options.ignoreCase(), warnings, memory);
            parse(draft, format, name);
        } catch (Archive.Damaged e) {
            throw Unreadable.file(Objects.requireNonNull(e.getMessage()));
        }
        return draft.build(format);
    }

    private Lookahead decode(InputStream file, UploadOptions options, Warnings warnings, Allowance memory)
            throws IOException {
        Lookahead bytes = Archive.unpack(file, maxBytes, memory);
        byte[] head = bytes.head(HEAD_BYTES);
        if (head.length == 0) {
            throw Unreadable.file(
                    "The file is empty. Send its content as the body, as with curl -T FILE or --data-binary @FILE.");
        }
        ForeignFiles.refuse(head, options.format() != null);
        return new Lookahead(Decoding.toUtf8(bytes, head, options.charset(), warnings, memory), memory);
    }

    private static Format guessFormat(Lookahead utf8, UploadOptions options, Allowance memory) throws IOException {
        FormatGuess guess = FormatGuess.of(utf8.ahead());
        if (guess.certain()) {
            return guess.format();
        }
        Alphabet alphabet = options.alphabet();
        if (alphabet == Alphabet.UNICODE) {
            // Any prose with a quoted line would pass the trial.
            return Format.PLAIN;
        }
        try (Scratch trial = new Scratch(memory)) {
            parse(
                    new Draft(
                            utf8.ahead(), alphabet == Alphabet.TOKENS ? alphabet : null, false, new Warnings(), trial),
                    guess.format(),
                    "");
            return guess.format();
        } catch (Refusal refusal) {
            if (refusal.code() != Refusal.Code.UNREADABLE_TEXT) {
                throw refusal;
            }
            return Format.PLAIN;
        }
    }

    private static void parse(Draft draft, Format format, String name) throws IOException {
        switch (format) {
            case FASTA -> FastaParser.parse(draft);
            case FASTQ -> FastqParser.parse(draft);
            case GENBANK -> FlatFileParser.GENBANK.parse(draft);
            case EMBL -> FlatFileParser.EMBL.parse(draft);
            case PLAIN -> HeaderlessParser.parsePlain(draft, name);
            case LINES -> HeaderlessParser.parseLines(draft);
        }
        draft.end(format);
    }
}
