package dev.jumble.index;

import dev.jumble.Samples;
import dev.jumble.limits.Allowance;
import dev.jumble.query.ParikhVector;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Segment;
import dev.jumble.text.Text;
import dev.jumble.text.build.TextBuilder;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Random texts for the tests of indexes. */
public final class IndexSamples {
    private IndexSamples() {}

    /** In one segment, or in as many as its records allow. */
    public static Text text(Random random, String... records) {
        int longest = Stream.of(records).mapToInt(String::length).max().orElseThrow();
        return Samples.text(
                new TextBuilder(Allowance.UNLIMITED, random.nextBoolean() ? Segment.MAX_LENGTH : longest),
                Alphabet.UNICODE,
                records);
    }

    public static String[] records(Random random, String letters) {
        return IntStream.rangeClosed(0, random.nextInt(3))
                .mapToObj(i -> Samples.word(random, 1 + random.nextInt(120), letters))
                .toArray(String[]::new);
    }

    public static String letters(Random random) {
        return "abcdefghijklmnopqrstuvwxyz".substring(0, new int[] {1, 2, 3, 4, 6, 26}[random.nextInt(6)]);
    }

    public static Stream<String> factors(String record, int length) {
        return IntStream.rangeClosed(length, record.length()).mapToObj(end -> record.substring(end - length, end));
    }

    public static ParikhVector vector(String word) {
        return ParikhVector.of(word.chars().toArray());
    }
}
