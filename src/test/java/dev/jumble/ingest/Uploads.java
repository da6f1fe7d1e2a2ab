package dev.jumble.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Format;
import dev.jumble.text.Text;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;

/** Files for the readers' tests, and what a text made of one holds. */
public final class Uploads {
    public static final String FASTA = ">one first record\nACGTAC\nGTNN\n>two\n>three\nttga\n";
    public static final String FASTQ = "@r1 lane 1\nACGT\nAC\n+\n@III\n+I\n@r2\nGG\n+r2\n>>\n";
    public static final String GENBANK = """
            LOCUS       pX1    12 bp    DNA     circular
            DEFINITION  A plasmid,
                        complete.
            FEATURES             Location/Qualifiers
                 CDS             1..9
                                 /translation="MKV"
            ORIGIN
                    1 atgaaagttt aa
            //
            LOCUS       pX2    3 bp    DNA     linear
            ORIGIN
                    1 ccg
            //
            """;
    public static final String EMBL = """
            ID   X1; SV 1; linear; mRNA; STD; PLN; 12 BP.
            DE   A messenger
            SQ   Sequence 12 BP;
                 atgaaagttt aa        12
            //
            """;
    public static final String GFF3 =
            "##gff-version 3\n" + "one\tx\tCDS\t1\t9\t.\t+\t0\tID=g\n".repeat(25) + "##FASTA\n" + FASTA;
    public static final String GFA = "H\tVN:Z:1.0\nS\ta\tGATTACA\tLN:i:7\nL\ta\t+\tb\t+\t0M\nS\tb\tCCGT\n";
    public static final String PIR = ">P1;a\nthe first one\nGAGA\nCT*\nC;Species: none\n\n>F1;b\n\nMK* W*\n";
    public static final String STOCKHOLM =
            "# STOCKHOLM 1.0\n#=GF ID x\na GAT.\nb CC~G\n#=GC SS_cons <..>\n\na TACA\nb TT-A\n//\n";
    public static final String CLUSTAL =
            "CLUSTAL W (1.83) multiple sequence alignment\n\na  GAT- 3\nb  CC-G 3\n    *:.\n\na  TACA 7\nb  TT-A 6\n";
    public static final String TABLE = "name,note,sequence\na,\"x, \"\"y\"\"\nz\",GATTACAGGC\nb,,CCGTTGCGCG\n";
    public static final String PROSE = "Größe naïve 漢字 😀\nsecond line\n";

    public static final UploadOptions AUTO = as(null, null);

    private Uploads() {}

    public static UploadOptions as(Format format, Alphabet alphabet) {
        return new UploadOptions(format, alphabet, null, false, null, null, null, null, false);
    }

    /** Options as a query string gives them, with the names of constants for values. */
    public static UploadOptions with(String query) {
        Map<String, String> given = Stream.of(query.split("&"))
                .filter(pair -> !pair.isEmpty())
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        return new UploadOptions(
                given.containsKey("format") ? Format.valueOf(given.get("format")) : null,
                given.containsKey("alphabet") ? Alphabet.valueOf(given.get("alphabet")) : null,
                given.containsKey("charset") ? Charset.forName(given.get("charset")) : null,
                given.containsKey("ignoreCase"),
                given.get("member"),
                given.get("column"),
                given.get("nameColumn"),
                given.containsKey("names") ? UploadOptions.Names.valueOf(given.get("names")) : null,
                given.containsKey("lowercase"));
    }

    public static Text read(byte[] file, String query) {
        return read(new ByteArrayInputStream(file), with(query), Allowance.UNLIMITED);
    }

    public static List<String> warnings(Text text) {
        return text.provenance().warnings();
    }

    public static Text read(String file) {
        return read(file.getBytes(UTF_8));
    }

    public static Text read(String file, UploadOptions options) {
        return read(new ByteArrayInputStream(file.getBytes(UTF_8)), options, Allowance.UNLIMITED);
    }

    public static Text read(byte[] file) {
        return read(new ByteArrayInputStream(file), AUTO, Allowance.UNLIMITED);
    }

    public static Text read(InputStream file, UploadOptions options, Allowance memory) {
        try {
            return new TextReader(1 << 26).read(file, options, "upload", memory);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The detail of the refusal that reading must end in. */
    public static String unreadable(Runnable reading) {
        Refusal refusal = catchThrowableOfType(Refusal.class, reading::run);
        assertThat(refusal).isNotNull().extracting(Refusal::code).isEqualTo(Refusal.Code.UNREADABLE_TEXT);
        return refusal.detail();
    }

    /** Compresses as {@code gz}, {@code bzip2}, {@code xz} or {@code zstd}. */
    public static byte[] compressed(String kind, byte[] content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new CompressorStreamFactory().createCompressorOutputStream(kind, bytes)) {
            out.write(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static byte[] joined(byte[]... parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Stream.of(parts).forEach(bytes::writeBytes);
        return bytes.toByteArray();
    }
}
