package dev.jumble.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Client;
import dev.jumble.EmbeddedService;
import dev.jumble.Samples;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Single, batched and exported masses against one naive enumeration. Weights are whole hundredths, so windows lie just on the bounds. */
class MassesHttpTest {
    private static final Map<String, String> CUTS = Map.of(
            "trypsin",
            "(?<=[KR])(?!P)",
            "trypsin-p",
            "(?<=[KR])",
            "lys-c",
            "(?<=K)(?!P)",
            "arg-c",
            "(?<=R)(?!P)",
            "lys-n",
            "(?=K)",
            "asp-n",
            "(?=D)",
            "glu-c",
            "(?<=[DE])(?!P)",
            "chymotrypsin",
            "(?<=[FWYL])(?!P)",
            "rnase-t1",
            "(?<=G)",
            "rnase-a",
            "(?<=[CU])");
    private static final int LONGEST = 24;

    private final Client service = EmbeddedService.shared();

    private record Rule(
            Map<Character, Integer> weights,
            Map<Character, Integer> variable,
            int maxVariable,
            String enzyme,
            int missed,
            boolean semi) {
        String json() {
            return "'weights': " + hundredths(weights) + ", 'variable': " + hundredths(variable) + ", 'maxVariable': "
                    + maxVariable
                    + (enzyme == null
                            ? ""
                            : ", 'enzyme': '" + enzyme + "', 'missedCleavages': " + missed + ", 'semi': " + semi);
        }

        /** Every mass that each window of a record can have, by its start and end. */
        Map<List<Integer>, Set<Integer>> masses(String record) {
            Set<Integer> sites = enzyme == null
                    ? Set.of()
                    : Pattern.compile(CUTS.get(enzyme))
                            .matcher(record)
                            .results()
                            .map(MatchResult::start)
                            .collect(Collectors.toSet());
            Map<List<Integer>, Set<Integer>> masses = new HashMap<>();
            for (int start = 0; start < record.length(); start++) {
                Set<List<Integer>> sumsAndChanges = Set.of(List.of(0, 0));
                for (int end = start + 1, inside = 0;
                        end <= Math.min(record.length(), start + LONGEST)
                                && weights.containsKey(record.charAt(end - 1));
                        inside += sites.contains(end++) ? 1 : 0) {
                    char letter = record.charAt(end - 1);
                    sumsAndChanges = sumsAndChanges.stream()
                            .flatMap(old -> Stream.of(
                                    List.of(old.get(0) + weights.get(letter), old.get(1)),
                                    List.of(
                                            old.get(0) + weights.get(letter) + variable.getOrDefault(letter, 0),
                                            old.get(1) + 1)))
                            .filter(pair -> pair.get(1) <= maxVariable)
                            .collect(Collectors.toSet());
                    int borders = (start == 0 || sites.contains(start) ? 1 : 0)
                            + (end == record.length() || sites.contains(end) ? 1 : 0);
                    if (enzyme == null || (inside <= missed && borders >= (semi ? 1 : 2))) {
                        masses.put(
                                List.of(start, end),
                                sumsAndChanges.stream().map(pair -> pair.get(0)).collect(Collectors.toSet()));
                    }
                }
            }
            return masses;
        }
    }

    private static String hundredths(Map<Character, Integer> numbers) {
        return numbers.entrySet().stream()
                .map(entry -> "'" + entry.getKey() + "': " + entry.getValue() / 100.0)
                .collect(Collectors.joining(", ", "{", "}"));
    }

    private static String reverseComplement(String rna) {
        return new StringBuilder(rna)
                .reverse()
                .chars()
                .mapToObj(letter -> String.valueOf("UGCAN".charAt("ACGUN".indexOf(letter))))
                .collect(Collectors.joining());
    }

