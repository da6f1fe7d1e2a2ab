package dev.jumble.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jumble.ingest.Unreadable;
import dev.jumble.ingest.UploadOptions;
import dev.jumble.ingest.Warnings;
import dev.jumble.ingest.charset.Decoding;
import dev.jumble.ingest.charset.Lines;
import dev.jumble.ingest.symbols.HeaderlessGuess;
import dev.jumble.ingest.symbols.SequenceShare;
import dev.jumble.ingest.symbols.SequenceSink;
import dev.jumble.ingest.unpack.BlockStream;
import dev.jumble.ingest.unpack.Lookahead;
import dev.jumble.ingest.unpack.SizeLimit;
import dev.jumble.ingest.unpack.Unpacking;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.limits.Scratch;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Format;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One unpacked file: what it is, by the options or else by its content, and the parser for that. */
public final class InputFile {

    /** How much of a file is looked at to tell a table, or sequences in a format that is not read. */
    private static final int SAMPLE_BYTES = 1 << 16;

    /** Ends a trial that has seen all that it needs. */
    private static final class Enough extends IOException {}

    private final UploadOptions options;
    private final Warnings warnings;
    private final Allowance memory;
    private final SizeLimit limit;

    /** UTF-8, unless the file is 2bit. */
    private final Lookahead content;

    private final Lines lines;
    private @Nullable Format format;

    /** Why the file is not in the format that its first lines suggest. */
    private @Nullable Refusal misfit;

    public InputFile(Lookahead bytes, Unpacking unpacking, UploadOptions options, Warnings warnings)
            throws IOException {
        this.options = options;
        this.warnings = warnings;
        memory = unpacking.memory();
        limit = unpacking.limit();
        byte[] head = bytes.head(Lookahead.HEAD_BYTES);
        if (head.length == 0) {
            throw Unreadable.file(
                            "The file is empty. Send its content as the body, as with curl -T FILE or --data-binary @FILE.")
                    .because(Refusal.Reason.EMPTY);
        }
        format = options.impliedFormat();
        boolean twoBit = TwoBitParser.begins(head);
        if (format != null && twoBit != (format == Format.TWO_BIT)) {
            throw Unreadable.file("The file is " + (twoBit ? "" : "not ") + "in the 2bit format."
                    + " Leave out the format and column options.");
        }
        if (twoBit) {
            format = Format.TWO_BIT;
            content = bytes;
        } else {
            ForeignFiles.refuse(head, format != null);
            content = new Lookahead(Decoding.toUtf8(bytes, options.charset(), warnings, memory), memory);
        }
        lines = new Lines(content);
    }

    public UploadOptions options() {
        return options;
    }

    public Allowance memory() {
        return memory;
    }

    SizeLimit limit() {
        return limit;
    }

    /** Whether this is a sequence file, even one that will be refused. It passes over the annotations of GFF3. */
    public boolean holdsSequences() throws IOException {
        if (format == Format.TWO_BIT) {
            return true;
        }
        Formats.Guess guess = Formats.guess(content.ahead(), null);
        if (guess.format() == Format.GFF3 && (format == null || format == Format.GFF3)) {
            // They can be far larger than memory, so they are not held for a second look.
            format = Format.GFF3;
            return Gff3Parser.skipAnnotations(lines);
        }
        return (guess.format() != Format.PLAIN && (guess.certain() || fits(guess.format())))
                || isTable()
                || SequenceShare.of(sample()).isMost();
    }

    public Format format() throws IOException {
        if (format == null) {
            format = guessFormat();
        }
        return format;
    }

    private Format guessFormat() throws IOException {
        Alphabet alphabet = options.alphabet();
        Formats.Guess guess = Formats.guess(content.ahead(), alphabet);
        if (guess.format() == Format.GFF3) {
            return Gff3Parser.skipAnnotations(new Lines(content.ahead())) ? Format.GFF3 : Format.PLAIN;
        }
        if (options.expectsSequences()) {
            ForeignFiles.refuseSequences(sample());
        }
        // Any prose with a quoted line would pass a trial as unicode.
        if (guess.format() != Format.PLAIN
                && (guess.certain() || (alphabet != Alphabet.UNICODE && fits(guess.format())))) {
            return guess.format();
        }
        return options.expectsSequences() && isTable() ? Format.TABLE : Format.PLAIN;
    }

