package dev.jumble.ingest.unpack;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.jumble.CountingAllowance;
import dev.jumble.Samples;
import dev.jumble.ingest.UploadOptions;
import dev.jumble.ingest.Uploads;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Format;
import dev.jumble.text.Text;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DamagedFilesTest {
    private static final List<String> FILES = List.of(
            Uploads.FASTA,
            Uploads.FASTQ,
            Uploads.GENBANK,
            Uploads.EMBL,
            Uploads.GFF3,
            Uploads.GFA,
            Uploads.PIR,
            Uploads.STOCKHOLM,
            Uploads.CLUSTAL,
            Uploads.TABLE,
            "id\tfwd\trev\na\tGATTACAGGC\tCCGTTGCGCG\n",
            Uploads.PROSE,
            "title\n" + Uploads.FASTA,
            "> you wrote\nthanks for all the fish\n",
            "1 acgtacgtac\n".repeat(6));
    private static final List<String> OPTIONS = List.of(
            "ignoreCase=true", "lowercase=MASK", "names=ACCESSION", "column=sequence", "column=2", "nameColumn=1");

    /** Enough for xz, and far too little for any size that a damaged header may claim. */
    private static final long BUDGET = 150 << 20;

    private static final byte[] MARKS = "\n\r>@+/;# \0\u00ef\u00bb\u00bf\u00ff".getBytes(ISO_8859_1);

    private static final List<byte[]> PACKED = packed(Uploads.FASTA.getBytes(UTF_8));

    private static List<byte[]> packed(byte[] fasta) {
        Object[] members = {"README", "Read me", "x/" + "long".repeat(30) + ".fa.gz", Uploads.compressed("gz", fasta)};
        return List.of(
                Uploads.compressed("gz", fasta),
                Uploads.compressed("bzip2", fasta),
                Uploads.compressed("xz", fasta),
                Uploads.compressed("zstd", fasta),
                Packing.zip(members),
                Packing.storedZip("a.fa", fasta),
                Packing.tar(members),
                Uploads.compressed("gz", Packing.tar(members)),
                Packing.twoBit(ByteOrder.LITTLE_ENDIAN, 0, "a", "GATNNacaT", "b", "nnCC"),
                Packing.twoBit(ByteOrder.BIG_ENDIAN, 1, "a", "GATNNacaT"));
    }

    /** Also: the outcome does not depend on how the bytes arrive, and only a text stays charged. */
    @Property(tries = 5000)
    void anyMutationGivesATextOrA422(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] saved = FILES.get(random.nextInt(FILES.size())).getBytes(random.nextInt(6) == 0 ? UTF_16LE : UTF_8);
        byte[] file = mutated(saved, random);
        if (random.nextInt(4) == 0) {
            file = new String(file, ISO_8859_1).replace("\n", "\r\n").getBytes(ISO_8859_1);
        }
        Format format = sometimes(Format.values(), random);
        Alphabet alphabet = sometimes(Alphabet.values(), random);
        UploadOptions options = Uploads.with((format == null ? "" : "&format=" + format)
                + (alphabet == null ? "" : "&alphabet=" + alphabet)
                + (random.nextBoolean() ? "" : "&" + OPTIONS.get(random.nextInt(OPTIONS.size()))));

        assertThat(outcome(trickling(file, random), options))
                .isEqualTo(outcome(new ByteArrayInputStream(file), options));
    }

    @Property(tries = 2000)
    void anyMutationOfAPackedFileGivesATextOrA422(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] file = mutated(PACKED.get(random.nextInt(PACKED.size())), random);
        UploadOptions options = Uploads.with(random.nextInt(4) == 0 ? "member=*.fa*" : "");

        assertThat(outcome(trickling(file, random), options))
                .isEqualTo(outcome(new ByteArrayInputStream(file), options));
    }

    @Property(tries = 20)
    void noBufferBoundarySplitsACharacterOrALineEnd(@ForAll long seed) {
        Random random = new Random(seed);
        String typed = Samples.word(random, 100_000, "ae\u0301é漢😀 \r\n").replaceAll("\u0301{20,}", "") + "z";
        String expected = Alphabet.normalize(typed.replace("\r\n", "\n").replace('\r', '\n'), false);
        byte[] file = ("\ufeff" + typed).getBytes(random.nextBoolean() ? UTF_8 : UTF_16BE);

        assertThat(Arrays.mismatch(
                        Samples.contents(Uploads.read(file)).get(0).toCharArray(),
                        ("upload=" + expected).toCharArray()))
                .isEqualTo(-1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\r\n", "\r"})
    void aReadThatEndsOnACarriageReturnLosesNothing(String lineEnd) {
        String file = ">a" + lineEnd + ("GATTACA" + lineEnd).repeat(50_000);

        Text text = Uploads.read(trickling(file.getBytes(UTF_8), new Random(1)), Uploads.AUTO, Allowance.UNLIMITED);

        assertThat(text.digest())
                .isEqualTo(Uploads.read(">a\n" + "GATTACA".repeat(50_000)).digest());
    }

    private static String outcome(InputStream file, UploadOptions options) {
        CountingAllowance memory = new CountingAllowance(BUDGET);
        try {
            Text text = Uploads.read(file, options, memory);
            assertThat(memory.charged()).isCloseTo(text.memoryBytes(), within(4096L));
            return Samples.contents(text).toString() + text.provenance();
        } catch (Refusal refusal) {
            assertThat(refusal.code()).as(refusal.detail()).isEqualTo(Refusal.Code.UNREADABLE_TEXT);
            return "refused";
        }
    }

    private static <T> T sometimes(T[] choices, Random random) {
        return random.nextInt(3) == 0 ? choices[random.nextInt(choices.length)] : null;
    }

    private static byte[] mutated(byte[] file, Random random) {
        byte[] bytes = file;
        for (int edits = random.nextInt(4); edits > 0; edits--) {
            int from = random.nextInt(bytes.length + 1);
            int to = random.nextInt(5) == 0
                    ? bytes.length
                    : Math.min(bytes.length, from + random.nextInt(3) * random.nextInt(8));
            byte[] inserted = switch (random.nextInt(4)) {
                case 0 -> new byte[0];
                case 1 -> new byte[] {(byte) random.nextInt()};
                case 2 -> new byte[] {MARKS[random.nextInt(MARKS.length)]};
                default -> Arrays.copyOf(file, random.nextInt(file.length));
            };
            bytes = Uploads.joined(Arrays.copyOf(bytes, from), inserted, Arrays.copyOfRange(bytes, to, bytes.length));
        }
        return bytes;
    }

    private static InputStream trickling(byte[] file, Random random) {
        return new FilterInputStream(new ByteArrayInputStream(file)) {
            @Override
            public int read(byte[] into, int from, int length) throws IOException {
                return super.read(into, from, Math.min(length, 1 + random.nextInt(5)));
            }
        };
    }
}
