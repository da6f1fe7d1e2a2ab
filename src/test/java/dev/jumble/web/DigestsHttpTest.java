package dev.jumble.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Client;
import dev.jumble.EmbeddedService;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Digests by the default weights against a naive one: where chains end, and what their ends weigh. Masses are in nanodaltons. */
class DigestsHttpTest {
    private static final long WATER = weight(0, 2, 0, 1, 0);
    private static final long PHOSPHATE = weight(0, 1, 0, 3, 1);
    private static final Map<Character, Long> RESIDUES = Map.of(
            'K',
            weight(6, 12, 2, 1, 0),
            'P',
            weight(5, 7, 1, 1, 0),
            'A',
            weight(3, 5, 1, 1, 0),
            'L',
            weight(6, 11, 1, 1, 0),
            'J',
            weight(6, 11, 1, 1, 0));
    private static final Map<Character, Long> NUCLEOTIDES = Map.of(
            'A',
            weight(10, 12, 5, 6, 1),
            'C',
            weight(9, 12, 3, 7, 1),
            'G',
            weight(10, 12, 5, 7, 1),
            'T',
            weight(9, 11, 2, 8, 1));
    private static final Map<String, String> CUTS =
            Map.of("trypsin", "K[^P]", "lys-n", ".K", "rnase-t1", "G.", "rnase-a", "[CT].");

    private final Client service = EmbeddedService.shared();

    private static long weight(int c, int h, int n, int o, int p) {
        return c * 12_000_000_000L
                + h * 1_007_825_032L
                + n * 14_003_074_004L
                + o * 15_994_914_620L
                + p * 30_973_761_998L;
    }

    private record Fragment(int record, int start, int end, long mass) {}

    /** A may carry the change once. */
    private record Rule(String enzyme, int missed, boolean semi, boolean circular, boolean whole, long change) {
        boolean ofRna() {
            return enzyme.startsWith("rnase");
        }

        boolean isCut(String chain, int at) {
            String pair = (chain + chain + chain).substring(chain.length() + at - 1, chain.length() + at + 1);
            return (!circular && at % chain.length() == 0) || pair.contains("*") || pair.matches(CUTS.get(enzyme));
        }

        List<Fragment> digest(int record, String forward, boolean reverse) {
            int size = forward.length();
            String chain = !reverse
                    ? forward
                    : IntStream.range(0, size)
                            .mapToObj(i -> String.valueOf("TGCA".charAt("ACGT".indexOf(forward.charAt(size - 1 - i)))))
                            .collect(Collectors.joining());
            List<Fragment> fragments = new ArrayList<>();
            for (int start = 0; start < size; start++) {
                for (int end = start + 1; end <= (circular ? start + size : size); end++) {
                    String window = (chain + chain).substring(start, end);
                    if (window.contains("*")
                            || (whole && (start > 0 || end < size))
                            || (isCut(chain, start) ? 1 : 0) + (isCut(chain, end) ? 1 : 0) < (semi ? 1 : 2)
                            || IntStream.range(start + 1, end)
                                            .filter(at -> isCut(chain, at))
                                            .count()
                                    > missed) {
                        continue;
                    }
                    long mass = WATER
                            + window.chars()
                                    .mapToLong(letter -> (ofRna() ? NUCLEOTIDES : RESIDUES).get((char) letter))
                                    .sum()
                            - (ofRna() && !circular && end == size ? PHOSPHATE : 0);
                    int from = reverse ? Math.floorMod(size - end, size) : start;
                    fragments.add(new Fragment(record, from, from + window.length(), mass));
                    if (window.contains("A")) {
                        fragments.add(new Fragment(record, from, from + window.length(), mass + change));
                    }
                }
            }
            return fragments;
        }

        String json(long value) {
            return "'mass': {'value': %s, 'tolerance': 0, 'enzyme': '%s', 'missedCleavages': %s, 'semi': %s, 'variable': {%s}, 'maxVariable': 1}, 'circular': %s, 'whole': %s"
                    .formatted(
                            BigDecimal.valueOf(value, 9),
                            enzyme,
                            missed,
                            semi,
                            change == 0 ? "" : "'A': " + BigDecimal.valueOf(change, 9),
                            circular,
                            whole);
        }
    }

