package dev.jumble.ingest.symbols;

import static dev.jumble.ingest.Uploads.read;
import static dev.jumble.ingest.Uploads.unreadable;
import static dev.jumble.ingest.Uploads.warnings;
import static dev.jumble.ingest.Uploads.with;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Samples;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Text;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is mostly sequence is never misread in silence, and nothing else is warned of. A slash stands for a line end. */
class DoubtfulFilesTest {
    private static String lines(String file) {
        return file.replace('/', '\n');
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "gattacaggccgcggccgca/|alphabet=dna",
                "GATTACA|alphabet=dna",
                "SIINFEKL|alphabet=protein",
                "PEPTIDE/|alphabet=protein",
                "YGGFL*/RGD/|alphabet=protein",
                "HHHHHH|alphabet=protein",
                "drvyihpf|alphabet=protein",
                "' 2 4/Drosophila ACGT/Anopheles  ACGA/'|PHYLIP",
                "'2 3 I/Homo_sapiens/MKV/Mus_musculus/MRV/'|PHYLIP",
                "'#nexus/begin data;/dimensions ntax=1 nchar=4;/matrix/ant ACGT/;/end;/'|NEXUS",
                "'#mega/!Title two short rows;/#ant ACGT/#bee ACGA/'|MEGA",
                "'##gff-version 3/##FASTA/>a/GATTACAGGCCG/>p/MKWVTFISLLFLFSSAYS/'|Some records are proteins",
                ">p/MKWVTFISLLFLFSSAYS/>a/gattacaggccgRcggccgca/|Some records are proteins",
                "MKWVTFISLL|alphabet=protein",
                "seq1/GATTACAGGCCGCGGCCGCA/seq2/CCGTTGCGCGGGCCAATGCT/|alphabet=dna",
                "MKWVTFISLLFLFSSAYSRGVFRR|alphabet=protein",
                "SIINFEKL/GILGFVFTL/NLVPMVATV/|alphabet=protein",
                "my gene/ATG GCC TAA GGC TTA CGA/|alphabet=dna",
                "p1 GTGYCAGCMGCCGCGGTAA/p2 GGACTACNVGGGTWTCTAAT/|alphabet=dna",
                "{\"id\": \"a\", \"seq\": \"GATTACAGGCCGCGGCCGCA\"}|alphabet=dna",
                "@r/GATTACAGGCCG/IIII#IIIIII!/|alphabet=dna",
                "GATTACAGGCCGCGGCCG/CCGTTGCGCGGGCCAATGCTAT/CAGGCCGCGGCCGCATTAG/|format=lines",
                "GATTACAGGCCGCGGCCGCA/CCGTTGCGCGGGCCAATGCT/CAGGCCGCGGCCGCATTAGA/|format=lines",
                "'# by hand/>c/GATTACA/GAT_TACA/'|line 4",
                "@r/GATT ACA/+/IIII III/|Line 2",
                ">p1/MKWYLYEIARRH/protein2/MKWVTFISLL/|Line 3",
                ">p1/MKWYLYEIARRH/Insulin/FVNQHLCGSH/|Line 3",
                ">p1/MKWYLYEIARRH/MYC/MPLNVSFTNRNY/|Line 3",
                ">p1/MKWYLYEIARRHMKWYLYEIARRHMKWYLYEIARRHMKWYLYEIARRH/serum albumin precursor/MKWVTFISLL/|Line 3",
                ">chr1/GATTACA/chr2/GATTACA/|Line 3",
                ">silk/GAGAGSGAGAGSGAGAGSGAGAGYGAGVGAGYGAGAGSGAAS/|alphabet=protein",
                ">masked/XXXXXXXXXXXXXXXXGATTACA/|alphabet=dna",
                "> you wrote/tomorrow/|format=plain"
            })
    void aDoubtfulReadingNamesTheWayOut(String file, String advice) {
        assertThat(warnings(read(lines(file)))).singleElement().asString().contains(advice);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "' 2 12/a         GATTACAGGCCG/b         CCGTTGCGCGGG/'|PHYLIP",
                "'#NEXUS/matrix/a GATTACAGGCCGCGGCCGCA/;'|NEXUS",
                "'##maf version=1/s a 0 20 + 20 GATTACAGGCCGCGGCCGCA/'|MAF",
                "PileUp//  MSF: 20  Type: N  Check: 1 ..//a GATTACAGGC CGCGGCCGCA/|MSF",
                "2 20/HomosapienGATTACAGGCCGCGGCCGCA/MusmusculuCCGTTGCGCGGGCCAATGCT/|PHYLIP",
                ">p/MetLysTrpValThrPhe/|three-letter",
                ">r/T0123012301230123012/|colour space"
            })
    void aFormatThatIsNotReadIsRefusedByName(String file, String name) {
        assertThat(unreadable(() -> read(lines(file)))).contains(name, "format=plain");
        assertThat(warnings(read(lines(file), with("format=PLAIN&alphabet=UNICODE"))))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a cat sat at the gate/",
                "cat/act/tag/gat/tact/",
                "a cat",
                "CAT/ACT/TAG/",
                "MISSISSIPPI",
                "SELECT DISTINCT PARTICIPANTS FROM CLASSES;",
                "id,sequence/1,FIRST/2,THIRD/3,FIFTH/",
                "Name, place/Anna, Bonn/",
                "NAME,TOWN/ALEXANDER,MANCHESTER/STEPHANIE,CAMBRIDGE/",
                "ABBREVIATE/DIFFERENTIAL/PRESIDENTIAL/STRENGTHEN/WHISPERING/",
                "> On Monday you wrote/thanks for the silent night/see you soon/",
                "> Shall we?/Yes, let us go at noon./",
                "# Notes/> a quotation/and then some words/",
                "CLUSTAL is a program for alignment./It was written long ago./",
                "2 12/3 4/5 6/",
                "3 4/buckle my shoe/",
                "sentence",
                "HELLO",
                "static final int MAX_LENGTH = DEFAULT_LENGTH;/return list.stream().findFirst();/",
                "The primer GATTACAGGCCG binds upstream of the gene, as the second figure of this report shows.",
                "abaababaabaababaababaabaababaabaab",
                "0cc175b9c0f1b6a831c399e269772661  a.txt/"
            })
    void proseCodeAndWordListsAreProseWithoutAWarning(String file) {
        Text text = read(lines(file));

        assertThat(text.alphabet()).isEqualTo(Alphabet.UNICODE);
        assertThat(warnings(text)).isEmpty();
    }

    @Property(tries = 300)
    void aCleanFastaFileOfAnyWidthHasNoWarning(@ForAll long seed) {
        Random random = new Random(seed);
        String letters = random.nextBoolean() ? "ACGTacgtN" : "ACDEFGHIKLMNPQRSTVWY";
        int width = 10 + random.nextInt(100);
        StringBuilder file = new StringBuilder();
        for (int record = 0; record < 5; record++) {
            String sequence = Samples.word(random, 20 + random.nextInt(300), letters);
            file.append(">r").append(record).append('\n').append(sequence.replaceAll(".{1," + width + "}", "$0\n"));
        }

        assertThat(warnings(read(file.toString()))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"60,130", "70,100", "50,70", "25,110", "1000,200"})
    void aBareSequenceThatIsWrappedHasNoWarning(int width, int length) {
        String sequence = Samples.word(new Random(1), length, "ACGT");

        assertThat(warnings(read(sequence.replaceAll(".{1," + width + "}", "$0\n"))))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {60, 70, 80})
    void bareLinesOfOneUsualWidthMayBeOligos(int width) {
        Text text = read((Samples.word(new Random(1), width, "ACGT") + "\n").repeat(2));
        assertThat(text.records().count()).isEqualTo(1);
        assertThat(warnings(text)).singleElement().asString().contains("format=lines");
    }

    @Test
    void aPeptideThatLooksLikeDnaByChanceIsNoMixture() {
        String others =
                IntStream.range(0, 200).mapToObj(i -> ">p" + i + "\nSIINFEKL\n").collect(Collectors.joining());
        assertThat(warnings(read(others + ">q\nGATGANTAG\n"))).isEmpty();
    }
}
