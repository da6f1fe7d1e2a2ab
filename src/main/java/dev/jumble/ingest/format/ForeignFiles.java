package dev.jumble.ingest.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.jumble.ingest.Unreadable;
import dev.jumble.ingest.charset.Bytes;
import dev.jumble.ingest.symbols.SequenceShare;
import dev.jumble.ingest.unpack.TarArchive;
import dev.jumble.limits.Refusal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Knows, by their first bytes, files that people upload by mistake, and what to do about each. */
public final class ForeignFiles {
    private enum Holds {
        /** Bytes that are no sequences. */
        OTHER,
        /** Bytes that may be sequences. */
        SEQUENCES,
        /** Text of a kind, which naming a format lets through. */
        TEXT
    }

    private record Kind(Pattern start, Holds holds, String name, String remedy) {
        Kind(String start, Holds holds, String name, String remedy) {
            this(Pattern.compile(start, Pattern.DOTALL), holds, name, remedy);
        }
    }

    private static final String SAVE = "Save its content as plain text or FASTA.";
    private static final String UNPACK = "Unpack it, and upload its files as they are, or in one zip or tar.";
    private static final String CONVERT = "Convert it with samtools fasta.";
    private static final String EXPORT = "Export its sequences as FASTA.";

    private static final List<Kind> KINDS = List.of(
            new Kind("%PDF-\\d", Holds.OTHER, "a PDF document", SAVE),
            new Kind("PK\\x05\\x06", Holds.OTHER, "an empty zip archive", "Pack the files again."),
            new Kind("PK\\x03\\x04", Holds.SEQUENCES, "a zip archive or an office document inside an archive", UNPACK),
            new Kind("\\xd0\\xcf\\x11\\xe0", Holds.OTHER, "a Word or Excel document", SAVE),
            new Kind(
                    ".{257}ustar[\\x00 ].*\\x00|" + TarArchive.V7_HEADER,
                    Holds.SEQUENCES,
                    "a tar archive inside an archive, or a damaged one",
                    UNPACK),
            new Kind("7z\\xbc\\xaf|Rar!\\x1a", Holds.SEQUENCES, "a 7z or RAR archive", UNPACK),
            new Kind(
                    "\\x04\\x22\\x4d\\x18|\\x1f\\x9d|LZIP\\x01",
                    Holds.SEQUENCES,
                    "an lz4, compress or lzip file",
                    UNPACK),
            new Kind("BAM\\x01", Holds.SEQUENCES, "a BAM file", CONVERT),
            new Kind("CRAM[\\x01-\\x04]", Holds.SEQUENCES, "a CRAM file", CONVERT),
            new Kind("NCBI\\.sra.{0,8}\\x00", Holds.SEQUENCES, "an SRA archive", "Convert it with fasterq-dump."),
            new Kind("ABIF\\x00", Holds.SEQUENCES, "an ABI trace", "Export its sequence as FASTA."),
            new Kind(
                    "\\t\\x00{3}\\x0eSnapGene",
                    Holds.SEQUENCES, "a SnapGene file", "Export its sequence as FASTA or GenBank."),
            new Kind("\\x89PNG|\\xff\\xd8\\xff|GIF8[79]a.{0,16}\\x00", Holds.OTHER, "an image", "Upload a text file."),
            new Kind("\\{\\\\rtf1", Holds.TEXT, "an RTF document", SAVE),
            new Kind("@(HD\\tVN|SQ\\tSN):", Holds.TEXT, "a SAM file", CONVERT));

    /** It begins with its numbers of rows and of columns. */
    private static final Kind PHYLIP = new Kind(
            "\\s*+(\\d{1,9}+)[ \\t]++(\\d{1,9}+)[ \\tA-Z]*+[\\r\\n]", Holds.TEXT, "a PHYLIP alignment", EXPORT);

    /** Formats whose first lines could also begin something else, so they are refused only if mostly sequences follow. */
    private static final List<Kind> ALIGNMENTS = List.of(
            PHYLIP,
            new Kind("\\s*+(?i:#NEXUS)", Holds.TEXT, "a NEXUS file", EXPORT),
            new Kind("(?i:#MEGA)\\s", Holds.TEXT, "a MEGA alignment", EXPORT),
            new Kind("##maf\\s", Holds.TEXT, "a MAF alignment", EXPORT),
            new Kind("[^>]{0,1000}? MSF: ++\\d++ ++Type: ", Holds.TEXT, "an MSF alignment", EXPORT),
            new Kind("AS \\d++ \\d++\\s++CO ", Holds.TEXT, "an ACE assembly", EXPORT));