    @Property(tries = 120)
    void singleAndBatchedAnswersAreThoseOfANaiveDigest(@ForAll long seed) {
        Random random = new Random(seed);
        Rule rule = new Rule(
                CUTS.keySet().stream().sorted().toList().get(random.nextInt(CUTS.size())),
                random.nextInt(4),
                random.nextBoolean(),
                random.nextInt(3) == 0,
                random.nextInt(4) == 0,
                new long[] {0, 14_015_650_000L, PHOSPHATE}[random.nextInt(3)]);
        String letters = rule.ofRna() ? "ACGT" : "KKPALJ*";
        List<String> records = IntStream.range(0, 5)
                .mapToObj(i -> random.ints(1 + random.nextInt(i == 1 ? 30 : 6), 0, letters.length())
                        .mapToObj(n -> letters.substring(n, n + 1))
                        .collect(Collectors.joining()))
                .toList();
        service.put(
                        "digest?replace&alphabet=" + (!rule.ofRna() ? "protein" : random.nextBoolean() ? "dna" : "rna"),
                        IntStream.range(0, 5)
                                .mapToObj(i -> ">r" + i + "\n" + records.get(i) + "\n")
                                .collect(Collectors.joining()))
                .json();
        String strand = rule.ofRna() ? List.of("forward", "reverse", "both").get(random.nextInt(3)) : "forward";
        List<Fragment> fragments = new ArrayList<>();
        for (int i = 0; i < records.size(); i++) {
            fragments.addAll(strand.equals("reverse") ? List.of() : rule.digest(i, records.get(i), false));
            fragments.addAll(strand.equals("forward") ? List.of() : rule.digest(i, records.get(i), true));
        }
        // Peaks come also from a digest that knows no circle and no region, so that some must find nothing.
        List<Fragment> peaks = new ArrayList<>(fragments);
        peaks.add(new Fragment(0, 0, 0, 100 * WATER));
        for (int i = 0; i < records.size(); i++) {
            peaks.addAll(new Rule(rule.enzyme, 3, true, false, rule.whole, 0).digest(i, records.get(i), false));
        }
        String region = "";
        if (!rule.circular && random.nextInt(3) == 0) {
            int to = Math.max(0, records.get(1).length() - random.nextInt(3));
            int from = Math.min(to, random.nextInt(3));
            region = ", 'record': 'r1', 'start': " + from + ", 'end': " + to;
            fragments.removeIf(fragment -> fragment.record != 1 || fragment.start < from || fragment.end > to);
        }

        List<String> queries = new ArrayList<>();
        List<List<String>> expected = new ArrayList<>();
        for (int i = 0; i < 20; i++) {
            long value = peaks.get(random.nextInt(peaks.size())).mass
                    + (rule.ofRna() && i % 4 == 3 ? random.nextInt(-1, 2) * PHOSPHATE : 0);
            queries.add("{" + rule.json(value) + region + ", 'includeMass': true, 'strand': '" + strand
                    + (i == 0 ? "', 'engine': 'window'}" : "'}"));
            expected.add(fragments.stream()
                    .filter(fragment -> fragment.mass == value)
                    .distinct()
                    .sorted(Comparator.comparing(Fragment::record)
                            .thenComparing(Fragment::start)
                            .thenComparing(Fragment::end))
                    .map(fragment ->
                            "r" + fragment.record + ":" + fragment.start + "-" + fragment.end + " " + value + " 0.0")
                    .toList());
        }
        JsonNode results = service.post("/v1/texts/digest/search/batch", "{'queries': " + queries + "}")
                .json()
                .get("results");
        for (int i = 0; i < 20; i++) {
            assertThat(described(results.get(i)))
                    .as("%s in %s", queries.get(i), records)
                    .isEqualTo(expected.get(i));
            if (i < 5) {
                assertThat(described(service.search("digest", queries.get(i)).json()))
                        .as("%s alone in %s", queries.get(i), records)
                        .isEqualTo(expected.get(i));
            }
        }
    }

    private static List<String> described(JsonNode result) {
        return result.get("matches")
                .valueStream()
                .map(match -> match.get("record").asString() + ":" + match.get("start") + "-" + match.get("end") + " "
                        + Math.round(1e9 * match.get("mass").asDouble()) + " "
                        + match.get("massError").asDouble())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        protein | MAGWKLLSDEFTY* | 'value': 986.4597, 'ppm': 10, 'enzyme': 'trypsin'                     | LLSDEFTY
        protein | MSTAG*VVDEFHK  | 'value': 872.4392, 'ppm': 10, 'enzyme': 'trypsin'                     | VVDEFHK
        protein | AA*AAK         | 'value': 2, 'weights': {'A': 1, '*': 5}, 'enzyme': 'trypsin'          |
        rna     | GGCUAGCCAUA    | 'value': 1512.2572, 'ppm': 10, 'enzyme': 'rnase-t1'                   | CCAUA
        rna     | GGCUAGCCAUA    | 'value': 1512.99, 'tolerance': 0.1, 'average': true, 'enzyme': 'rnase-t1' | CCAUA
        rna     | GGCUAGCCAUA    | 'value': 1592.2235, 'ppm': 10, 'enzyme': 'rnase-t1'                   |
        rna     | GGCUAGCCAUA    | 'value': 1592.2235, 'ppm': 10                                         | CCAUA
        rna     | GGAA           | 'value': 2, 'weights': {'A': 1}, 'enzyme': 'rnase-t1'                 | AA
        protein | A              | 'value': 10000000.000000001, 'tolerance': 1e-9, 'weights': {'A': 1e7} | A
        protein | A              | 'value': 1.10000000000000000001, 'tolerance': 0.10000000000000000001, 'weights': {'A': 1} | A
        protein | A              | 'value': 1.10000000000000000001, 'tolerance': 0.1, 'weights': {'A': 1} |
        protein | A              | 'value': 9007199254740993, 'weights': {'A': 9007199254740992}, 'fixed': {'A': 1} | A
        protein | A              | 'value': 1, 'tolerance': 1e-999999999, 'offset': 0e999999999, 'weights': {'A': 1} | A
        """)
    void aMassFindsJustItsFragment(String alphabet, String letters, String mass, String found) {
        service.put("fragment?replace&alphabet=" + alphabet, ">p\n" + letters).json();

        assertThat(service.search("fragment", "{'includeText': true, 'mass': {" + mass + "}}")
                        .json()
                        .get("matches")
                        .findValuesAsString("text"))
                .isEqualTo(found == null ? List.of() : List.of(found));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        1e999999999   | must be finite
        1e99999999999 | column 33
        'heavy'       | must be a number
        """)
    void aValueThatIsNoMassIsRefused(String value, String advice) {
        service.put("fragment?replace&alphabet=protein", ">p\nA").json();

        assertThat(service.search("fragment", "{'mass': {'value': " + value + "}}")
                        .refused(400, "invalid_request"))
                .contains(advice);
    }
}
