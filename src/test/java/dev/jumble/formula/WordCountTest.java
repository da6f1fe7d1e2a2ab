package dev.jumble.formula;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Samples;
import dev.jumble.limits.Allowance;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Text;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class WordCountTest {

    @Property(tries = 300)
    void wordsAreCountedInPlanesAsInTheLetters(@ForAll long seed) {
        Random random = new Random(seed);
        String bases = (Samples.patchyBases(random) + Samples.patchyBases(random)).toUpperCase(Locale.ROOT);
        Text text = Samples.text(Alphabet.DNA, bases);
        Gauges gauges = new Gauges(text.segments().get(0), text.vocabulary(), Samples.meter(), Allowance.UNLIMITED);
        for (int length : List.of(1, 2, 3, 7, 31, 32, 33, 70)) {
            int at = random.nextInt(bases.length() - length + 1);
            List<String> word = bases.substring(at, at + length)
                    .chars()
                    .mapToObj(
                            base -> (char) base + (random.nextInt(4) == 0 ? "ACGTNY".substring(random.nextInt(6)) : ""))
                    .toList();
            Gauges.Gauge gauge = gauges.of(new Measure.Word(word.stream()
                    .<IntList>map(place -> IntArrayList.toList(place.chars()))
                    .toList()));
            int step = 1 + random.nextInt(30);
            int size = step + random.nextInt(80);
            int[] starts = IntStream.iterate(
                            Math.max(0, at - random.nextInt(50)),
                            start -> start < bases.length(),
                            start -> start + step)
                    .limit(6)
                    .toArray();
            int[] ends = IntStream.of(starts)
                    .map(start -> Math.min(bases.length(), start + size))
                    .toArray();
            double[] column = new double[starts.length];
            gauge.inEach(starts, ends, 0, starts.length, column);
            for (int row = 0; row < starts.length; row++) {
                assertThat((long) column[row]).isEqualTo(naive(bases, word, starts[row], ends[row]));
            }
            for (int turn = 0; turn < 6; turn++) {
                int start = random.nextInt(at + 1);
                int end = turn == 0 ? bases.length() : random.nextInt(start, bases.length() + 1);
                assertThat((long) gauge.in(start, end)).isEqualTo(naive(bases, word, start, end));
            }
        }
    }

    private static long naive(String bases, List<String> word, int start, int end) {
        return IntStream.rangeClosed(start, end - word.size())
                .filter(i -> IntStream.range(0, word.size())
                        .allMatch(place -> word.get(place).indexOf(bases.charAt(i + place)) >= 0))
                .count();
    }
}
