package dev.jumble.ingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.regex.Pattern;

/** Knows, by their first bytes, files that people upload by mistake, and what to do about each. */
final class ForeignFiles {
    /** @param readable whether the file is text of a kind, which naming a format lets through */
    private record Kind(Pattern start, boolean readable, String name, String remedy) {
        Kind(String start, boolean readable, String name, String remedy) {
            this(Pattern.compile(start, Pattern.DOTALL), readable, name, remedy);
        }
    }

    private static final String SAVE = "Save its content as plain text or FASTA.";
    private static final String UNPACK = "Unpack it, and upload one file from it, as it is or as gzip, bzip2 or xz.";
    private static final String CONVERT = "Convert it with samtools fasta.";

    private static final List<Kind> KINDS = List.of(
            new Kind("%PDF-\\d", false, "a PDF document", SAVE),
            new Kind(
                    "PK(\\x03\\x04|\\x05\\x06)",
                    false,
                    "a zip archive, or a Word or Excel document",
                    UNPACK + " Save a document as plain text."),
            new Kind("\\xd0\\xcf\\x11\\xe0", false, "a Word or Excel document", SAVE),
            new Kind(".{257}ustar[\\x00 ].*\\x00", false, "a tar archive", UNPACK),
            new Kind("7z\\xbc\\xaf|Rar!\\x1a", false, "a 7z or RAR archive", UNPACK),
            new Kind("\\x28\\xb5\\x2f\\xfd", false, "a zstd file", UNPACK),
            new Kind("BAM\\x01", false, "a BAM file", CONVERT),
            new Kind("CRAM[\\x01-\\x04]", false, "a CRAM file", CONVERT),
            new Kind("C'A\\x1a|\\x1aA'C", false, "a 2bit file", "Convert it with twoBitToFa."),
            new Kind("NCBI\\.sra.{0,8}\\x00", false, "an SRA archive", "Convert it with fasterq-dump."),
            new Kind("ABIF\\x00", false, "an ABI trace", "Export its sequence as FASTA."),
            new Kind("\\t\\x00{3}\\x0eSnapGene", false, "a SnapGene file", "Export its sequence as FASTA or GenBank."),
            new Kind("\\x89PNG|\\xff\\xd8\\xff|GIF8[79]a.{0,16}\\x00", false, "an image", "Upload a text file."),
            new Kind("\\{\\\\rtf1", true, "an RTF document", SAVE),
            new Kind("@(HD\\tVN|SQ\\tSN):", true, "a SAM file", CONVERT));

    private ForeignFiles() {}

    static void refuse(byte[] head, boolean formatNamed) {
        String start = new String(head, ISO_8859_1);
        for (Kind kind : KINDS) {
            if (!(kind.readable && formatNamed) && kind.start.matcher(start).lookingAt()) {
                throw Unreadable.file("The file looks like " + kind.name + ". " + kind.remedy
                        + (kind.readable
                                ? " To search it as it is, add format=plain."
                                : " Jumble reads no binary files."));
            }
        }
    }
}