    @Property(tries = 40)
    void singleBatchedAndExportedAnswersAreThoseOfTheEnumeration(@ForAll long seed) {
        Random random = new Random(seed);
        boolean rna = random.nextInt(3) == 0;
        String letters = rna ? "ACGU" : "KRPDELMS";
        List<String> records = IntStream.range(0, 3)
                .mapToObj(i -> random.ints(
                                i == 0 ? 1 + random.nextInt(random.nextInt(6) == 0 ? 4500 : 300) : random.nextInt(30),
                                0,
                                100)
                        .mapToObj(n -> n == 0 ? "N" : String.valueOf(letters.charAt(n % letters.length())))
                        .collect(Collectors.joining()))
                .toList();
        service.put(
                        "masses?replace&alphabet=" + (rna ? "rna" : "protein"),
                        IntStream.range(0, 3)
                                .mapToObj(i -> ">r" + i + "\n" + records.get(i) + "\n")
                                .collect(Collectors.joining()))
                .json();
        Map<Character, Integer> weights = new HashMap<>();
        letters.chars().forEach(letter -> weights.put((char) letter, 100 + random.nextInt(150)));
        List<String> enzymes = CUTS.keySet().stream()
                .filter(name -> name.startsWith("rnase") == rna)
                .sorted()
                .toList();
        Rule rule = new Rule(
                weights,
                random.nextBoolean()
                        ? Map.of()
                        : Map.of(letters.charAt(0), 1 + random.nextInt(9), letters.charAt(1), -1 - random.nextInt(40)),
                random.nextInt(4),
                random.nextInt(3) == 0 ? null : enzymes.get(random.nextInt(enzymes.size())),
                random.nextInt(4),
                random.nextBoolean());
        String strand = rna ? List.of("forward", "reverse", "both").get(random.nextInt(3)) : "forward";
        boolean inRegion = random.nextInt(4) == 0;
        int to = inRegion ? random.nextInt(records.get(0).length() + 1) : Integer.MAX_VALUE;
        int from = inRegion ? random.nextInt(to / 2 + 1) : 0;
        List<Map<List<Integer>, Set<Integer>>> masses = new ArrayList<>();
        for (String record : records.subList(0, inRegion ? 1 : 3)) {
            Map<List<Integer>, Set<Integer>> both = strand.equals("reverse") ? new HashMap<>() : rule.masses(record);
            if (!strand.equals("forward")) {
                rule.masses(reverseComplement(record))
                        .forEach((window, own) -> both.computeIfAbsent(
                                        List.of(record.length() - window.get(1), record.length() - window.get(0)),
                                        unused -> new HashSet<>())
                                .addAll(own));
            }
            masses.add(both);
        }
        List<String> queries = new ArrayList<>();
        List<List<String>> expected = new ArrayList<>();
        for (int query = 0; query < 20; query++) {
            int value = 100 + random.nextInt(1500);
            int tolerance = query == 0 ? 150 : random.nextInt(6);
            queries.add("'mass': {'value': " + value / 100.0 + ", 'tolerance': " + tolerance / 100.0 + ", "
                    + rule.json() + "}, 'includeMass': true, 'strand': '" + strand + "'"
                    + (inRegion ? ", 'record': 'r0', 'start': " + from + ", 'end': " + to : ""));
            expected.add(IntStream.range(0, masses.size())
                    .boxed()
                    .flatMap(record -> masses.get(record).entrySet().stream()
                            .filter(window -> window.getKey().get(0) >= from
                                    && window.getKey().get(1) <= to)
                            .map(window -> List.of(
                                    window.getKey().get(0),
                                    window.getKey().get(1),
                                    window.getValue().stream()
                                            .mapToInt(mass -> Math.abs(mass - value))
                                            .min()
                                            .orElseThrow()))
                            .filter(window -> window.get(2) <= tolerance)
                            .sorted(Comparator.<List<Integer>, Integer>comparing(window -> window.get(0))
                                    .thenComparing(window -> window.get(1)))
                            .map(window -> "r" + record + " " + window))
                    .toList());
        }

        for (int query = 0; query < 3; query++) {
            List<String> listed = new ArrayList<>();
            for (String cursor = "null"; !cursor.isEmpty(); ) {
                JsonNode page = service.search(
                                "masses", "{" + queries.get(query) + ", 'limit': 500, 'cursor': " + cursor + "}")
                        .json();
                page.get("matches").forEach(match -> listed.add(described(match)));
                cursor = page.get("next").isNull() ? "" : page.get("next").toString();
            }
            assertThat(listed).as(queries.get(query)).isEqualTo(expected.get(query));
        }
        List<String> kinds = List.of("matches", "count", "first", "exists");
        JsonNode results = service.post(
                        "/v1/texts/masses/search/batch",
                        IntStream.range(0, 20)
                                .mapToObj(query -> "{" + queries.get(query) + ", 'limit': 7, 'result': '"
                                        + kinds.get(query % 4) + "'}")
                                .collect(Collectors.joining(",", "{'queries': [", "]}")))
                .json()
                .get("results");
        List<JsonNode> rows = service.post(
                        "/v1/texts/masses/search/batch",
                        queries.stream()
                                .collect(Collectors.joining("}, {", "{'format': 'ndjson', 'queries': [{", "}]}")))
                .body()
                .lines()
                .map(Client::json)
                .toList();
        for (int query = 0; query < 20; query++) {
            List<String> all = expected.get(query);
            JsonNode result = results.get(query);
            String name = Integer.toString(query);
            assertThat(result.get("found").asBoolean()).isEqualTo(!all.isEmpty());
            assertThat(result.path("count").asInt(-1)).isEqualTo(query % 4 < 2 ? all.size() : -1);
            assertThat(result.path("matches").valueStream().map(MassesHttpTest::described))
                    .isEqualTo(all.subList(0, Math.min(all.size(), new int[] {7, 0, 1, 0}[query % 4])));
            assertThat(rows.stream()
                            .filter(row -> row.get("query").asString().equals(name))
                            .map(MassesHttpTest::described))
                    .as(queries.get(query))
                    .isEqualTo(all);
        }
    }

