package dev.jumble.ingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.jumble.CountingAllowance;
import dev.jumble.Samples;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Format;
import dev.jumble.text.Text;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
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
            Uploads.PROSE,
            "title\n" + Uploads.FASTA,
            "1 acgtacgtac\n".repeat(6));
    private static final byte[] MARKS = "\n\r>@+/;# \0\u00ef\u00bb\u00bf\u00ff".getBytes(ISO_8859_1);

    /** Also: the outcome does not depend on how the bytes arrive, and only a text stays charged. */
    @Property(tries = 3000)
    void anyMutationGivesATextOrA422(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] saved = FILES.get(random.nextInt(FILES.size())).getBytes(random.nextInt(6) == 0 ? UTF_16LE : UTF_8);
        byte[] file = mutated(saved, random);
        if (random.nextInt(20) == 0) {
            file = mutated(
                    Uploads.compressed(List.of("gz", "gz", "bzip2", "xz").get(random.nextInt(4)), saved), random);
        }
        if (random.nextInt(4) == 0) {
            file = new String(file, ISO_8859_1).replace("\n", "\r\n").getBytes(ISO_8859_1);
        }
        UploadOptions options = new UploadOptions(
                sometimes(Format.values(), random), sometimes(Alphabet.values(), random), null, random.nextBoolean());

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

        Text text =
                Uploads.read(trickling(file.getBytes(UTF_8), new Random(1)), UploadOptions.AUTO, Allowance.UNLIMITED);

        assertThat(text.digest())
                .isEqualTo(Uploads.read(">a\n" + "GATTACA".repeat(50_000)).digest());
    }

    private static String outcome(InputStream file, UploadOptions options) {
        CountingAllowance memory = new CountingAllowance();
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
