package dev.jumble.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jumble.ingest.InputFile;
import dev.jumble.ingest.charset.Lines;
import dev.jumble.ingest.symbols.HeaderlessGuess;
import dev.jumble.ingest.symbols.LineLooks;
import dev.jumble.ingest.symbols.SequenceShare;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Format;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The format that a file's first lines suggest.
 *
 * @param certain false when other lines stand above the first record, so that only all the rest can confirm it
 */
public record FormatGuess(Format format, boolean certain) {
    static final int MOST_LINES_ABOVE = 20;

    private static final int MOST_LINES_SEEN = 200;
    private static final FormatGuess PLAIN = new FormatGuess(Format.PLAIN, true);
    private static final Pattern LOCUS = Pattern.compile("(?i:LOCUS\\s.*\\d (bp|aa)\\b)|LOCUS {3,}\\S");
    private static final Pattern ID = Pattern.compile("ID {3}\\S.*(;|\\d (BP|AA)\\.)");
    private static final Pattern GFF3 =
            Pattern.compile("##gff-version|[^\\t#>]+\\t[^\\t]*\\t[^\\t]+\\t\\d+\\t\\d+\\t[^\\t]+\\t[-+.?]\\t[012.]\\t");
    private static final Pattern GFA = Pattern.compile("H\\t[A-Za-z]\\w:[AifZJHB]:"
            + "|S\\t\\S+\\t(\\d+\\t)?(\\*|[ACGTNacgtn]+)(\\t\\w\\w:|$)|L\\t\\S+\\t[+-]\\t\\S+\\t[+-]\\t");

    /** GFA's other lines: a bare header, a path, a walk, a containment or jump, and GFA 2's edges and groups. */
    private static final Pattern BEFORE_SEGMENTS = Pattern.compile(
            "H\\s*+$|P\\t[^\\t]+\\t\\S+[+-]|W\\t[^\\t]+\\t\\d+\\t|[CJ]\\t\\S+\\t[+-]\\t|[EFG]\\t\\S+\\t\\S+[+-]\\t|[OU]\\t\\S+\\t[^\\t]+(\\t\\w\\w:|$)");

    private static final Pattern SEGMENT = Pattern.compile("S\\t\\S+\\t(\\d+\\t)?(\\*|[A-Za-z=.]+)(\\t\\w\\w:|\\s*$)");

    private static final Pattern STOCKHOLM = Pattern.compile("# ?STOCKHOLM \\d");
    private static final Pattern ALIGNED_ROW = Pattern.compile("\\S+\\s+[A-Za-z.*~-]+(\\s+\\d+)?\\s*");
    private static final Pattern ONLY_LETTERS = Pattern.compile("[A-Z-]{20,}|[A-Za-z-]+\\*|[acgtun]{20,}");

    /** @param alphabet the one that the user named. Whoever asks for prose or tokens gets a table or a graph as that. */
    public static FormatGuess of(InputStream utf8, @Nullable Alphabet alphabet) throws IOException {
        boolean sequences = alphabet == null || alphabet.isSequence();
        Lines lines = new Lines(utf8);
        boolean certain = true;
        // Any number of a graph's other lines may come before its first segment.
        boolean graph = sequences;
        for (int above = 0; above <= MOST_LINES_ABOVE || graph; ) {
            int next = lines.peekPastBlankLines();
            if (next == Lines.END_OF_FILE
                    || (above > MOST_LINES_ABOVE
                            && next != '#'
                            && next != 'H'
                            && !lines.startsWith((char) next + "\t"))) {
                break;
            }
            if (next == '>') {
                return new FormatGuess(sequences ? fromTitle(lines, alphabet == null) : Format.FASTA, certain);
            }
            String line = FlatFileParser.readSpaced(lines, LineLooks.LONGEST);
            if (line.startsWith("LOCUS") && LOCUS.matcher(line).lookingAt()) {
                return new FormatGuess(Format.GENBANK, certain);
            }
            if (ID.matcher(line).lookingAt()) {
                return new FormatGuess(Format.EMBL, certain);
            }
            if (next == '@') {
                return followsFastqTitle(lines, sequences) ? new FormatGuess(Format.FASTQ, certain) : PLAIN;
            }
            Format announced = sequences && above == 0 ? announcedBy(line, lines) : null;
            if (announced != null) {
                return new FormatGuess(announced, true);
            }
            if (graph
                    && above > 0
                    && (GFA.matcher(line).lookingAt() || SEGMENT.matcher(line).lookingAt())) {
                return new FormatGuess(Format.GFA, true);
            }
            graph &= next == '#' || BEFORE_SEGMENTS.matcher(line).lookingAt();
            // Markdown's headings and quotations look like comments and titles.
            certain &= next == ';';
            above += Draft.isComment(next) ? 0 : 1;
        }
        return PLAIN;
    }

