package dev.jumble.ingest.unpack;

import static dev.jumble.Samples.contents;
import static dev.jumble.ingest.Uploads.FASTA;
import static dev.jumble.ingest.Uploads.compressed;
import static dev.jumble.ingest.Uploads.joined;
import static dev.jumble.ingest.Uploads.read;
import static dev.jumble.ingest.Uploads.unreadable;
import static dev.jumble.ingest.Uploads.warnings;
import static dev.jumble.ingest.unpack.Packing.tar;
import static dev.jumble.ingest.unpack.Packing.zip;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jumble.CountingAllowance;
import dev.jumble.ingest.TextReader;
import dev.jumble.ingest.Uploads;
import dev.jumble.limits.Allowance;
import dev.jumble.text.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchivesTest {
    private static final String ANNOTATION = "one\tx\tCDS\t1\t9\t.\t+\t0\tID=g\n";

    /** A download of a genome, repacked on a Mac. */
    private static final Object[] BUNDLE = {
        "README.md",
                "# Read me\n> a quotation\nand some more words\n".concat("café").getBytes(ISO_8859_1),
        "data/", "",
        "data/summary.tsv", "Organism\tAssembly\nEscherichia coli\tGCF_1\n",
        "data/G1/genomic.gff", "##gff-version 3\n" + ANNOTATION,
        "data/G1/._genomic.fna", ">junk\nAAAA\n",
        "data/G1/genomic.fna", FASTA,
        "data/G1/empty.fna", "",
        "data/plot.png", new byte[] {(byte) 0x89, 'P', 'N', 'G', 0},
        "__MACOSX/data/G1/genomic.fna", ">junk\nAAAA\n",
        "md5sum.txt", "0cc175b9c0f1b6a831c399e269772661  data/G1/genomic.fna\n"
    };

    @Test
    void theOneSequenceFileIsFoundAmongTheRest() {
        Stream<byte[]> tars = Stream.of("gz", "bzip2", "xz", "zstd").map(codec -> compressed(codec, tar(BUNDLE)));

        assertThat(Stream.concat(Stream.of(zip(BUNDLE), Packing.storedZip(BUNDLE), tar(BUNDLE)), tars))
                .allSatisfy(archive -> {
                    assertThat(read(archive).digest()).isEqualTo(read(FASTA).digest());
                    assertThat(warnings(read(archive))).isEmpty();
                });
    }

    @Test
    void aLoneFileOfProseIsReadAndSeveralAreListed() {
        assertThat(contents(read(zip("book.txt", "Call me.", ".DS_Store", "x"))))
                .containsExactly("upload=Call me.");
        assertThat(unreadable(() -> read(zip("a.txt", "one", "b.txt", "two")))).contains("a.txt", "b.txt", "member");
    }

    @Test
    void severalSequenceFilesAreListed() {
        byte[] archive =
                zip("a.fna", ">a\nAC?\n", "notes", "words", "b.gff", Uploads.GFF3, "c.phy", "1 12\nc  GATTACAGGCCT\n");

        assertThat(unreadable(() -> read(archive)))
                .contains("'a.fna', 'b.gff', 'c.phy'", "member")
                .doesNotContain("notes");
    }

    @Test
    void pickedMembersAreOneTextEachInItsOwnCodecCharsetAndFormat() {
        byte[] archive = tar(
                "./z/1.seq", ">a\nAC",
                "z/2.seq.gz", compressed("gz", ">b\nGT\n".getBytes(UTF_16)),
                "z/other", ">x\nTT\n",
                "3.seq", "@a\nGG\n+\nII\n");

        Text text = read(archive, "member=*.seq*");

        assertThat(contents(text)).containsExactly("a=AC", "b=GT", "a#2=GG");
        assertThat(warnings(text)).singleElement().asString().contains("3.seq", "repeated");
        assertThat(contents(read(archive, "member=z/1.seq"))).containsExactly("a=AC");
        assertThat(contents(read(archive, "member=other"))).containsExactly("x=TT");
        assertThat(unreadable(() -> read(archive, "member=*.fa"))).contains("z/1.seq", "3.seq");
    }

    @Test
    void membersOfDifferentKindsAreNotMixedInSilence() {
        byte[] archive = zip("a.fna", ">a\nGATC\n", "p.faa", ">p\nMKWF\n", "README", "Read me");

        assertThat(warnings(read(archive, "member=*.f?a")))
                .singleElement()
                .asString()
                .contains("proteins", "nucleotides");
        assertThat(unreadable(() -> read(archive, "member=*"))).contains("README", "prose");
    }

    @Test
    void aFaultNamesItsMemberAndLine() {
        assertThat(unreadable(() -> read(zip("README", "Read me", "x/a.fa", ">a\nAC\nG?\n"))))
                .contains("x/a.fa", "line 3");
    }

    @Test
    void whatMayHoldSequencesIsNotPassedOverInSilence() {
        byte[] inner = zip("b.fa", FASTA);

        assertThat(warnings(read(tar("a.fa", FASTA, "more.zip", inner, "c.fa", ">c\nA\0C\n"))))
                .singleElement()
                .asString()
                .contains("more.zip", "c.fa");
        assertThat(unreadable(() -> read(tar("more.zip", inner)))).contains("inside an archive");
        assertThat(unreadable(() -> read(zip("[Content_Types].xml", "<a/>")))).contains("Excel", "CSV");
    }

    @Test
    void anArchiveThatIsCutAnywhereIsRefused() {
        byte[] zip = zip("a.fa", FASTA, "b.txt", "words");
        byte[] tar = tar("a.fa", FASTA, "b.txt", "words");

        for (int length = 4; length < zip.length; length++) {
            byte[] cut = Arrays.copyOf(zip, length);
            assertThat(unreadable(() -> read(cut))).contains("zip", "truncated");
        }
        for (int length = 512; length < 5 * 512; length += 32) {
            byte[] cut = Arrays.copyOf(tar, length);
            assertThat(unreadable(() -> read(cut))).contains("tar", "truncated");
        }
        assertThat(unreadable(() -> read(joined(tar, tar)))).contains("joined");
    }

    @Test
    void aChangedLetterFailsTheZipsChecksum() {
        String stored = new String(Packing.storedZip("a.fa", ">a\nGATTACA\n"), ISO_8859_1);

        assertThat(unreadable(() -> read(stored.replace("GATT", "GACT").getBytes(ISO_8859_1))))
                .contains("zip", "damaged");
    }

    @Test
    void theLimitCountsAllThatIsUnpacked() {
        byte[] half = (">a\n" + "A".repeat(60_000)).getBytes(UTF_8);

        assertThat(List.of(
                        zip("a.fa", FASTA, "._passed-over", half, "passed-over", half),
                        zip("a.fa", half, "b.fa.gz", compressed("gz", half))))
                .allSatisfy(archive -> assertThatThrownBy(() -> new TextReader(100_000)
                                .read(
                                        new ByteArrayInputStream(archive),
                                        Uploads.with("member=*.fa*"),
                                        "a",
                                        Allowance.UNLIMITED))
                        .hasMessageContaining("jumble.upload.max-size"));
    }

    @Test
    void entriesAndTheirHeadersAreLimited() {
        Object[] many = IntStream.rangeClosed(0, ArchiveMembers.MOST_ENTRIES)
                .boxed()
                .flatMap(i -> Stream.of(i + "/", ""))
                .toArray();
        byte[] longName = tar("name", "n".repeat(300_000), "a.fa", FASTA);
        // The type of an entry that holds the next one's name.
        longName[156] = 'L';

        assertThatThrownBy(() -> read(Packing.storedZip(many))).hasMessageContaining("10000 entries");
        assertThat(unreadable(() -> read(longName))).contains("header", "limit");
    }

    @Test
    void aStreamedEntryIsNotHeld() {
        byte[] archive = Packing.streamedZip(0, true, false, "._passed-over", new byte[8 << 20], "a.fa", FASTA);
        Text text = read(new ByteArrayInputStream(archive), Uploads.AUTO, new CountingAllowance(6 << 20));
        assertThat(text.digest()).isEqualTo(read(FASTA).digest());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 8, 9, 12, 14, 93, 95})
    void aStreamedZipIsReadWithAnyMethodAndDescriptor(int method) {
        for (int form = 0; form < 4; form++) {
            byte[] zip = Packing.streamedZip(method, form % 2 == 0, form >= 2, "d/", "", "a.fa", FASTA, "b", "words");
            assertThat(read(zip).digest()).isEqualTo(read(FASTA).digest());
            for (int length = 4; length < zip.length; length += 7) {
                byte[] cut = Arrays.copyOf(zip, length);
                assertThat(unreadable(() -> read(cut))).contains("truncated");
            }
        }
    }

    @Property(tries = 100)
    void nothingInAStoredEntryPassesForItsEnd(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        ByteBuffer content = ByteBuffer.allocate(random.nextInt(140_000) + 64).order(ByteOrder.LITTLE_ENDIAN);
        while (content.remaining() >= 64) {
            // A descriptor that is right but for its checksum.
            int size = content.position();
            content.putInt(ZipData.DESCRIPTOR)
                    .putInt(random.nextInt() | 1)
                    .putInt(size)
                    .putInt(size)
                    .putInt(ZipData.ENTRY);
            content.position(content.position() + random.nextInt(40));
        }
        byte[] zip = Packing.streamedZip(0, random.nextBoolean(), random.nextBoolean(), "a", content.array(), "b", "");
        try (Archive archive = new ZipArchive(new ByteArrayInputStream(zip), Allowance.UNLIMITED)) {
            assertThat(archive.next().path()).isEqualTo("a");
            assertThat(Arrays.mismatch(archive.content().readAllBytes(), content.array()))
                    .isEqualTo(-1);
            assertThat(archive.next().path()).isEqualTo("b");
            assertThat(archive.content()).isEmpty();
            assertThat(archive.next()).isNull();
        }
    }

    @Test
    void zip64SizesAndUnicodeNamesAreReadFromTheirFields() throws IOException {
        SeekableInMemoryByteChannel file = new SeekableInMemoryByteChannel();
        try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(file)) {
            zip.setUseZip64(Zip64Mode.Always);
            zip.setEncoding("Cp437");
            zip.setCreateUnicodeExtraFields(ZipArchiveOutputStream.UnicodeExtraFieldPolicy.ALWAYS);
            zip.setComment("a comment");
            zip.putArchiveEntry(new ZipArchiveEntry("é.fa"));
            zip.write(FASTA.getBytes(UTF_8));
            zip.closeArchiveEntry();
            zip.finish();
            byte[] archive = Arrays.copyOf(file.array(), (int) file.size());
            assertThat(read(archive, "member=é.fa").digest())
                    .isEqualTo(read(FASTA).digest());
        }
    }

    @Test
    void aTarOfVersion7IsRead() {
        byte[] tar = tar("a.fa", FASTA);
        Arrays.fill(tar, 156, 512, (byte) 0);
        Arrays.fill(tar, 148, 156, (byte) ' ');
        int sum = IntStream.range(0, 512).map(at -> tar[at] & 0xFF).sum();
        System.arraycopy("%6o\0".formatted(sum).getBytes(UTF_8), 0, tar, 148, 7);
        assertThat(read(tar).digest()).isEqualTo(read(FASTA).digest());
        assertThat(read(compressed("gz", tar)).digest()).isEqualTo(read(FASTA).digest());
        assertThat(unreadable(() -> read(zip("inner", tar)))).contains("inside an archive");
    }

    @Test
    void annotationsThatArePassedOverAreNotHeld() {
        byte[] archive = zip("genomic.gff", ANNOTATION.repeat(800_000), "genomic.fna", FASTA);

        Text text = read(new ByteArrayInputStream(archive), Uploads.AUTO, new CountingAllowance(10 << 20));

        assertThat(text.digest()).isEqualTo(read(FASTA).digest());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "*.fna|x/a.fna|true",
                "*.fna|a.fna.gz|false",
                "x/*/a.?a|x/y/a.fa|true",
                "chr[1-3X].fa|chrX.fa|true",
                "chr[!1-3].fa|chr2.fa|false",
                "*.{fa,fna}|a.fna|true",
                "*.{fa,fna}|a.faa|false",
                "a[1].fa|a[1].fa|true",
                "a{[|a{[|true",
                "*a*a*a*a*a*a*a*a*a*a*a*a*b|aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa|false"
            })
    void aGlobMatchesAsInAShell(String glob, String path, boolean matches) {
        assertThat(Glob.matches(glob, path)).isEqualTo(matches);
    }
}
