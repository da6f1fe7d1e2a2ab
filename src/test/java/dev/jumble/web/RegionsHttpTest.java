package dev.jumble.web;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Client;
import dev.jumble.EmbeddedService;
import dev.jumble.api.Note;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class RegionsHttpTest {
    private static final Client SERVICE = EmbeddedService.shared();
    private static final String TEXT = "/v1/texts/regions/";
    private static final String COUNT_G = "{'values': {'g': 'G'}, 'format': 'tsv'}";
    private static final String BED = "chr2\t1\t6\tb\t0\t-\nchr1\t0\t10\ta\t0\t+\n";
    private static final String ROWS =
            "record\tstart\tend\tname\tstrand\tg\nchr2\t1\t6\tb\t-\t3\nchr1\t0\t10\ta\t+\t4\n";

    @BeforeAll
    static void upload() {
        SERVICE.put("regions", ">chr1 the first\nGGCCggcATATATGCGCATT\n>chr2\nAGGGCTTTTA\n>chrM\n")
                .json();
    }

    private static Client.Reply profile(String json, String file) {
        return SERVICE.form(TEXT + "profile", json, "regions", file.getBytes(UTF_8));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                BED,
                "chr2 1  6 b 0 -\nchr1 0 10 a 0 +",
                "browser position chr1:1-9\ntrack name=\"my peaks\"\n#chrom\tstart\n\n" + BED,
                "\uFEFFchrom\tstart\tend\tname\tscore\tstrand\r\nchr2\t1\t6\tb\t0\t-\r\nchr1\t0\t10\ta\t0\t+\r\n\t\t\t\t\t\r\n",
                "\"chr2\"\t1.0\t6\t\"b\"\t0\t\"-\"\n\"chr1\"\t0\t1e+01\t\"a\"\t0\t\"+\"\n",
                "chr2\t1\t6\tb\t0\t-\t5.1\t-1\t2.3\t50\nchr1\t0\t10\ta\t\t+\t5.1\t-1\t2.3\t50\n",
                "##gff-version 3\nchr2\tx\tgene\t2\t6\t.\t-\t.\tName=c;ID=b\nchr1\tx\tgene\t1\t10\t.\t+\t.\tParentID=p;Name=%61\n##FASTA\n>chr1\nACGT\n",
                "chr2\tx\tgene\t2\t6\t.\t-\t.\tgene_id \"b\"; transcript_id \"t\";\nchr1\tx\tgene\t1\t10\t.\t+\t.\t\"gene_id \"\"a\"\";\"\n"
            })
    void filesAreReadAsPeopleSaveThem(String file) {
        assertThat(profile(COUNT_G, file).body()).isEqualTo(ROWS);
    }

    @Test
    void aFileMayBeCompressedOrInAnotherCharset() throws IOException {
        ByteArrayOutputStream gzip = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(gzip)) {
            out.write(BED.getBytes(UTF_8));
        }
        ByteArrayOutputStream zip = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(zip)) {
            out.putNextEntry(new ZipEntry("peaks.bed"));
            out.write(BED.getBytes(UTF_8));
        }
        for (byte[] file : List.of(gzip.toByteArray(), zip.toByteArray(), BED.getBytes(UTF_16))) {
            assertThat(SERVICE.form(TEXT + "profile", COUNT_G, "regions", file).body())
                    .isEqualTo(ROWS);
        }
        assertThat(SERVICE.form(TEXT + "profile", COUNT_G, "regions", Arrays.copyOf(gzip.toByteArray(), 20))
                        .refused(400, "invalid_request"))
                .startsWith("The file of regions cannot be read.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            1 5 9        | 404 | In line 3 of regions, on '1': The text has no record '1'. It has 'chr1'
            MT 0 0       | 404 | It has 'chrM'
            chr2 5 99    | 400 | In line 3 of regions, on 'chr2': end must be
            chr2 5 4     | 400 | In line 3 of regions, on 'chr2': end must be
            chr1 9 five  | 400 | In line 3, column 3 is 'five'
            chr1 1.000 9 | 400 | In line 3, column 2 is '1.000'
            chr1 -1 9    | 400 | In line 3, column 2 is '-1'
            chr1,1,9     | 400 | In line 3, 'chr1,1,9' has too few columns
            """)
    void aBadLineIsNamed(String line, int status, String detail) {
        assertThat(profile(COUNT_G, BED + line).refused(status, status == 404 ? "not_found" : "invalid_request"))
                .contains(detail);
    }

    @Test
    void regionsOutsideMayBeSkippedButNotFaultyOnes() {
        String skipping = "{'values': {'g': 'G'}, 'skipOutside': true}";
        JsonNode answer = profile(skipping, BED + "chrUn 5 9\nchr2 5 99\n").json();
        assertThat(answer.get("count").asInt()).isEqualTo(2);
        assertThat(answer.get("notes"))
                .isEqualTo(
                        new JsonMapper()
                                .valueToTree(
                                        List.of(
                                                new Note(
                                                        "skipped_regions",
                                                        "skipOutside dropped 2 of 4 regions. The first is in line 3 of regions, on 'chrUn'."))));
        profile(skipping, "chr1 9 5\n").refused(400, "invalid_request");
    }

    @Test
    void aFileWithNoRowsGivesNoRows() {
        assertThat(profile(COUNT_G, "# no peaks\n").body()).isEqualTo("record\tstart\tend\tg\n");
        assertThat(SERVICE.form(TEXT + "search", "{'pattern': 'G'}", "regions", new byte[0])
                        .json()
                        .get("count")
                        .asInt())
                .isZero();
    }

    @Test
    void featureKeepsOneTypeAndSaysIfThereIsNone() {
        String gff = "chr1\tx\tgene\t1\t10\t.\t?\t.\tID==cmd\nchr1\tx\texon\t1\t4\t.\t+\t.\t.\n";
        assertThat(profile(COUNT_G.replace("{'values", "{'feature': 'gene', 'values"), gff)
                        .body())
                .endsWith("g\nchr1\t0\t10\t'=cmd\t.\t4\n");
        assertThat(profile(COUNT_G.replace("{'values", "{'feature': 'CDS', 'values"), gff)
                        .header("Jumble-Notes"))
                .isEqualTo("absent_feature");
        assertThat(profile(COUNT_G.replace("{'values", "{'feature': 'gene', 'values"), BED)
                        .refused(400, "invalid_request"))
                .contains("read as BED");
    }

    @Test
    void aSixthColumnMustBeAStrandOnlyWhereStrandsCount() {
        String own = "chr1 0 10 a 0 0.05\n";
        assertThat(profile(COUNT_G, own).body()).endsWith("chr1\t0\t10\ta\t.\t4\n");
        assertThat(profile("{'values': {'g': 'G'}, 'stranded': true}", own).refused(400, "invalid_request"))
                .contains("line 1", "'0.05'");
    }

    @Test
    void aFormHasTheRequestAndOneFile() {
        assertThat(SERVICE.form(TEXT + "profile", COUNT_G, "peaks", new byte[0]).refused(400, "invalid_request"))
                .contains("'peaks' is unknown");
        assertThat(profile("{'values': {'g': 'G'}, 'regions': [{'record': 'chr1'}]}", BED)
                        .refused(400, "invalid_request"))
                .contains("beside a file");
        assertThat(SERVICE.send(
                                "POST",
                                TEXT + "profile",
                                "{\"kmers\": 1}".getBytes(UTF_8),
                                "Content-Type",
                                "multipart/form-data; boundary=x")
                        .json()
                        .get("count")
                        .asInt())
                .isEqualTo(2);
    }

    @Test
    void aSearchTakesAFileAndNoOtherPlace() {
        byte[] file = (BED + "chr1 3 6\n").getBytes(UTF_8);
        assertThat(SERVICE.form(TEXT + "search", "{'pattern': 'GGC', 'format': 'bed'}", "regions", file)
                        .body()
                        .lines()
                        .map(row -> row.substring(0, 6)))
                .containsExactly("chr1\t0", "chr1\t3", "chr1\t4", "chr2\t2");
        SERVICE.form(TEXT + "search", "{'pattern': 'GGC', 'circular': true}", "regions", file)
                .refused(400, "invalid_request");
        SERVICE.form(TEXT + "search", "{'pattern': 'GGC', 'record': 'chr1'}", "regions", file)
                .refused(400, "invalid_request");
    }

    @Test
    void eachRegionIsShuffledAsItWouldBeAlone() {
        String shuffle = "{'word': {'text': 'regions'%s}, 'seed': 5, 'format': 'fasta'%s}";
        Client.Reply reply = SERVICE.form(
                "/v1/shuffle", shuffle.formatted("", ""), "regions", (BED + "chr1 4 20\n").getBytes(UTF_8));
        List<String> lines = reply.body().lines().toList();
        assertThat(List.of(lines.get(0), lines.get(2), lines.get(4)))
                .containsExactly(">b_shuffled_1", ">a_shuffled_1", ">chr1:4-20_shuffled_1");
        assertThat(SERVICE.post(
                                "/v1/shuffle",
                                shuffle.formatted(", 'record': 'chr1', 'start': 4", ", 'independent': true"))
                        .body())
                .endsWith(lines.get(5) + "\n");
        assertThat(reply.header("Jumble-Notes")).isNull();
        SERVICE.form("/v1/shuffle", "{'word': 'GATTACA'}", "regions", BED.getBytes(UTF_8))
                .refused(400, "invalid_request");
    }
}
