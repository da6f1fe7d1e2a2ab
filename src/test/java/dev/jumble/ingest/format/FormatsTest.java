package dev.jumble.ingest.format;

import static dev.jumble.Samples.contents;
import static dev.jumble.ingest.Uploads.as;
import static dev.jumble.ingest.Uploads.read;
import static dev.jumble.ingest.Uploads.unreadable;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.jumble.Samples;
import dev.jumble.ingest.Uploads;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Format;
import dev.jumble.text.Text;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest {
    @Test
    void eachSequenceFormatIsKnownByItsContent() {
        assertThat(Stream.of(Uploads.FASTA, Uploads.FASTQ, Uploads.GENBANK, Uploads.EMBL)
                        .map(file -> read(file, Uploads.with("names=LOCUS"))))
                .extracting(
                        text -> text.provenance().format(),
                        Samples::contents,
                        text -> text.records().description(0),
                        text -> text.provenance().warnings())
                .containsExactly(
                        tuple(Format.FASTA, List.of("one=ACGTACGTNN", "two=", "three=TTGA"), "first record", List.of()),
                        tuple(Format.FASTQ, List.of("r1=ACGTAC", "r2=GG"), "lane 1", List.of()),
                        tuple(
                                Format.GENBANK,
                                List.of("pX1=ATGAAAGTTTAA", "pX2=CCG"),
                                "A plasmid, complete.",
                                List.of()),
                        tuple(Format.EMBL, List.of("X1=ATGAAAGTTTAA"), "A messenger", List.of()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ">a\r\nAC\r\nGT\r\n",
                ">a\rAC\rGT",
                "\n\n>a\n\nAC\n\nGT\n\n",
                ";note\n>a\n;note\nACGT\n# end\n",
                ">a\n  1 ac gt  4\n",
                "> a\tmore\nAC\u00a0GT",
                "\ufeff>a\nACGT"
            })
    void savingsOfOneFastaFileHaveOneDigest(String saved) {
        assertThat(read(saved).digest())
                .isEqualTo(read(">a\nACGT\n").digest())
                .isNotEqualTo(read(">b\nACGT\n").digest());
    }

    @ParameterizedTest
    @ValueSource(strings = {Uploads.FASTA, Uploads.GENBANK, Uploads.EMBL})
    void noBreakSpacesFromAWebPageChangeNothing(String file) {
        Text pasted = read(file.replace(' ', '\u00a0'));

        assertThat(pasted.provenance()).isEqualTo(read(file).provenance());
        assertThat(contents(pasted)).isEqualTo(contents(read(file)));
    }

    @Test
    void linesAboveTheFirstRecordAreSkippedOnlyIfAllTheRestIsFasta() {
        Text titled = read("My sequences\n>a\nACGT\n");

        assertThat(contents(titled)).containsExactly("a=ACGT");
        assertThat(titled.provenance().warnings()).singleElement().asString().contains("My sequences");
        assertThat(read("Dear Ann,\n> you wrote\nYes, I did!\n").provenance().format())
                .isEqualTo(Format.PLAIN);
    }

    @Test
    void repeatedNamesAreNumberedAndTheWarningsCapped() {
        assertThat(contents(read(">a\nA\n>a#2\nC\n>a\nG\n>\nT\n")))
                .containsExactly("a=A", "a#2=C", "a#3=G", "unnamed=T");
        assertThat(read(">a\nA\n".repeat(500)).provenance().warnings())
                .hasSize(4)
                .endsWith("496 more names are repeated.");
    }

    @ParameterizedTest
    @CsvSource({"ACGTRYN-,DNA", "acgun,RNA", "ACGTU,DNA", "MKVLE*,PROTEIN", "MKVSWDA,PROTEIN"})
    void aSequenceFormatsAlphabetFollowsFromAllItsLetters(String letters, Alphabet alphabet) {
        assertThat(read(">a\n" + letters).alphabet()).isEqualTo(alphabet);
    }

    @Test
    void aHeaderlessFileNeedsFiftyBasesAndNothingElseToBeNucleotide() {
        assertThat(read("ACGTA\n".repeat(10)).alphabet()).isEqualTo(Alphabet.DNA);
        assertThat(read("ACGTACG".repeat(7)).alphabet()).isEqualTo(Alphabet.UNICODE);
        assertThat(read("ACGT".repeat(100_000) + "!").alphabet()).isEqualTo(Alphabet.UNICODE);
    }

    @Test
    void aDoubtfulGuessNamesTheAlphabetOption() {
        assertThat(Stream.of(
                        ">a\n" + "ACGT".repeat(99) + "E",
                        "1 " + "ACGT".repeat(20),
                        "MKVLAAGIWQERTYPSDFHCN\n".repeat(5)))
                .allSatisfy(file -> assertThat(read(file).provenance().warnings())
                        .singleElement()
                        .asString()
                        .contains("alphabet="));
    }

    @Test
    void proseIsComposedAndKeepsItsInnerLineEnds() {
        assertThat(contents(read("Cafe\u0301\r\n\r\nB\r\n\r\n"))).containsExactly("upload=Café\n\nB");
        assertThat(contents(read("ÉA", Uploads.with("ignoreCase=true")))).containsExactly("upload=éa");
    }

    @Test
    void linesAndTokensAreReadOnlyWhenAskedFor() {
        assertThat(contents(read("ab\n\nba\n\n", as(Format.LINES, null)))).containsExactly("1=ab", "2=", "3=ba");
        assertThat(contents(read(">g\ndnaA  recF\n17\n", as(null, Alphabet.TOKENS))))
                .containsExactly("g=dnaA recF 17");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''|empty",
                ">a ACGTACGT|--data-binary",
                ">a/|--data-binary",
                ">a GATC/>b GATC/|below its title",
                ">a/AC/G?T/|line 3",
                ">a/ACGT>b/AC/|put a line end",
                "@r/ACGT/+/III/|fewer qualities",
                "@r/ACGT/+/IIII/@s/AC|line 5",
                "LOCUS       x 4 bp/ORIGIN/  1 acgt/|truncated",
                "%PDF-1.7/|PDF",
                "@HD\tVN:1.6/|SAM"
            })
    void aRefusalNamesTheCause(String file, String cause) {
        assertThat(unreadable(() -> read(file.replace('/', '\n')))).contains(cause);
    }

    @Test
    void aLetterOutsideTheNamedAlphabetIsRefusedWithItsLine() {
        assertThat(unreadable(() -> read(">a\nACGT\nACET\n", as(null, Alphabet.DNA))))
                .contains("line 3", "alphabet=protein");
    }

    @Test
    void overlongTitlesAndTokensAreTooLarge() {
        assertThatThrownBy(() -> read(">a " + "x".repeat(70_000) + "\nACGT")).hasMessageContaining("65536");
        assertThatThrownBy(() -> read("x".repeat(5000), as(null, Alphabet.TOKENS)))
                .hasMessageContaining("4096");
    }

    @Test
    void aShortReadCostsAFewDozenBytesBeyondItsLetters() {
        String reads = IntStream.range(0, 50_000)
                .mapToObj(i -> "@r" + i + "\nACGTACGTAC\n+\nIIIIIIIIII\n")
                .collect(Collectors.joining());

        assertThat(read(reads).memoryBytes()).isLessThan(50_000 * (4 * 10 + 40));
    }
}
