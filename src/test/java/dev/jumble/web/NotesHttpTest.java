package dev.jumble.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Client;
import dev.jumble.EmbeddedService;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NotesHttpTest {
    private static final Client SERVICE = EmbeddedService.shared();
    private static final String GAPS = "/v1/texts/notes-gaps/";

    @BeforeAll
    static void upload() {
        SERVICE.put("notes-gaps", ">r\nGCGCATATNNNNNNNNTTAGGGacgt\n").json();
        SERVICE.put("notes-plain", ">r\nGCGCATAT\n").json();
        SERVICE.put("notes-protein?alphabet=protein", ">p\nMASKGGNWTYRLCDEFK\n").json();
        SERVICE.put("notes-prose", "an ocean, no canoe").json();
    }

    private static String codes(Client.Reply reply) {
        return reply.json()
                .path("notes")
                .valueStream()
                .map(note -> note.get("code").asString())
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gaps    | [GC] / [ACGT]        | ''
            gaps    | [GC] / length        | gaps_in_length
            gaps    | word(CG) / (length - 1) | gaps_in_length
            gaps    | [GC] / (length - N)  | ''
            gaps    | G * length / (C + 1) | ''
            plain   | [GC] / length        | ''
            protein | [KR] / length        | ''
            gaps    | word(TTRGGG)         | ambiguity_code
            gaps    | [acgt]               | folded_case
            gaps    | min(g, y)            | ambiguity_code folded_case
            protein | word(sk)             | folded_case
            prose   | [ao] / length        | ''
            """)
    void aFormulaGetsTheSameNotesWhereverItStands(String text, String formula, String codes) {
        String id = "notes-" + text;
        String values = "'values': {'x': '" + formula + "'}";
        assertThat(codes(SERVICE.post("/v1/texts/" + id + "/profile", "{" + values + "}")))
                .isEqualTo(codes);
        assertThat(codes(SERVICE.search(id, "{'pattern': 'A', " + values + "}")))
                .isEqualTo(codes);
        assertThat(codes(SERVICE.search(
                        id, "{'composition': {'length': 4, 'where': '" + formula + " > 1'}, " + values + "}")))
                .isEqualTo(codes);
        assertThat(codes(SERVICE.search(id, "{'composition': {'length': 4, 'where': '" + formula + " > 1'}}")))
                .isEqualTo(codes);
        assertThat(SERVICE.post("/v1/texts/" + id + "/profile", "{" + values + ", 'format': 'tsv'}")
                        .header("Jumble-Notes"))
                .isEqualTo(codes.isEmpty() ? null : codes.replace(" ", ", "));
    }

    @Test
    void noRegionsMeanTheWholeTextUnlessAnotherFieldSaysWhere() {
        assertThat(codes(SERVICE.post(GAPS + "profile", "{'values': {'g': 'G'}, 'regions': []}")))
                .isEqualTo("empty_regions");
        assertThat(codes(SERVICE.post(GAPS + "profile", "{'values': {'g': 'G'}, 'regions': [], 'end': 4}")))
                .isEmpty();
    }

    @Test
    void aBadRegionIsNamedByItsPlaceAndRecord() {
        assertThat(SERVICE.post(
                                GAPS + "profile",
                                "{'values': {'g': 'G'}, 'regions': [{'end': 5}, {'record': 'r', 'end': 99}]}")
                        .refused(400, "invalid_request"))
                .startsWith("In regions[1], on 'r': end must");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            'charge': 100            | ~~
            'charge': -101           | unlikely_charge
            'variable': {'n': 42.01} | terminus_as_letter
            'fixed': {'c': 57.02}    | terminus_as_letter
            'fixed': {'C': 57.02}    | ~~
            """)
    void aMassIsNotedForWhatLooksLikeAnotherToolsInput(String field, String codes) {
        assertThat(codes(SERVICE.search("notes-protein", "{'mass': {'value': 464.25, 'ppm': 10, " + field + "}}")))
                .isEqualTo(codes);
    }

    @ParameterizedTest
    @CsvSource({"bed, values_not_exported", "fasta, values_not_exported", "tsv,"})
    void anExportSaysThatItHasNoPlaceForValues(String name, String codes) {
        String query = "'pattern': 'GC', 'values': {'g': 'G'}";
        String format = "'format': '" + name + "'";
        assertThat(List.of(
                        SERVICE.post(GAPS + "search", "{" + query + ", " + format + "}"),
                        SERVICE.post(GAPS + "search/batch", "{'queries': [{" + query + "}], " + format + "}"),
                        SERVICE.post("/v1/search", "{" + query + ", " + format + ", 'texts': ['notes-gaps']}")))
                .allSatisfy(reply -> assertThat(reply.header("Jumble-Notes")).isEqualTo(codes));
    }

    @Test
    void aBareSeedIsNoted() {
        assertThat(codes(SERVICE.post("/v1/shuffle", "{'word': 'abc', 'seed': 1}")))
                .isEqualTo("shared_seed");
        assertThat(SERVICE.post("/v1/shuffle", "{'word': 'abc', 'seed': 1, 'format': 'fasta'}")
                        .header("Jumble-Notes"))
                .isEqualTo("shared_seed");
        assertThat(codes(SERVICE.post("/v1/shuffle", "{'word': 'abc', 'seed': 1, 'independent': false}")))
                .isEmpty();
        assertThat(codes(SERVICE.post("/v1/shuffle", "{'word': 'abc'}"))).isEmpty();
    }
}
