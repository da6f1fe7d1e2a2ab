package dev.jumble.scan.columns;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.RandomFormulas;
import dev.jumble.Samples;
import dev.jumble.formula.Parser;
import dev.jumble.limits.Allowance;
import dev.jumble.query.Hits;
import dev.jumble.query.Letters;
import dev.jumble.scan.simd.Kernel;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Text;
import java.util.List;
import java.util.Random;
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
}
