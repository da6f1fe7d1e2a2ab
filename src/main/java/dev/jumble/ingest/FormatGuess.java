package dev.jumble.ingest;

import dev.jumble.text.Alphabet;
import dev.jumble.text.Format;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;

/**
 * The format that a file's first lines suggest.
 *
 * @param certain false when other lines stand above the first record, so that only all the rest can confirm it
 */
record FormatGuess(Format format, boolean certain) {
    static final int MOST_LINES_ABOVE = 20;

    private static final FormatGuess PLAIN = new FormatGuess(Format.PLAIN, true);
    private static final Pattern LOCUS = Pattern.compile("(?i:LOCUS\\s.*\\d (bp|aa)\\b)|LOCUS {3,}\\S");
    private static final Pattern ID = Pattern.compile("ID {3}\\S.*(;|\\d (BP|AA)\\.)");

    static FormatGuess of(InputStream utf8) throws IOException {
        Lines lines = new Lines(utf8);
        boolean certain = true;
        for (int above = 0; above <= MOST_LINES_ABOVE; ) {
            int next = lines.peekPastBlankLines();
            if (next == Lines.END_OF_FILE) {
                break;
            }
            if (next == '>') {
                return new FormatGuess(Format.FASTA, certain);
            }
            String line = FlatFileParser.readSpaced(lines, 256);
            if (line.startsWith("LOCUS") && LOCUS.matcher(line).lookingAt()) {
                return new FormatGuess(Format.GENBANK, certain);
            }
            if (ID.matcher(line).lookingAt()) {
                return new FormatGuess(Format.EMBL, certain);
            }
            if (next == '@') {
                return followsFastqTitle(lines) ? new FormatGuess(Format.FASTQ, certain) : PLAIN;
            }
            // Markdown's headings and quotations look like comments and titles.
            certain &= next == ';';
            above += Draft.isComment(next) ? 0 : 1;
        }
        return PLAIN;
    }

    /** Whether letters follow and then a '+' line, or bases and then the end of a truncated file. */
    private static boolean followsFastqTitle(Lines lines) throws IOException {
        boolean bases = false;
        boolean others = false;
        while (lines.peekPastBlankLines() != '+') {
            if (lines.peek() == Lines.END_OF_FILE) {
                return bases && !others;
            }
            String line = lines.readUpTo(256).strip();
            if (!line.chars().allMatch(letter -> Alphabet.PROTEIN.fold(letter) >= 0)) {
                return false;
            }
            bases |= line.length() >= 10;
            others |= !line.chars().allMatch(HeaderlessGuess::isBase);
        }
        return true;
    }
}