    /** Its digits are the sequence, and would be dropped. */
    private static final Kind COLOUR_SPACE = new Kind(
            "(#[^\\r\\n]*+\\s++){0,20}+[>@][^\\r\\n]*+\\s++[ACGT][0-3.]{15}",
            Holds.TEXT,
            "reads in SOLiD's colour space",
            "Convert them to bases.");

    private static final String CODES =
            "Ala|Arg|Asn|Asp|Cys|Gln|Glu|Gly|His|Ile|Leu|Lys|Met|Phe|Pro|Ser|Thr|Trp|Tyr|Val";

    /** Run together in capitals, the codes could be one-letter residues. */
    private static final Kind THREE_LETTER_CODES = new Kind(
            "((" + CODES + ")[\\s\\d-]*+|(?i:" + CODES + ")[\\s\\d-]++){5,}+",
            Holds.TEXT,
            "a protein in three-letter codes",
            "Convert them to one-letter codes.");

    private static final int CODES_SEEN = 1024;

    private ForeignFiles() {}

    static void refuse(byte[] head, boolean formatNamed) {
        Kind kind = kindOf(KINDS, new String(head, ISO_8859_1));
        if (kind != null && !(kind.holds == Holds.TEXT && formatNamed)) {
            throw refusal(kind);
        }
    }

    /** Refuses decoded text that begins as a sequence format that no parser reads. */
    static void refuseSequences(String start) {
        Kind kind = kindOf(ALIGNMENTS, start);
        if (kind != null && SequenceShare.of(start).isMost()) {
            throw refusal(kind);
        }
        if (COLOUR_SPACE.start.matcher(start).lookingAt()) {
            throw refusal(COLOUR_SPACE);
        }
        String seen = start.substring(0, Math.min(start.length(), CODES_SEEN));
        int coded = THREE_LETTER_CODES
                .start
                .matcher(seen)
                .results()
                .mapToInt(run -> run.end() - run.start())
                .sum();
        if (2 * coded > seen.length()) {
            throw refusal(THREE_LETTER_CODES);
        }
    }

    /** A warning for text that begins as an alignment, but has too little sequence to be refused. */
    static Optional<String> doubt(String start) {
        Kind kind = kindOf(ALIGNMENTS, start);
        return kind == null || (kind.equals(PHYLIP) && !hasPhylipRows(start))
                ? Optional.empty()
                : Optional.of("The file looks like " + kind.name
                        + ", which Jumble does not read, so all of it became one record, names included. " + kind.remedy
                        + " To keep it as it is, use format=plain.");
    }

    /** Two numbers begin many files, so there must also be letters enough for the rows and columns that they promise. */
    private static boolean hasPhylipRows(String start) {
        Matcher header = PHYLIP.start.matcher(start);
        if (!header.lookingAt()) {
            return false;
        }
        long rows = Long.parseLong(header.group(1));
        long cells = rows * Long.parseLong(header.group(2));
        String body = start.substring(header.end());
        return cells > 0
                && body.lines()
                                .filter(line -> line.chars().anyMatch(Bytes::isLetter))
                                .count()
                        >= rows
                && body.chars().filter(next -> next > ' ').count() >= cells;
    }

    public static boolean mayHoldSequences(byte[] head) {
        Kind kind = kindOf(KINDS, new String(head, ISO_8859_1));
        return kind != null && kind.holds != Holds.OTHER;
    }

    private static @Nullable Kind kindOf(List<Kind> kinds, String start) {
        return kinds.stream()
                .filter(kind -> kind.start.matcher(start).lookingAt())
                .findFirst()
                .orElse(null);
    }

    private static Refusal refusal(Kind kind) {
        return Unreadable.file("The file looks like " + kind.name + ". " + kind.remedy
                + (kind.holds == Holds.TEXT ? " To search it as it is, add format=plain." : ""));
    }
}
