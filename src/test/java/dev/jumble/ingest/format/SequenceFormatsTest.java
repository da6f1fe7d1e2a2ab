package dev.jumble.ingest.format;

import static dev.jumble.Samples.contents;
import static dev.jumble.ingest.Uploads.read;
import static dev.jumble.ingest.Uploads.unreadable;
import static dev.jumble.ingest.Uploads.warnings;
import static dev.jumble.ingest.Uploads.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.jumble.CountingAllowance;
import dev.jumble.Samples;
import dev.jumble.ingest.UploadOptions;
import dev.jumble.ingest.Uploads;
import dev.jumble.ingest.unpack.Packing;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Format;
import dev.jumble.text.Text;
import java.io.ByteArrayInputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** GFF3, GFA, PIR, alignments and 2bit; the names of entries; and masking. */
class SequenceFormatsTest {
    private static final String ENTRY =
            "LOCUS       PX1  4 bp  DNA\nACCESSION   X1 X2\nVERSION     X1.3  GI:7\nORIGIN\n  1 gatc\n//\n";

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void eachIsKnownByItsContent(String lineEnd) {
        assertThat(Stream.of(Uploads.GFF3, Uploads.GFA, Uploads.PIR, Uploads.STOCKHOLM, Uploads.CLUSTAL)
                        .map(file -> read(file.replace("\n", lineEnd))))
                .allMatch(text -> warnings(text).isEmpty())
                .extracting(text -> text.provenance().format(), Samples::contents)
                .containsExactly(
                        tuple(Format.GFF3, contents(read(Uploads.FASTA))),
                        tuple(Format.GFA, List.of("a=GATTACA", "b=CCGT")),
                        tuple(Format.PIR, List.of("a=GAGACT", "b=MK*W")),
                        tuple(Format.STOCKHOLM, List.of("a=GAT.TACA", "b=CC-GTT-A")),
                        tuple(Format.CLUSTAL, List.of("a=GAT-TACA", "b=CC-GTT-A")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "H\tVN:Z:2.0/S\ta\t4\tGATC\tRC:i:1/|a=GATC",
                "S\ta\tGATC/S\tb\t*\tLN:i:9/|a=GATC b=",
                ">P1;a/MKWYLYEIARRHMKWYLYEIARRH/MK/|P1;a=MKWYLYEIARRHMKWYLYEIARRHMK",
                "MUSCLE (3.8) multiple sequence alignment//a GA/a CC//a TC/a GG/|a=GATC a#2=CCGG"
            })
    void theirDialectsAreRead(String file, String records) {
        assertThat(contents(read(file.replace('/', '\n')))).containsExactly(records.split(" "));
    }

    @Test
    void aStockholmFileMayHoldSeveralAlignments() {
        assertThat(contents(read("# STOCKHOLM 1.0\na GA\n//\n# STOCKHOLM 1.0\nb TCC\n//\n")))
                .containsExactly("a=GA", "b=TCC");
    }

    @Test
    void whoeverAsksForProseOrTokensGetsThem() {
        assertThat(Stream.of(Uploads.GFA, Uploads.STOCKHOLM, Uploads.CLUSTAL, Uploads.TABLE))
                .allSatisfy(file -> assertThat(Stream.of("alphabet=UNICODE", "alphabet=TOKENS"))
                        .allMatch(
                                option -> read(file, with(option)).provenance().format() == Format.PLAIN));
    }

    @Test
    void annotationsAloneStayProse() {
        String annotations = Uploads.GFF3.substring(0, Uploads.GFF3.indexOf("##FASTA"));

        assertThat(read(annotations).provenance().format()).isEqualTo(Format.PLAIN);
        assertThat(unreadable(() -> read(annotations, with("format=GFF3")))).contains("no ##FASTA");
    }

    @Test
    void aTruncatedFileIsRefusedOrWarnedOf() {
        assertThat(unreadable(() -> read(Uploads.STOCKHOLM.replace("//\n", ""))))
                .contains("Stockholm", "truncated");
        assertThat(unreadable(() -> read(">P1;a\nwords\nMKW"))).contains("PIR", "truncated");
        assertThat(unreadable(() -> read(Uploads.GFA + "S\tc"))).contains("line 5", "GFA");
        assertThat(unreadable(() -> read(Uploads.CLUSTAL.replace("TT-A", "T?-A"))))
                .contains("line 8", "'?'");
        assertThat(warnings(read(Uploads.CLUSTAL.replace("b  TT-A 6\n", ""))))
                .singleElement()
                .asString()
                .contains("truncated");
    }

    @Test
    void anAlignmentIsChargedWhileItIsHeld() {
        String file = "# STOCKHOLM 1.0\n" + ("a " + "GATC".repeat(1000) + "\n\n").repeat(1000);
        CountingAllowance memory = new CountingAllowance();

        unreadable(() -> read(new ByteArrayInputStream(file.getBytes(StandardCharsets.UTF_8)), Uploads.AUTO, memory));

        assertThat(memory.peak()).isGreaterThan(5_000_000);
    }

    @Property(tries = 30)
    void twoBitReadsAsItsFasta(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder letters = new StringBuilder("G");
        for (int stretches = random.nextInt(12); stretches > 0; stretches--) {
            String kind = List.of("ACGT", "acgt", "N", "n").get(random.nextInt(4));
            letters.append(Samples.word(random, 1 + random.nextInt(random.nextBoolean() ? 9 : 70_000), kind));
        }
        ByteOrder order = random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        byte[] file = Packing.twoBit(order, random.nextInt(2), "a", letters.toString(), "e", "", "b", "GATtaCA");

        for (String option : List.of("", "lowercase=MASK")) {
            assertThat(read(file, option).digest())
                    .isEqualTo(read(">a\n" + letters + "\n>e\n>b\nGATtaCA", with(option))
                            .digest());
        }
        assertThat(unreadable(() -> read(Arrays.copyOf(file, 4 + random.nextInt(file.length - 4)))))
                .contains("2bit", "truncated");
    }

    @Test
    void entriesAreNamedByAccessionOnRequestAndElseWarnOfIt() {
        assertThat(contents(read(ENTRY))).containsExactly("PX1=GATC");
        assertThat(warnings(read(ENTRY))).singleElement().asString().contains("X1.3", "names=accession");
        assertThat(warnings(read(ENTRY, with("names=LOCUS")))).isEmpty();
        assertThat(warnings(read(ENTRY.replace("X1 X2", "unknown").replace("X1.3", "."))))
                .isEmpty();
        assertThat(Stream.of(
                                ENTRY,
                                ENTRY.replace("VERSION", "KEYWORDS"),
                                Uploads.EMBL,
                                "ID   OLD  standard; DNA; 2 BP.\nAC   Y1; Y2;\nSV   Y1.2\nSQ\n  ga\n//\n",
                                "ID   OXY_X   Reviewed;   2 AA.\nAC   P1; P2;\nAC   P3;\nSQ\n  CY\n//\n")
                        .map(file ->
                                read(file, with("names=ACCESSION")).records().name(0)))
                .containsExactly("X1.3", "X1", "X1.1", "Y1.2", "P1");
    }

    @Test
    void anEntryThatDeclaresAminoAcidsIsAProtein() {
        Text text = read("ID   OXY_X   Reviewed;   8 AA.\nSQ   SEQUENCE   8 AA;\n     CYTNCGHR\n//\n");

        assertThat(text.alphabet()).isEqualTo(Alphabet.PROTEIN);
        assertThat(warnings(text)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "LOCUS       X1  20 bp  DNA\nCONTIG      join(A1.1:1..20)\n//\n",
                "ID   X1; SV 1; linear; DNA; CON; 20 BP.\nCO   join(A1.1:1..20)\n//\n",
                "LOCUS       X1  20 rc  DNA\nWGS         A1-A20\n//\n",
                "H\tVN:Z:1.0\nS\ta\t*\n"
            })
    void aFileWithoutLettersIsToldThatItHoldsNoSequence(String file) {
        assertThat(unreadable(() -> read(file))).contains("holds no sequence").doesNotContain("curl");
    }

    @ParameterizedTest
    @CsvSource({"GATTacaGA,GATTNNNGA,DNA", "GAuuaCA,GANNNCA,RNA", "GATmkwle,GATXXXXX,PROTEIN"})
    void maskedLettersStillTellTheAlphabet(String letters, String masked, Alphabet alphabet) {
        Text text = read(">a\n" + letters, with("lowercase=MASK"));

        assertThat(contents(text)).containsExactly("a=" + masked);
        assertThat(text.alphabet()).isEqualTo(alphabet);
    }

    @Test
    void aMaskThatCannotBeWhatWasMeantSaysSo() {
        UploadOptions mask = with("lowercase=MASK");
        String lateProtein = ">a\n" + "GATc".repeat(100_000) + "\n>p\nMKLE\n";

        assertThat(warnings(read(Uploads.GENBANK, mask)))
                .singleElement()
                .asString()
                .contains("masked them all");
        assertThat(warnings(read("some words", mask)))
                .singleElement()
                .asString()
                .contains("changed nothing");
        assertThat(unreadable(() -> read(lateProtein, mask))).contains("alphabet=protein");
        assertThat(contents(read(lateProtein, with("lowercase=MASK&alphabet=PROTEIN")))
                        .get(0))
                .startsWith("a=GATX");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "H",
                "H\t",
                "# a graph\nH",
                "P\tp\ta+,b-\t*",
                "W\tNA1\t1\tchr1\t0\t11\t>a<b",
                "L\ta\t+\tb\t-\t0M",
                "C\ta\t+\tb\t-\t1\t4M",
                "E\t*\ta+\tb-\t0\t1\t0\t1\t*",
                "U\tu\ta b"
            })
    void aGraphMayBeginWithAnyOfItsLines(String line) {
        for (int times : new int[] {1, 50}) {
            assertThat(contents(read((line + "\n").repeat(times) + "S\ta\tGATTACA\nS\tb\tCCGT\n")))
                    .containsExactly("a=GATTACA", "b=CCGT");
        }
    }

    @Test
    void aChainBreakInPirIsAStop() {
        Text text = read(">P1;a\nstructureX:1abc:1:A:9:B:a/b:::\nMKW/VT-F/\nLL*\n");
        assertThat(contents(text)).containsExactly("a=MKW*VT-F*LL");
        assertThat(warnings(text)).hasSize(2).allMatch(warning -> warning.contains("chain break"));
    }
}
