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
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;

/** Files for the readers' tests, and what a text made of one holds. */
final class Uploads {
    static final String FASTA = ">one first record\nACGTAC\nGTNN\n>two\n>three\nttga\n";
    static final String FASTQ = "@r1 lane 1\nACGT\nAC\n+\n@III\n+I\n@r2\nGG\n+r2\n>>\n";
    static final String GENBANK = """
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
    static final String EMBL = """
            ID   X1; SV 1; linear; mRNA; STD; PLN; 12 BP.
            DE   A messenger
            SQ   Sequence 12 BP;
                 atgaaagttt aa        12
            //
            """;
    static final String PROSE = "Größe naïve 漢字 😀\nsecond line\n";

    private Uploads() {}

    static UploadOptions as(Format format, Alphabet alphabet) {
        return new UploadOptions(format, alphabet, null, false);
    }

    static Text read(String file) {
        return read(file.getBytes(UTF_8));
    }

    static Text read(String file, UploadOptions options) {
        return read(new ByteArrayInputStream(file.getBytes(UTF_8)), options, Allowance.UNLIMITED);
    }

    static Text read(byte[] file) {
        return read(new ByteArrayInputStream(file), UploadOptions.AUTO, Allowance.UNLIMITED);
    }

    static Text read(InputStream file, UploadOptions options, Allowance memory) {
        try {
            return new TextReader(1 << 26).read(file, options, "upload", memory);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The detail of the refusal that reading must end in. */
    static String unreadable(Runnable reading) {
        Refusal refusal = catchThrowableOfType(Refusal.class, reading::run);
        assertThat(refusal).isNotNull().extracting(Refusal::code).isEqualTo(Refusal.Code.UNREADABLE_TEXT);
        return refusal.detail();
    }

    /** Compresses as {@code gz}, {@code bzip2} or {@code xz}. */
    static byte[] compressed(String kind, byte[] content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new CompressorStreamFactory().createCompressorOutputStream(kind, bytes)) {
            out.write(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static byte[] joined(byte[]... parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Stream.of(parts).forEach(bytes::writeBytes);
        return bytes.toByteArray();
    }
}