    private static String described(JsonNode match) {
        return match.get("record").asString() + " "
                + List.of(
                        match.get("start").asInt(),
                        match.get("end").asInt(),
                        Math.round(100 * Math.abs(match.get("massError").asDouble())));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'merge': true",
                "'merge': true, 'result': 'count'",
                "'mergeGap': 9, 'minRegionLength': 12, 'limit': 3",
                "'merge': true, 'result': 'first'",
                "'histogram': 7, 'limit': 2",
                "'histogram': 7, 'result': 'count'",
                "'circular': true, 'includeMass': true, 'limit': 10000"
            })
    void aPeakListGivesEveryKindOfResultAsItsMassesDoAlone(String fields) {
        Random random = new Random(fields.hashCode());
        service.put("kinds?replace", ">a\n" + Samples.word(random, 20_000, "ACGT") + "\n>b\nGATTACA")
                .json();
        List<String> queries = IntStream.range(0, 16)
                .mapToObj(i -> "{'mass': {'value': " + (1800 + 25 * i) + ", 'tolerance': 4}, 'strand': 'both', "
                        + fields + "}")
                .toList();
        JsonNode results = service.post("/v1/texts/kinds/search/batch", "{'queries': " + queries + "}")
                .json()
                .get("results");
        for (int i = 0; i < queries.size(); i++) {
            JsonNode alone = service.search("kinds", queries.get(i)).json();
            for (String field : List.of("count", "matches", "next", "histogram")) {
                assertThat(results.get(i).get(field))
                        .as("%s of %s", field, queries.get(i))
                        .isEqualTo(alone.get(field));
            }
        }
    }

    @Test
    void aDensePeakListIsExportedWholeInManyWaves() {
        service.put("dense-masses", ">p\n" + "GL".repeat(3000)).json();
        String queries = Stream.generate(() -> "{'mass': {'value': 188.116, 'ppm': 10}}")
                .limit(20)
                .collect(Collectors.joining(","));
        assertThat(service.post(
                                "/v1/texts/dense-masses/search/batch",
                                "{'format': 'bed', 'queries': [" + queries + "]}")
                        .body()
                        .lines()
                        .distinct()
                        .count())
                .isEqualTo(20 * 5999);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            KDRVYIHPFKAMCR | 'value': 523.7745, 'charge': 2, 'ppm': 5                    | DRVYIHPF
            KDRVYIHPFKAMCR | 'value': 1044.5272, 'charge': -1, 'ppm': 5                  | DRVYIHPF
            KDRVYIHPFKAMCR | 'value': 1046.18, 'tolerance': 0.02, 'average': true        | DRVYIHPF
            AAGCCUUCGAUG   | 'value': 283.092, 'tolerance': 0.001, 'enzyme': 'rnase-a'   | G
            CCTACC         | 'value': 331.0682, 'tolerance': 0.001                       | A
            """)
    void knownMassesFindTheirMolecules(String letters, String mass, String found) {
        service.put("known-mass?replace", ">p\n" + letters).json();
        assertThat(service.search("known-mass", "{'includeText': true, 'mass': {" + mass + "}}")
                        .json()
                        .get("matches")
                        .findValuesAsString("text"))
                .containsExactly(found);
    }

    @Test
    void aRowShowsItsMassItsErrorAndItsChanges() {
        service.put("changed", ">p\nKDRVYIHPFKAMCR").json();
        assertThat(service.search(
                                "changed",
                                "{'includeMass': true, 'format': 'tsv', 'mass': {'value': 552.21, 'tolerance': 0.01, 'fixed': {'C': 57.021464}, 'variable': {'M': 15.9949}, 'enzyme': 'trypsin'}}")
                        .body())
                .isEqualTo(
                        "record\tstart\tend\tdistance\tmass\tmassError\tmodifications\np\t10\t14\t0\t552.214823532\t0.004823532\tM:1\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'ppm': 5, 'tolerance': 1               | Leave one out
            'average': true, 'weights': {'A': 1}   | Leave one out
            'charge': 0                            | neutral mass
            'enzyme': 'pepsin'                     | trypsin
            'enzyme': 'rnase-a'                    | cuts rna
            'semi': true                           | mass.enzyme
            'fixed': {'G': -60}                    | no positive weight
            'variable': {'G': -60}                 | no positive weight
            'fixed': {'1': 57}                     | no letter of the alphabet protein
            'fixed': {'X': 1}                      | mass.weights
            'variable': {'G': 1}, 'maxVariable': 99999 | Lower maxVariable
            """)
    void aMassThatCannotBeMeantNamesTheWayOut(String fields, String advice) {
        service.put("peptide", ">p\nKDRVYIHPFKAMCR").json();
        assertThat(service.search("peptide", "{'mass': {'value': 900, " + fields + "}}")
                        .refused(400, "invalid_request"))
                .contains(advice);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'value': 926.486                                        | zero_tolerance
            'value': 900, 'tolerance': 1, 'weights': {'C': 160.03}  | weights_replace_table
            'value': 926.486, 'ppm': 10, 'fixed': {'C': 57.021464}  |
            """)
    void aMassThatMisleadsHasANote(String mass, String code) {
        service.put("peptide", ">p\nKDRVYIHPFKAMCR").json();
        assertThat(service.search("peptide", "{'mass': {" + mass + "}}").json().findValuesAsString("code"))
                .isEqualTo(Stream.ofNullable(code).toList());
    }

    @Test
    void proseHasNoDefaultWeights() {
        service.put("weightless", "no molecule, this").json();
        assertThat(service.search("weightless", "{'mass': {'value': 5}}").refused(400, "invalid_request"))
                .contains("mass.weights");
    }
}
