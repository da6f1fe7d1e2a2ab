package dev.jumble.scan.columns;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.RandomFormulas;
import dev.jumble.Samples;
import dev.jumble.formula.Condition;
import dev.jumble.formula.Gauges;
import dev.jumble.formula.Parser;
import dev.jumble.formula.Spelling;
import dev.jumble.formula.Value;
import dev.jumble.limits.Allowance;
import dev.jumble.query.Hits;
import dev.jumble.query.Letters;
import dev.jumble.scan.simd.Kernel;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Segment;
import dev.jumble.text.Text;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The table of engines has short texts. Here batches are full, and a window may be longer than a batch. */
class ConditionMatcherTest {
    @Property(tries = 150)
    void longWindowsInFullBatchesMeetTheDefinition(@ForAll long seed) {
        Random random = new Random(seed);
        int length = 1 + random.nextInt(random.nextBoolean() ? 300 : 12_000);
        StringBuilder letters = new StringBuilder(
                Samples.word(random, length + Hits.MOST_STARTS, random.nextInt(4) == 0 ? "ACGTNR" : "ACGT"));
        if (random.nextBoolean()) {
            letters.setCharAt(random.nextInt(letters.length()), 'N');
        }
        List<String> symbols = letters.chars().mapToObj(Character::toString).toList();
        Text text = Samples.text(Alphabet.DNA, letters.toString());
        RandomFormulas.Test test = new RandomFormulas(random, symbols.subList(0, length), "").condition(2);
        ConditionMatcher matcher = new ConditionMatcher(
                text.segments().get(0),
                text.vocabulary(),
                length,
                Parser.condition(test.text(), "where", new Letters(text).spelling()),
                (random.nextBoolean() ? Kernel.vectors() : Kernel.portable()).counts(),
                Samples.meter(),
                Allowance.UNLIMITED);
        int from = random.nextInt(100);
        Hits hits = new Hits(Allowance.UNLIMITED);
        hits.reset(from, Hits.MOST_STARTS);

        matcher.find(from, Hits.MOST_STARTS, hits);

        random.ints(12, from, Hits.MOST_STARTS)
                .forEach(start -> assertThat(hits.contains(start))
                        .as("%s in %d from %d", test.text(), length, start)
                        .isEqualTo(test.holds().test(symbols.subList(start, start + length))));
    }

    /** Each takes a way of its own through the columns. A number is filled in from a window of the text, so that ties occur. */
    private static final List<String> FORMULAS = List.of(
            "entropy(5)",
            "entropy(12)",
            "entropy()",
            "entropy(2) - entropy()",
            "1 / (entropy() - 1)",
            "distinct(3)",
            "distinct(14)",
            "distinct([ACGTN])",
            "word(CG) * length / (C * G)",
            "(G - C) / (G + C)",
            "[GC] / [ACGT]",
            "[GC] - 0.5000000000000001 * [ACGT]",
            "word(CG) * length / (C * G) - word(TA) * length / (T * A)",
            "A * C * G * T * length / (N + 1)",
            "(A - length) * (C - length - 1)",
            "(A - length) * (2 * G + 1) - min(A, C) * distinct(2)",
            "(30 - 2 * A) * G",
            "log2(G / C)",
            "abs(max(A, 2 * C) - min(G * T, 90))",
            "word(ACACACACACACACACACACA)",
            "word([AT][ACN]G)",
            "log2(entropy(3)) * G");

    @Property(tries = 250)
    void everyWindowHasTheOutcomeThatGaugesGiveIt(@ForAll long seed) {
        Random random = new Random(seed);
        String letters = random.nextInt(5) == 0 ? "ACGTNRYK" : "ACGT";
        Text text = Samples.text(Alphabet.DNA, Samples.genome(random, 6000, letters));
        Segment segment = text.segments().get(0);
        Spelling spelling = new Letters(text).spelling();
        Gauges gauges = new Gauges(segment, text.vocabulary(), Samples.meter(), Allowance.UNLIMITED);
        int length = 1 + random.nextInt(random.nextInt(4) == 0 ? 2000 : 80);
        int starts = segment.length() - length + 1;
        String typed = IntStream.range(0, 1 + random.nextInt(3))
                .mapToObj(unused -> {
                    String formula = FORMULAS.get(random.nextInt(FORMULAS.size()));
                    int at = random.nextInt(starts);
                    Value seen = gauges.value(Parser.formula(formula, "where", spelling), at, at + length);
                    String number = seen.isDefined()
                            ? BigDecimal.valueOf(seen.toDouble() * (random.nextBoolean() ? 1 : 0.9))
                                    .toPlainString()
                            : "1";
                    String relation = List.of("<", "<=", "=", "!=", ">=", ">").get(random.nextInt(6));
                    return random.nextBoolean() ? formula + relation + number : number + relation + formula;
                })
                .collect(Collectors.joining(random.nextBoolean() ? " and " : " or "));
        Condition condition = Parser.condition(typed, "where", spelling);
        ConditionMatcher matcher = new ConditionMatcher(
                segment,
                text.vocabulary(),
                length,
                condition,
                (random.nextInt(4) == 0 ? Kernel.vectors() : Kernel.portable()).counts(),
                Samples.meter(),
                Allowance.UNLIMITED);
        Hits hits = new Hits(Allowance.UNLIMITED);

        for (int range = 0; range < 3; range++) {
            int from = random.nextInt(starts);
            int to = random.nextBoolean() ? starts : from + 1 + random.nextInt(starts - from);
            hits.reset(from, to);
            matcher.find(from, to, hits);
            assertThat(IntStream.range(from, to)
                            .filter(at -> hits.contains(at) != gauges.holds(condition, at, at + length)))
                    .as("%s in %d", typed, length)
                    .isEmpty();
        }
    }
}
