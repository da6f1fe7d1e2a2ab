package dev.jumble.ingest.charset;

import static dev.jumble.Samples.contents;
import static dev.jumble.ingest.Uploads.compressed;
import static dev.jumble.ingest.Uploads.joined;
import static dev.jumble.ingest.Uploads.read;
import static dev.jumble.ingest.Uploads.unreadable;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jumble.CountingAllowance;
import dev.jumble.ingest.TextReader;
import dev.jumble.ingest.Uploads;
import dev.jumble.limits.Allowance;
import dev.jumble.text.Text;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compression and charsets. */
class EncodingsTest {
    private static final byte[] FASTA = Uploads.FASTA.getBytes(UTF_8);

    @ParameterizedTest
    @ValueSource(strings = {"gz", "bzip2", "xz", "zstd"})
    void everyMemberOfAnArchiveIsRead(String kind) {
        byte[] members = joined(
                compressed(kind, Arrays.copyOf(FASTA, 20)),
                compressed(kind, new byte[0]),
                compressed(kind, Arrays.copyOfRange(FASTA, 20, FASTA.length)));

        assertThat(read(members).digest()).isEqualTo(read(FASTA).digest());
        assertThat(read(compressed("gz", members)).digest())
                .isEqualTo(read(FASTA).digest());
    }

    @ParameterizedTest
    @CsvSource({"gz,gzip", "bzip2,bzip2", "xz,xz", "zstd,zstd"})
    void anArchiveThatIsCutAnywhereIsRefused(String kind, String name) {
        byte[] whole = compressed(kind, FASTA);

        for (int length = 10; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThat(unreadable(() -> read(cut))).contains(name, "truncated");
        }
    }

    @Test
    void bgzipThatIsCutBetweenMembersIsRefused() {
        byte[] extra = HexFormat.of().parseHex("1f8b08040000000000ff0600424302000000");
        UnaryOperator<byte[]> block = content -> {
            byte[] gzip = compressed("gz", content);
            return joined(extra, Arrays.copyOfRange(gzip, 10, gzip.length));
        };

        assertThat(read(joined(block.apply(FASTA), block.apply(new byte[0]))).digest())
                .isEqualTo(read(FASTA).digest());
        assertThat(unreadable(() -> read(block.apply(FASTA)))).contains("bgzip", "truncated");
        assertThat(unreadable(() -> read(joined(block.apply(FASTA), new byte[512]))))
                .contains("bgzip", "truncated");
        assertThat(contents(read(joined(
                        block.apply(">a\nAC\n".getBytes(UTF_8)),
                        block.apply(new byte[0]),
                        compressed("gz", ">b\nGT\n".getBytes(UTF_8))))))
                .containsExactly("a=AC", "b=GT");
    }

    @Test
    void zerosMayFollowGzipButNothingElse() {
        byte[] gzip = compressed("gz", FASTA);

        assertThat(read(joined(gzip, new byte[100_000])).digest())
                .isEqualTo(read(FASTA).digest());
        assertThat(unreadable(() -> read(joined(gzip, new byte[9], FASTA)))).contains("gzip", "damaged");
    }

    @Test
    void aGzipHeaderCannotTakeMemoryWithoutBound() {
        byte[] named = joined(
                HexFormat.of().parseHex("1f8b0808000000000003"),
                "n".repeat(1 << 20).getBytes(UTF_8));

        assertThat(unreadable(() -> read(named))).contains("header", "limit");
    }

    @Test
    void eachZstdFramesWindowIsChargedAndBounded() {
        IntFunction<byte[]> frame = windowLog -> joined(
                HexFormat.of().parseHex("28b52ffd00"),
                new byte[] {(byte) ((windowLog - 10) << 3), 5 << 3 | 1, 0, 0},
                ">a\nA\n".getBytes(UTF_8));
        byte[] skipped = HexFormat.of().parseHex("502a4d18020000001234");
        CountingAllowance memory = new CountingAllowance();

        Text text =
                read(new ByteArrayInputStream(joined(skipped, frame.apply(10), frame.apply(25))), Uploads.AUTO, memory);

        assertThat(contents(text)).containsExactly("a=A", "a#2=A");
        assertThat(memory.peak()).isBetween(32L << 20, 36L << 20);
        assertThat(memory.charged()).isLessThan(1 << 16);
        assertThat(unreadable(() -> read(joined(frame.apply(10), frame.apply(28)))))
                .contains("--long=27");
    }

    @Test
    void aThirdLayerOfCompressionIsRefused() {
        assertThat(unreadable(() -> read(compressed("gz", compressed("zstd", compressed("gz", FASTA))))))
                .contains("twice");
    }

    @Test
    void theSizeLimitCountsAfterDecompression() {
        byte[] bomb = compressed("gz", "A".repeat(100_000).getBytes(UTF_8));

        assertThatThrownBy(() -> new TextReader(99_999)
                        .read(new ByteArrayInputStream(bomb), Uploads.AUTO, "a", Allowance.UNLIMITED))
                .hasMessageContaining("jumble.upload.max-size");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-32LE,true", "UTF-16LE,false", "UTF-16BE,false"})
    void unicodeIsKnownByItsMarkOrItsZeroBytes(Charset charset, boolean marked) {
        for (String file : List.of(Uploads.PROSE, Uploads.FASTA)) {
            Text text = read(((marked ? "\ufeff" : "") + file).getBytes(charset));

            assertThat(text.digest()).isEqualTo(read(file).digest());
            assertThat(text.provenance().warnings()).isEmpty();
        }
    }

    @Test
    void oneLateByteThatIsNotUtf8MakesTheWholeFileWindows1252() {
        String prose = "Ã© " + "word ".repeat(50_000) + "café €";

        Text text = read(prose.getBytes(Charset.forName("windows-1252")));

        assertThat(contents(text)).containsExactly("upload=" + prose);
        assertThat(text.provenance().warnings()).singleElement().asString().contains("Windows-1252", "charset");
    }

    @Test
    void aNamedCharsetIsUsedAndHeldTo() {
        Charset koi = Charset.forName("KOI8-R");
        Function<Charset, Text> as = charset -> read(
                new ByteArrayInputStream("a\nслово".getBytes(koi)),
                Uploads.with("charset=" + charset),
                Allowance.UNLIMITED);

        assertThat(contents(as.apply(koi))).containsExactly("upload=a\nслово");
        assertThat(unreadable(() -> assertThat(as.apply(UTF_8)).isNull())).contains("line 2", "UTF-8");
    }

    @ParameterizedTest
    @CsvSource({
        "504b030414000000,zip",
        "42414d0100000000,BAM",
        "28b52ffd00000000,zstd",
        "89504e470d0a1a0a,image",
        "0001020300000000,binary"
    })
    void aBinaryFileIsCalledWhatItLooksLike(String hex, String name) {
        byte[] file = HexFormat.of().parseHex(hex);

        assertThat(unreadable(() -> read(file))).contains(name);
        assertThat(unreadable(() -> read(compressed("gz", file)))).contains(name);
    }
}
