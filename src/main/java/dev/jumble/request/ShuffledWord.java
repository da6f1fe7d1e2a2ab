package dev.jumble.request;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Region;
import dev.jumble.text.Segment;
import dev.jumble.text.Text;
import dev.jumble.words.shuffles.Dice;
import dev.jumble.words.shuffles.Shuffles;
import java.util.Arrays;
import java.util.PrimitiveIterator;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A word to shuffle, and how to write its shuffles.
 *
 * @param bound more than any symbol
 * @param separator what goes between symbols
 */
public record ShuffledWord(
        String name, IntUnaryOperator symbolAt, int length, int bound, IntFunction<String> spelling, String separator) {
    /** A word that came in the request. */
    public static ShuffledWord inline(int[] symbols, IntFunction<String> spelling, boolean tokens) {
        int bound = Arrays.stream(symbols).max().orElseThrow() + 1;
        return new ShuffledWord("word", i -> symbols[i], symbols.length, bound, spelling, tokens ? " " : "");
    }

    /** A region of one record, which is read where it lies. */
    public static ShuffledWord stored(Text text, int record, Region region) {
        Segment segment = text.segmentAt(region.from());
        int from = (int) (region.from() - segment.offset());
        return new ShuffledWord(
                text.records().name(record),
                i -> segment.symbols().get(from + i),
                (int) region.length(),
                text.vocabulary().size(),
                text.vocabulary()::spelling,
                text.alphabet() == Alphabet.TOKENS ? " " : "");
    }

    public static Stream<ShuffledWord> records(Text text) {
        return IntStream.range(0, text.records().count())
                .mapToObj(record -> stored(
                        text,
                        record,
                        new Region(text.records().offset(record), text.records().offset(record + 1))));
    }

    /** Dice that follow from a seed and this word as it is spelled. */
    public Dice ownDice(long seed, Meter meter) {
        Dice dice = new Dice(seed);
        for (int i = 0; i < length; i++) {
            meter.spend(1);
            dice.stir(spelling.apply(symbolAt.applyAsInt(i)));
        }
        return dice;
    }

    public Shuffles shuffles(int k, Allowance memory, Meter meter) {
        return new Shuffles(symbolAt, length, bound, k, memory, meter);
    }

    /** Appends a draw's next symbols, until it ends or the text has so many characters. It stops after a separator. */
    public void spell(PrimitiveIterator.OfInt draw, StringBuilder text, long characters) {
        while (draw.hasNext() && text.length() < characters) {
            text.append(spelling.apply(draw.nextInt()));
            if (!separator.isEmpty() && draw.hasNext()) {
                text.append(separator);
            }
        }
    }
}
