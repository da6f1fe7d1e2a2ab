package dev.jumble.ingest.format;

import dev.jumble.ingest.Unreadable;
import dev.jumble.ingest.charset.Lines;
import java.io.IOException;
import java.util.regex.Pattern;

/** Reads the FASTA records that follow a GFF3 file's annotations. */
final class Gff3Parser {
    private static final Pattern SIGNATURE = Pattern.compile(
            "##gff-version|(?!@)[^\\t#>]+\\t[^\\t]*\\t[^\\t]+\\t\\d+\\t\\d+\\t[^\\t]+\\t[-+.?]\\t[012.]\\t");

    private Gff3Parser() {}

    /** A file is GFF3 even if no sequences follow its annotations. */
    static boolean begins(Opening opening) {
        return opening.announces(SIGNATURE);
    }

    static void parse(Draft draft) throws IOException {
        if (!skipAnnotations(draft.lines())) {
            throw Unreadable.file("The GFF3 file holds no sequence: it has annotations, but no ##FASTA part."
                    + " Upload the FASTA file that it describes, or use format=plain to search the annotations.");
        }
        FastaParser.parse(draft);
    }

    /** Returns whether anything is left. The specification lets a title begin the FASTA part without the directive. */
    static boolean skipAnnotations(Lines lines) throws IOException {
        boolean announced = false;
        for (int next = lines.peekPastBlankLines(); next != Lines.END_OF_FILE; next = lines.peekPastBlankLines()) {
            if (next == '>' || (announced && next != '#')) {
                return true;
            }
            announced |= lines.startsWith("##FASTA");
            lines.skip();
        }
        return false;
    }
}
