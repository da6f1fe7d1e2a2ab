package dev.jumble.request;

import dev.jumble.api.WordRequest;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Refusal;
import dev.jumble.query.Phrase;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Records;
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
    /** The word that a request names. If it may have several, a whole text gives one for each record. */
    public static Stream<ShuffledWord> of(WordRequest word, boolean several, WordReader reader) {
        WordRequest.Stored place = word.stored();
        if (place == null) {
            int[] symbols = reader.read(word, "word", true);
            return Stream.of(new ShuffledWord(
                    "word",
                    i -> symbols[i],
                    symbols.length,
                    Arrays.stream(symbols).max().orElseThrow() + 1,
                    reader.spellings(),
                    word.inline() instanceof Phrase.Tokens ? " " : ""));
        }
        Text text = reader.text(place, "word");
        Records records = text.records();
        boolean whole = place.record() == null && place.start() == null && place.end() == null;
        if (whole && several) {
            return IntStream.range(0, records.count())
                    .mapToObj(record -> stored(
                            text,
                            records.name(record),
                            new Region(records.offset(record), records.offset(record + 1))));
        }
        if (whole && records.count() > 1) {
            throw Refusal.invalid(
                    "record",
                    "The text has " + records.count() + " records. Name one with record, such as "
                            + Refusal.quote(records.name(0)) + ", or shuffle each with \"format\": \"fasta\".");
        }
        Region region = Region.inRecord(text, place.record(), place.start(), place.end());
        if (region.length() == 0) {
            throw WordReader.empty("word");
        }
        return Stream.of(stored(text, records.name(records.at(region.from())), region));
    }

    /** The text that a request with regions names. */
    public static Text wholeText(WordRequest word, boolean several, WordReader reader) {
        WordRequest.Stored place = word.stored();
        if (place == null || place.record() != null || place.start() != null || place.end() != null || !several) {
            throw Refusal.invalid(
                    "regions",
                    "To shuffle regions, give the word as {\"text\": id} alone, and ask for \"format\": \"fasta\".");
        }
        return reader.text(place, "word");
    }

    public static Stream<ShuffledWord> of(Regions regions, Text text) {
        return IntStream.range(0, regions.size())
                .mapToObj(number -> stored(text, regions.title(number), regions.region(number)));
    }

    /** A region of one record, which is read where it lies. */
    private static ShuffledWord stored(Text text, String name, Region region) {
        Segment segment = text.segmentAt(region.from());
        int from = (int) (region.from() - segment.offset());
        return new ShuffledWord(
                name,
                i -> segment.symbols().get(from + i),
                (int) region.length(),
                text.vocabulary().size(),
                text.vocabulary()::spelling,
                text.alphabet() == Alphabet.TOKENS ? " " : "");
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
