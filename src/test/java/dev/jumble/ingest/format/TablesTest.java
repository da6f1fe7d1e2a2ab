package dev.jumble.ingest.format;

import static dev.jumble.Samples.contents;
import static dev.jumble.ingest.Uploads.read;
import static dev.jumble.ingest.Uploads.unreadable;
import static dev.jumble.ingest.Uploads.warnings;
import static dev.jumble.ingest.Uploads.with;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jumble.CountingAllowance;
import dev.jumble.ingest.Uploads;
import dev.jumble.text.Text;
import java.io.ByteArrayInputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {
    private static final List<String> RECORDS = List.of("a=GATTACAGGC", "b=CCGTTGCGCG");
    private static final String PRIMERS = "gene,fwd,rev\nx,GATTACAGGC,CCGTTGCGCG\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                Uploads.TABLE,
                "id\tseq\r\na\tGATTACAGGC\r\nb\tCCGTTGCGCG\r\n",
                "\ufeffsep=;\r\nName;Tm;Oligo\r\na;61,5;GATTACAGGC\r\n;;\r\nb;60,1;ccgttgcgcg\r\n;;\r\n",
                "name , bases\r a , GAT TAC AGG C\r b ,\u00a0CCGTTGCGCG\r",
                ",name,sequence,\n,a,5'-GATTACAGGC-3',\n,b,5′ CCGTTGCGCG 3′,\n",
                "sequence,name\nGATTACAGGC,a\nCCGTTGCGCG,b",
                "# made in March\n#name\tseq\na\tGATTACAGGC\n# the second\nb\tCCGTTGCGCG\n",
                "a\tGATTACAGGC\nb\tCCGTTGCGCG\n",
                "\"tm\"\t\"seq\"\n\"a\"\t61\t\"GATTACAGGC\"\n\"b\"\t60\t\"CCGTTGCGCG\"\n",
                "id,seq\na,GATTACAGGC\nid,seq\nb,CCGTTGCGCG\n"
            })
    void savingsOfOneTableGiveTheSameRecords(String saved) {
        for (Text text : List.of(read(saved), read(saved.replace("\ufeff", "").getBytes(UTF_16)))) {
            assertThat(contents(text)).isEqualTo(RECORDS);
            assertThat(warnings(text)).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Oligo order", "Oligo sequences,", "Ordered in March, by Ann"})
    void aTitleAboveTheHeaderIsSkippedWithAWarning(String title) {
        Text text = read(title + "\n\nname,sequence\na,GATTACAGGC\nb,CCGTTGCGCG\n");

        assertThat(contents(text)).isEqualTo(RECORDS);
        assertThat(warnings(text)).singleElement().asString().contains("Skipped line 1");
    }

    @Test
    void peptidesAndALoneColumnAreTablesToo() {
        assertThat(contents(read("ID,PEPTIDE\np1,SIINFEKL\np2,GILGFVFTL\n")))
                .containsExactly("p1=SIINFEKL", "p2=GILGFVFTL");
        assertThat(contents(read("barcode\nGATTAC\nCCGTTG\n"))).containsExactly("1=GATTAC", "2=CCGTTG");
    }

    @Test
    void aCellMayBeLongerThanTheSample() {
        String gene = "GATTACA".repeat(20_000);

        assertThat(contents(read("sequence,name\n" + gene + ",a\n"))).containsExactly("a=" + gene);
    }

    @Test
    void severalColumnsOfSequencesNeedAChoice() {
        assertThat(unreadable(() -> read(PRIMERS))).contains("'fwd', 'rev'", "column");
        assertThat(contents(read(PRIMERS, with("column=REV")))).containsExactly("x=CCGTTGCGCG");
        assertThat(contents(read(PRIMERS, with("column=2&nameColumn=rev")))).containsExactly("CCGTTGCGCG=GATTACAGGC");
        assertThat(unreadable(() -> read(PRIMERS, with("column=probe")))).contains("'probe'", "'gene', 'fwd', 'rev'");
    }

    @Test
    void aNamedColumnMayHoldProse() {
        String table = "who,said\nAnn,\"well, yes\"\n";

        assertThat(contents(read(table, with("column=said&alphabet=UNICODE")))).containsExactly("Ann=well, yes");
        assertThat(unreadable(() -> read(table, with("format=TABLE")))).contains("'who', 'said'");
    }

    @Test
    void aFaultyRowIsPointedOutByItsLine() {
        assertThat(unreadable(() -> read(Uploads.TABLE + "c,,N/A\n"))).contains("line 5", "'/'");
        assertThat(unreadable(() -> read(Uploads.TABLE + "c,\"open,GATTACAGGC\n")))
                .contains("line 5", "quotes");
        assertThat(warnings(read(Uploads.TABLE + "c,x,\n")))
                .singleElement()
                .asString()
                .contains("line 5", "no sequence");
        assertThat(warnings(read(Uploads.TABLE + "c,x,a,GATTACA\n")))
                .singleElement()
                .asString()
                .contains("line 5", "4 cells");
    }

    @Test
    void aRowIsChargedBeforeTheLibraryHoldsIt() {
        String table = "id,seq\n" + "a,GATTACAGGC\n".repeat(6000) + ",".repeat(1_000_000);

        assertThatThrownBy(() -> read(
                        new ByteArrayInputStream(table.getBytes(UTF_8)), Uploads.AUTO, new CountingAllowance(20 << 20)))
                .hasMessageContaining("Over the limit");
    }

    @ParameterizedTest
    @CsvSource({"name,note,a", "note,ID,x", "Id,NAME,a", "label,note,41"})
    void aColumnHeadedNameOrIdGivesTheNames(String second, String third, String name) {
        assertThat(contents(read("score," + second + "," + third + ",sequence\n41,a,x,GATTACAGGC\n")))
                .containsExactly(name + "=GATTACAGGC");
    }
}
