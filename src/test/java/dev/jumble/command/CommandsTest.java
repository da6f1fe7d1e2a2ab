package dev.jumble.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Client;
import dev.jumble.EmbeddedService;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
    private static final String GENOME = ">one\nGATTACAGGCCGCGGCCATTAGAC\n>two\nATGTAATCAGATCTA\n";
    private static final String PROTEIN = ">p\nGKYLYEIARRHPYFYAPELLYYANKCK\n";
    private static final String BED = "one\t2\t20\n";

    @TempDir
    Path folder;

    private record Ran(int status, String out, String err) {}

    /** Arguments have spaces between them, and {@code ./} is the test's folder. */
    private Ran run(String input, String arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        String[] args = Stream.of(arguments.split(" ", -1))
                .map(word -> word.replace("./", folder + "/"))
                .toArray(String[]::new);
        int status = Commands.run(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, args);
        return new Ran(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    @BeforeEach
    void writeFiles() throws IOException {
        Files.writeString(folder.resolve("cli-dna.v2.fa"), GENOME);
        Files.writeString(folder.resolve("cli-protein.fa"), PROTEIN);
        Files.writeString(folder.resolve("r.bed"), BED);
        Files.writeString(
                folder.resolve("asked.json"),
                "{\"composition\": {\"length\": 9, \"where\": \"G>2\"}, \"format\": \"bed\"}");
    }

    private static Client service() {
        Client service = EmbeddedService.shared();
        service.put("cli-dna", GENOME).json();
        service.put("cli-protein", PROTEIN).json();
        return service;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            search ./cli-dna.v2.fa --counts A:2,T:1 --strand both --format bed | texts/cli-dna/search | {'counts': {'A': 2, 'T': 1}, 'strand': 'both', 'format': 'bed'}
            search --merge ./cli-dna.v2.fa --request @./asked.json --length 5 | texts/cli-dna/search | {'composition': {'length': 5, 'where': 'G>2'}, 'merge': true, 'format': 'bed'}
            search ./cli-protein.fa --pattern YIY --equate IL,KQ | texts/cli-protein/search | {'pattern': 'YIY', 'equate': ['IL', 'KQ'], 'format': 'tsv'}
            search ./cli-protein.fa --mass 306.136 --tolerance 0.01 --fixed C:57.02146 --cleavage {"after":"K"} | texts/cli-protein/search | {'mass': {'value': 306.136, 'tolerance': 0.01, 'fixed': {'C': 57.02146}, 'cleavage': {'after': 'K'}}, 'format': 'tsv'}
            profile ./cli-dna.v2.fa --length 10 --partial=false --values a:A;gc:[GC]/length | texts/cli-dna/profile | {'length': 10, 'partial': false, 'values': {'a': 'A', 'gc': '[GC]/length'}, 'format': 'tsv'}
            profile ./cli-dna.v2.fa --regions ./r.bed --kmers 1 --format json | texts/cli-dna/profile | {'kmers': 1, 'regions': [{'record': 'one', 'start': 2, 'end': 20}]}
            peaks ./cli-protein.fa --peaks - --charges 2,3 --ppm 10 --request {"mass":{"enzyme":"trypsin"}} | texts/cli-protein/peaks | {'peaks': [{'mz': 464.2504}], 'charges': [2, 3], 'mass': {'ppm': 10, 'enzyme': 'trypsin'}, 'format': 'tsv'}
            shuffle ./cli-dna.v2.fa --k 2 --seed -1 | shuffle | {'word': {'text': 'cli-dna'}, 'k': 2, 'seed': -1, 'independent': true, 'format': 'fasta'}
            """)
    void aCommandPrintsWhatTheServiceSends(String arguments, String route, String json) {
        Client.Reply sent = service().post("/v1/" + route, json);

        assertThat(sent.status()).as(sent.body()).isEqualTo(200);
        assertThat(sent.body()).containsAnyOf("one", "p\t");
        assertThat(run("464.2504\n", arguments)).isEqualTo(new Ran(0, sent.body(), ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            search ./none.fa --pattern A | 1 | none.fa
            search - --patern A | 2 | --pattern
            serch - | 2 | jumble search
            search - | 2 | one of --pattern, --counts
            search - --pattern A --result count | 2 | add --format json
            search - --pattern A --max-distance -1 | 2 | --max-distance must be
            search - --length x --where A>1 | 2 | --length must be
            search - --pattern A --input-format x | 2 | --input-format must be
            search - --pattern A --input-format fastq | 1 | --input-format plain
            search - --pattern A --member x | 1 | Leave out --member.
            search - --pattern A --record format=maxDistance | 1 | 'format=maxDistance'
            search - --request { | 2 | --request is not valid JSON
            search - --request {"patern":1} | 2 | In --request, 'patern'
            search - --pattern A --regions - | 2 | Only one file
            search - --pattern A --regions ./cli-protein.fa | 1 | In line 1
            """)
    void aFailureHasAStatusNoRowsAndAdviceInFlags(String arguments, int status, String advice) {
        Ran ran = run(GENOME, arguments);

        assertThat(ran.err()).startsWith("jumble: ").contains(advice).doesNotContain("\tat ");
        assertThat(ran.status()).isEqualTo(status);
        assertThat(ran.out()).isEmpty();
    }

    @Test
    void aFileWithNoRecordsGivesNoRowsButACutOneFails() {
        for (String options : List.of("", " --input-format fasta", " --input-format fastq", " --alphabet dna")) {
            assertThat(run(options.isEmpty() ? "" : "\n\n", "search - --pattern A" + options))
                    .as(options)
                    .isEqualTo(new Ran(0, "", "jumble: warning: - has no records.\n"));
        }
        assertThat(run("@read\nACGT\n+\nII", "search - --pattern A").status()).isEqualTo(1);
        assertThat(run(">title\n", "search - --pattern A").err())
                .contains("no symbols")
                .doesNotContain("curl");
    }

    @Test
    void notesAndAChosenSeedGoToStandardError() {
        Ran drawn = run(GENOME, "shuffle -");

        assertThat(run(GENOME, "shuffle - --seed " + drawn.err().replaceAll("\\D", ""))
                        .out())
                .isEqualTo(drawn.out());
        assertThat(run(GENOME, "search - --pattern AC --max-distance 1").err()).contains("note:", "--max-distance 1");
    }

    @Test
    void aFileOfAnyNameGivesAnId() throws IOException {
        Files.writeString(folder.resolve("(a)+b.txt"), "hello");

        assertThat(run("", "search ./(a)+b.txt --pattern h").out()).contains("a-b\t0\t1");
    }

    @Test
    void helpAndCompletionFollowFromTheRecords() {
        assertThat(run("", "search --help").out())
                .contains("--min-region-length", "--equate", "--ppm", "70%", "--input-format");
        assertThat(run("", "completion").out()).contains("--track-name", "bedgraph", "--charges");
    }

    @Test
    void settingsAloneStartTheService() {
        assertThat(Commands.startsService()).isTrue();
        assertThat(Commands.startsService("--server.port=0")).isTrue();
        assertThat(Commands.startsService("serve", "--server.port=0")).isTrue();
        assertThat(Commands.startsService("--help")).isFalse();
        assertThat(Commands.startsService("search", "-")).isFalse();
    }
}