    private boolean isTable() throws IOException {
        return TableLayout.isTable(sample(), memory);
    }

    String sample() throws IOException {
        return new String(Decoding.readable(content.ahead(), SAMPLE_BYTES), UTF_8);
    }

    /** Whether the whole file reads as this format. */
    private boolean fits(Format tried) throws IOException {
        try (Scratch trial = new Scratch(memory)) {
            Alphabet alphabet = options.alphabet() == Alphabet.TOKENS ? Alphabet.TOKENS : null;
            Draft draft = new Draft(alphabet, false, SequenceSink.NO_MASK, new Warnings(), trial);
            parse(draft, new Lines(content.ahead()), tried, "");
            draft.requireSymbols(tried);
            return true;
        } catch (Refusal refusal) {
            if (refusal.code() != Refusal.Code.UNREADABLE_TEXT) {
                throw refusal;
            }
            misfit = refusal;
            return false;
        }
    }

    /** Null for sequences whose letters are to tell. */
    public @Nullable Alphabet alphabet() throws IOException {
        return format().namesRecords() || options.alphabet() != null
                ? options.alphabet()
                : HeaderlessGuess.of(content.ahead(), warnings);
    }

    /** What lower-case letters become. That is needed before the alphabet is known, so the first letters decide. */
    public byte maskLetter(@Nullable Alphabet alphabet) throws IOException {
        if (!options.maskLowercase()) {
            return SequenceSink.NO_MASK;
        }
        if (alphabet == Alphabet.UNICODE) {
            warnings.add("lowercase=mask changed nothing, because the file was read as unicode."
                    + " If it is a sequence, use alphabet=dna or alphabet=protein.");
        }
        boolean protein = alphabet != null
                ? alphabet == Alphabet.PROTEIN
                : format() != Format.TWO_BIT && format() != Format.GFF3 && beginsAsProtein();
        return (byte) (protein ? 'X' : 'N');
    }

    private boolean beginsAsProtein() throws IOException {
        try (Scratch trial = new Scratch(memory)) {
            Draft draft = new Draft(null, false, SequenceSink.NO_MASK, new Warnings(), trial);
            InputStream ahead = content.ahead();
            InputStream start = new BlockStream() {
                @Override
                protected int readBlock(byte[] into, int from, int length) throws IOException {
                    if (draft.length() >= SAMPLE_BYTES) {
                        throw new Enough();
                    }
                    return ahead.read(into, from, length);
                }
            };
            try {
                parse(draft, new Lines(start), format(), "");
            } catch (Enough expected) {
                // The letters so far decide.
            }
            return draft.symbols().alphabet(new Warnings()) == Alphabet.PROTEIN;
        }
    }

    /** Reads the whole file into the draft. The record of a plain file gets the name. */
    public void parse(Draft draft, String name) throws IOException {
        boolean guessedProse = options.alphabet() == null && !draft.isOfSequences();
        SequenceShare share = new SequenceShare();
        boolean guessedPlain = options.format() == null && options.expectsSequences() && format() == Format.PLAIN;
        String start = guessedProse || guessedPlain ? sample() : "";
        if (guessedProse) {
            draft.showLinesTo(share);
        }
        parse(draft, lines, format(), name);
        Optional<String> alignment = guessedPlain ? ForeignFiles.doubt(start) : Optional.empty();
        if (alignment.isPresent()) {
            warnings.add(alignment.get());
        } else if (guessedProse && share.isMost()) {
            warnings.add(share.warning(misfit));
        } else if (guessedProse && HeaderlessGuess.mayBePeptides(start)) {
            warnings.add(
                    "The file was read as unicode, but its letters may be a peptide's. If so, use alphabet=protein, with format=lines for one peptide a line. If not, alphabet=unicode says so.");
        }
    }

    private void parse(Draft draft, Lines from, Format as, String name) throws IOException {
        draft.beginFile(from);
        Formats.parse(as, this, draft, name);
    }
}
