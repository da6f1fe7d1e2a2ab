package dev.jumble.ingest.format;

import dev.jumble.ingest.UploadOptions;
import dev.jumble.ingest.charset.Lines;
import dev.jumble.ingest.symbols.LineLooks;
import dev.jumble.limits.Allowance;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Format;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every input format's test of its signature, and its parser. */
final class Formats {
    static final int MOST_LINES_ABOVE = 20;

    /** @param certain false when other lines stand above the first record, so that only all the rest can confirm it */
    record Guess(Format format, boolean certain) {}

    private interface Test {
        boolean passes(Opening opening) throws IOException;
    }

    /** @param unmistakable whether prose never has such a line */
    private record Signature(Format format, Test test, boolean unmistakable) {}

    /** In the order in which they are asked. A 2bit file is told before it is decoded, and a table by a sample of its rows. */
    private static final List<Signature> SIGNATURES = List.of(
            new Signature(Format.PIR, PirParser::begins, false),
            new Signature(Format.FASTA, FastaParser::begins, false),
            new Signature(Format.GENBANK, FlatFileParser::beginsGenBank, false),
            new Signature(Format.EMBL, FlatFileParser::beginsEmbl, false),
            new Signature(Format.FASTQ, FastqParser::begins, false),
            new Signature(Format.GFF3, Gff3Parser::begins, true),
            new Signature(Format.GFA, GfaParser::begins, true),
            new Signature(Format.STOCKHOLM, AlignmentParser::beginsStockholm, true),
            new Signature(Format.CLUSTAL, AlignmentParser::beginsClustal, true));

    private Formats() {}

    /** The format that a file's first lines suggest, given the alphabet that the user named. */
    static Guess guess(InputStream utf8, @Nullable Alphabet alphabet) throws IOException {
        Lines lines = new Lines(utf8);
        boolean certain = true;
        // Any number of a graph's other lines may come before its first segment.
        boolean graph = alphabet == null || alphabet.isSequence();
        for (int above = 0; lines.peekPastBlankLines() != Lines.END_OF_FILE; ) {
            if (above > MOST_LINES_ABOVE && !(graph && GfaParser.isAtLine(lines))) {
                break;
            }
            int mark = lines.peek();
            String line = mark == '>' ? FastaParser.readTitleStart(lines) : lines.readSpaced(LineLooks.LONGEST);
            Opening opening = new Opening(mark, line, lines, above, graph, alphabet);
            Signature found = firstPassing(opening);
            if (found != null) {
                return new Guess(found.format, certain || found.unmistakable);
            }
            if (mark == '>' || mark == '@') {
                break;
            }
            graph &= GfaParser.mayPrecedeSegments(opening);
            // Markdown's headings and quotations look like comments and titles.
            certain &= mark == ';';
            above += Lines.isComment(mark) ? 0 : 1;
        }
        return new Guess(Format.PLAIN, true);
    }

    private static @Nullable Signature firstPassing(Opening opening) throws IOException {
        for (Signature signature : SIGNATURES) {
            if (signature.test.passes(opening)) {
                return signature;
            }
        }
        return null;
    }

    /** @param name what to call the record of a plain file */
    static void parse(Format format, InputFile file, Draft draft, String name) throws IOException {
        UploadOptions options = file.options();
        Allowance memory = file.memory();
        switch (format) {
            case FASTA -> FastaParser.parse(draft);
            case FASTQ -> FastqParser.parse(draft);
            case GENBANK -> FlatFileParser.GENBANK.parse(draft, options.names());
            case EMBL -> FlatFileParser.EMBL.parse(draft, options.names());
            case TWO_BIT -> TwoBitParser.parse(draft, file.limit(), memory);
            case GFF3 -> Gff3Parser.parse(draft);
            case GFA -> GfaParser.parse(draft);
            case PIR -> PirParser.parse(draft);
            case STOCKHOLM -> AlignmentParser.parseStockholm(draft, memory);
            case CLUSTAL -> AlignmentParser.parseClustal(draft, memory);
            case TABLE -> TableParser.parse(draft, TableLayout.of(file.sample(), options, memory), memory);
            case PLAIN -> HeaderlessParser.parsePlain(draft, name, options.format() == null);
            case LINES -> HeaderlessParser.parseLines(draft);
        }
    }
}
