package dev.jumble.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.jumble.RandomFormulas;
import dev.jumble.Samples;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.query.Hits;
import dev.jumble.query.Letters;
import dev.jumble.scan.columns.ConditionMatcher;
import dev.jumble.scan.simd.Kernel;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Text;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
    private static final Text DNA = Samples.text(Alphabet.DNA, "GGGCGCATTA");
    private static final Text PROSE = Samples.text(Alphabet.UNICODE, "a]b \"a\" 😀(b)é");
    private static final Text TOKENS = Samples.text(Alphabet.TOKENS, "to be or not to be a] length");

    private static final List<String> SPLINTERS = List.of(
            "( ) [ ] \" \\ , % . - + * / = < ! 0 33 1e9 and or word( log2( min( entropy( distinct( length 😀 \uD83D \u0301 \0 ٣ 9"
                    .concat("9".repeat(400))
                    .split(" "));

    private static Gauges gauges(Text text) {
        return new Gauges(text.segments().get(0), text.vocabulary(), Samples.meter(), Allowance.UNLIMITED);
    }

    private static Condition condition(String typed, Text text) {
        return Parser.condition(typed, "where", new Letters(text).spelling());
    }

    private static String value(String typed, Text text) {
        Value value = gauges(text)
                .value(Parser.formula(typed, "values", new Letters(text).spelling()), 0, (int) text.length());
        return value.isDefined() ? value.toDecimal().toPlainString() : "NA";
    }

    private static String fault(String typed, Text text) {
        Refusal refusal = catchThrowableOfType(Refusal.class, () -> condition(typed, text));
        assertThat(refusal).as(typed).isNotNull();
        assertThat(refusal.code()).isEqualTo(Refusal.Code.INVALID_REQUEST);
        assertThat(refusal.field()).isEqualTo("where");
        return refusal.detail();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [gc] / length           | 0.6
            u + word(g c)           | 4
            word(GG)                | 2
            10 - 3 - 2 + 1          | 6
            24 / 4 / 2 * 3          | 9
            2 + 3 * -G              | -10
            0.1 + .2                | 0.3
            1.50 * 2.               | 3
            min(G, C, 7) + max(1,A) | 4
            distinct([ACN])         | 2
            distinct(2)             | 7
            entropy(10)             | 0
            log2(G)                 | 2
            entropy(11)             | NA
            log2(N)                 | NA
            0 * (1 / N)             | NA
            1 / (1 / N)             | NA
            min(1, 1 / N)           | NA
            """)
    void formulasMeanWhatTheyUsuallyDo(String typed, String expected) {
        assertThat(value(typed, DNA)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [GC] = 60%                   | true
            60 % <= ([GC])               | true
            0.1 + 0.2 == 0.3             | true
            G = 4 or G = 0 and C = 0     | true
            (G = 4 OR G = 0) AND C = 0   | false
            1 / N != 1                   | false
            log2(8) = 3.0000000001       | true
            3 = 3.0000000001             | false
            """)
    void conditionsMeanWhatTheyUsuallyDo(String typed, boolean expected) {
        assertThat(gauges(DNA).holds(condition(typed, DNA), 0, 10)).isEqualTo(expected);
    }

    @Test
    void awkwardSymbolsAreQuoted() {
        assertThat(value("[a\"]\"] + 10 * \"\\\"\" + 100 * word(\"(b)\") + 1000 * \" \"", PROSE))
                .isEqualTo("2123");
        assertThat(value("e\u0301 + [😀]", PROSE)).isEqualTo("2");
        assertThat(value("to + 10 * word(to be) + 100 * [not \"a]\" or] + 1000 * \"length\"", TOKENS))
                .isEqualTo("1322");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                | 1  | Write a number
            GC > 3            | 1  | [GC] for the count of all its letters, or word(GC)
            G >               | 4  | Write a number
            G + 1             | 1  | Compare it
            G > 1 and C       | 11 | Compare it
            (G > 1) + 1 > 2   | 2  | Leave out the comparison
            1 < G < 3         | 7  | Write two tests
            G > 1 && C > 1    | 7  | and, or
            2G > 1            | 2  | Join numbers with
            (G > 1            | 7  | Close the parenthesis
            abs(G > 1         | 5  | Leave out the comparison
            1 < abs(G         | 10 | Close the parenthesis of abs
            1 < [GC           | 5  | Add ']'
            1 < word(GC       | 9  | Add ')'
            1 < "G            | 5  | Add a double quote
            1 < []            | 5  | at least one
            1 < [GE]          | 5  | 'E'
            entropy > 1       | 1  | entropy(...)
            entropy(0) > 1    | 9  | from 1 to 32
            distinct(33) > 1  | 10 | from 1 to 32
            distinct(1.5) > 1 | 10 | from 1 to 32
            sqrt(G) > 1       | 1  | log2()
            min(G) > 1        | 6  | two numbers or more
            and G > 1         | 1  | A test is missing
            G / length > 70%  | 14 | write 0.7
            G > 70% + 1       | 5  | write 0.7
            G > -70%          | 6  | write 0.7
            G% > 70           | 2  | write 0.7
            50% < 70%         | 7  | write 0.7
            """)
    void everyFaultHasItsColumnAndAWayOut(String typed, int column, String wayOut) {
        assertThat(fault(typed, DNA))
                .startsWith("where, column " + column + ": ")
                .contains(wayOut);
    }

    @Test
    void columnsCountCodePoints() {
        assertThat(fault("[😀😀] ? 1", PROSE)).startsWith("where, column 6: ");
    }

    @Test
    void eachLimitCanBeReachedButNotPassed() {
        String longest = "1+".repeat(2046) + "G>11";
        assertThat(gauges(DNA).holds(condition(longest, DNA), 0, 10)).isTrue();
        assertThat(fault(longest + "1", DNA)).contains("column 4097", "4096 characters");

        for (String opening : List.of("(", "abs(", "max(0,")) {
            assertThat(value(opening.repeat(32) + "G" + ")".repeat(32), DNA)).isEqualTo("4");
            assertThat(fault(opening.repeat(33) + "G" + ")".repeat(33) + ">1", DNA))
                    .contains("32 levels");
        }
        assertThat(fault("-".repeat(4000) + "G>1", DNA)).contains("32 levels");

        String counts = IntStream.rangeClosed(1, 64)
                .mapToObj(n -> "word(" + "G".repeat(n) + ")")
                .collect(Collectors.joining("+"));
        assertThat(value(counts + "+G", DNA)).isEqualTo("11");
        assertThat(fault(counts + "+C>1", DNA)).contains("64 different counts");
    }

    @Property(tries = 3000)
    void mutatedTextIsRefusedWithAColumnOrAnswered(@ForAll long seed) {
        Random random = new Random(seed);
        Text text = List.of(DNA, PROSE, TOKENS).get(random.nextInt(3));
        List<String> piece =
                text == DNA ? List.of("G", "C", "A") : text == PROSE ? List.of("a", "b") : List.of("to", "be");
        StringBuilder typed = new StringBuilder(new RandomFormulas(random, piece, text == TOKENS ? " " : "")
                .condition(1)
                .text());
        for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
            int at = random.nextInt(typed.length() + 1);
            typed.replace(
                    at,
                    at + random.nextInt(3),
                    random.nextInt(4) == 0 ? "" : SPLINTERS.get(random.nextInt(SPLINTERS.size())));
        }
        Condition condition;
        try {
            condition = condition(typed.toString(), text);
        } catch (Refusal refusal) {
            assertThat(refusal.code()).isEqualTo(Refusal.Code.INVALID_REQUEST);
            assertThat(refusal.detail()).matches("(?s)where, column [1-9]\\d*: .+");
            return;
        }
        Gauges gauges = gauges(text);
        condition
                .tests()
                .map(test -> gauges.value(test.left(), 0, 5))
                .filter(Value::isDefined)
                .forEach(Value::toDecimal);
        Hits hits = new Hits(Allowance.UNLIMITED);
        hits.reset(0, 3);
        new ConditionMatcher(
                        text.segments().get(0),
                        text.vocabulary(),
                        5,
                        condition,
                        Kernel.vectors().counts(),
                        Samples.meter(),
                        Allowance.UNLIMITED)
                .find(0, 3, hits);
        for (int start = 0; start < 3; start++) {
            assertThat(hits.contains(start))
                    .as("%s at %d", typed, start)
                    .isEqualTo(gauges.holds(condition, start, start + 5));
        }
    }
}