    /** The format of the files that open with this line. GFF3 is one even if no sequences follow its annotations. */
    private static @Nullable Format announcedBy(String line, Lines lines) throws IOException {
        if (GFF3.matcher(line).lookingAt()) {
            return Format.GFF3;
        }
        if (GFA.matcher(line).lookingAt()) {
            return Format.GFA;
        }
        if (STOCKHOLM.matcher(line).lookingAt()) {
            return Format.STOCKHOLM;
        }
        if (AlignmentParser.CLUSTAL.matcher(line).lookingAt() && lines.peekPastBlankLines() != '>') {
            String row = FlatFileParser.readSpaced(lines, LineLooks.LONGEST);
            boolean titled = line.startsWith("CLUSTAL") || line.contains("alignment");
            return titled && ALIGNED_ROW.matcher(row).matches() ? Format.CLUSTAL : null;
        }
        return null;
    }

    /** FASTA, unless the title is PIR's and a description follows, or it is a quotation and words follow. */
    private static Format fromTitle(Lines lines, boolean mayBeProse) throws IOException {
        byte[] title = lines.readStart(InputFile.HEAD_BYTES);
        if (title.length == InputFile.HEAD_BYTES) {
            return Format.FASTA;
        }
        lines.skip();
        if (PirParser.TITLE.matcher(new String(title, UTF_8)).lookingAt()) {
            String second = lines.readUpTo(LineLooks.LONGEST).strip();
            int next = lines.peekPastBlankLines();
            boolean described = next != '>'
                    && next != Lines.END_OF_FILE
                    && !ONLY_LETTERS.matcher(second).matches();
            return described ? Format.PIR : Format.FASTA;
        }
        long words = 0;
        long lettersInWords = 0;
        long otherLetters = 0;
        for (int seen = 0; mayBeProse && seen < MOST_LINES_SEEN && otherLetters < LineLooks.LONGEST; seen++) {
            int next = lines.peekPastBlankLines();
            if (next == Lines.END_OF_FILE) {
                break;
            }
            byte[] line = lines.readStart(LineLooks.LONGEST);
            LineLooks looks = new LineLooks(line, 0, next == '>' || Draft.isComment(next) ? 0 : line.length);
            if (looks.isWords()) {
                words += looks.words();
                lettersInWords += looks.letters();
            } else if (SequenceShare.of(new String(line, UTF_8)).isMost() && next != '>') {
                return Format.FASTA;
            } else {
                otherLetters += looks.letters();
            }
            if (line.length == LineLooks.LONGEST) {
                // The rest of the line may be a whole chromosome, which would have to be held.
                break;
            }
            lines.skip();
        }
        return words >= 3 && lettersInWords > otherLetters ? Format.PLAIN : Format.FASTA;
    }

    /**
     * Whether letters follow and then a '+' line, or bases and then the end of a truncated file.
     *
     * @param lenient whether a line that is mostly bases may have other characters, for the parser to point out
     */
    private static boolean followsFastqTitle(Lines lines, boolean lenient) throws IOException {
        boolean bases = false;
        boolean others = false;
        boolean faulty = false;
        while (lines.peekPastBlankLines() != '+') {
            if (lines.peek() == Lines.END_OF_FILE) {
                return bases && !others;
            }
            String line = lines.readUpTo(LineLooks.LONGEST).strip();
            if (!line.chars().allMatch(letter -> Alphabet.PROTEIN.fold(letter) >= 0)) {
                if (faulty
                        || !lenient
                        || 4 * line.chars().filter(HeaderlessGuess::isBase).count() < 3L * line.length()) {
                    return false;
                }
                faulty = true;
            }
            bases |= line.length() >= 10;
            others |= !line.chars().allMatch(HeaderlessGuess::isBase);
        }
        return true;
    }
}
