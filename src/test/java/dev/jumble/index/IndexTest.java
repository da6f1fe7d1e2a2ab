package dev.jumble.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jumble.CountingAllowance;
import dev.jumble.Samples;
import dev.jumble.index.IndexDefinition.Jumbled;
import dev.jumble.index.IndexDefinition.Jumbled.Construction;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Progress;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Text;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class IndexTest {

    @ParameterizedTest
    @MethodSource("definitions")
    void anIndexIsReadBackIntoJustItsOwnMemory(IndexDefinition definition) {
        Text text = longText();
        TextIndex built = Samples.index(text, definition);
        CountingAllowance memory = new CountingAllowance();
        TextIndex read = Samples.reread(text, built, memory);
        assertThat(read.statistics()).isEqualTo(built.statistics());
        assertThat(List.of(memory.peak(), memory.charged(), read.footprint())).containsOnly(built.footprint());
    }

    static Stream<IndexDefinition> definitions() {
        return Stream.of(
                new IndexDefinition.KEncoded(4),
                new IndexDefinition.KEncoded(40),
                new IndexDefinition.Binary(500),
                new Jumbled(64, new Layers.Auto(), null, Construction.AUTO),
                new Jumbled(64, new Layers.Fixed(8), 50, Construction.SIMPLE));
    }

    private static Text longText() {
        StringBuilder word = new StringBuilder();
        new Random(1).ints(100_000, 0, 2).forEach(word::append);
        return Samples.text(Alphabet.UNICODE, word.toString());
    }

    @ParameterizedTest
    @MethodSource("definitions")
    void aBuildChargesAboutWhatWasEstimatedAndReportsProgress(IndexDefinition definition) {
        IndexPlan plan = definition.plan(longText(), Long.MAX_VALUE);
        CountingAllowance memory = new CountingAllowance();
        Progress progress = new Progress();

        TextIndex index = plan.builder().build(memory, progress);

        assertThat(memory.peak()).isBetween(plan.estimatedBytes() / 2, plan.estimatedBytes() * 2);
        assertThat(index.memoryBytes()).isBetween(1L, memory.charged());
        assertThat(progress.fraction()).isBetween(0.8, 1.0);
    }

    @ParameterizedTest
    @MethodSource("definitions")
    void aCancelledBuildStops(IndexDefinition definition) {
        Progress progress = new Progress();

        Allowance memory = new Allowance() {
            @Override
            public void charge(long bytes) {

                progress.cancel();
            }

            @Override
            public void release(long bytes) {}
        };

        assertThatThrownBy(() ->
                        definition.plan(longText(), Long.MAX_VALUE).builder().build(memory, progress))
                .isInstanceOf(CancellationException.class);
        assertThat(progress.fraction()).isLessThan(0.5);
    }
}
