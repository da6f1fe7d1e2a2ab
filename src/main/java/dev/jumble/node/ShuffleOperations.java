package dev.jumble.node;

import dev.jumble.answer.Output;
import dev.jumble.answer.ShuffleRows;
import dev.jumble.api.Fields;
import dev.jumble.api.ShuffleMessages.ShuffleRequest;
import dev.jumble.api.ShuffleMessages.ShuffleResult;
import dev.jumble.api.WordRequest;
import dev.jumble.export.OpenExports;
import dev.jumble.export.Piece;
import dev.jumble.export.Rows;
import dev.jumble.limits.Deadline;
import dev.jumble.limits.Lease;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Refusal;
import dev.jumble.query.Phrase;
import dev.jumble.registry.TextRegistry;
import dev.jumble.request.Notes;
import dev.jumble.request.ShuffledWord;
import dev.jumble.request.WordReader;
import dev.jumble.text.Region;
import dev.jumble.text.Text;
import dev.jumble.words.shuffles.ClassSize;
import dev.jumble.words.shuffles.Dice;
import dev.jumble.words.shuffles.Shuffles;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.Stream;

/** Draws shuffles, as an answer or as an export. */
public final class ShuffleOperations {
    /** A word as it is built, as a string, and as JSON. */
    private static final int BYTES_PER_CHARACTER = 8;

    private static final int BYTES_PER_WORD = 64;

    private final TextRegistry registry;

    private final Searching searching;
    private final OpenExports exports;

    public ShuffleOperations(TextRegistry registry, Searching searching, OpenExports exports) {
        this.registry = registry;

        this.searching = searching;
        this.exports = exports;
    }

    ShuffleResult draw(ShuffleRequest asked, long seed, Lease request) {
        Deadline deadline = searching.deadline(asked.timeoutMs(), request);
        ShuffledWord deck = deck(Fields.required(asked.word(), "word"), request);
        int count = count(asked);
        if (count > Fields.MAX_LIMIT || (long) count * deck.length() > Output.MAX_CHARS) {
            throw tooMuch();
        }
        Shuffles shuffles = deck.shuffles(k(asked), request, deadline.meter());
        Dice dice = Fields.isSet(asked.independent()) ? deck.ownDice(seed, deadline.meter()) : new Dice(seed);
        List<String> words = new ArrayList<>();
        long room = Output.MAX_CHARS;
        while (words.size() < count) {
            request.charge(BYTES_PER_WORD + (long) BYTES_PER_CHARACTER * deck.length());
            StringBuilder word = new StringBuilder();
            PrimitiveIterator.OfInt draw = shuffles.draw(dice);
            deck.spell(draw, word, room);
            room -= word.length();
            if (draw.hasNext() || room < 0) {
                throw tooMuch();
            }
            request.charge((long) BYTES_PER_CHARACTER * (word.length() - deck.length()));
            words.add(word.toString());
        }
        ClassSize size = shuffles.classSize(request);
        BigInteger exact = size.exact();
        return new ShuffleResult(
                words,
                seed,
                exact == null ? null : exact.toString(),
                size.log10(),
                Fields.unlessEmpty(Notes.onShuffle(asked)));
    }

    private static Refusal tooMuch() {
        return Refusal.tooLarge("An answer holds at most " + Fields.MAX_LIMIT + " words, and " + Output.MAX_CHARS
                + " characters in all. Lower count, or stream the words with \"format\": \"fasta\".");
    }

    Piece export(ShuffleRequest asked, long seed, Lease request) {
        WordRequest word = Fields.required(asked.word(), "word");
        int k = k(asked);
        int count = count(asked);
        WordRequest.Stored place = word.stored();
        // A text that has to be loaded first is waited for without a seat.
        Text text = place == null ? null : text(place, request);
        return exports.begin(searching.seat(asked.timeoutMs(), request), request, export -> {

            // The text or the word was charged to the call that brought it.
            export.lease.keep(request);
            Stream<ShuffledWord> decks = text != null && place != null && isWholeText(place)
                    ? ShuffledWord.records(text)
                    : Stream.of(deck(word, export.lease));
            Notes.onShuffle(asked).forEach(note -> export.notes.add(note.code()));
            Dice shared = new Dice(seed);
            Meter meter = export.seat.meter();
            return Rows.concat(decks.map(deck -> new ShuffleRows(
                            deck,
                            k,
                            count,
                            Fields.isSet(asked.independent()) ? deck.ownDice(seed, meter) : shared,
                            export.lease,
                            meter))
                    .iterator());
        });
    }

    private ShuffledWord deck(WordRequest word, Lease request) {
        WordRequest.Stored place = word.stored();
        if (place == null) {
            WordReader reader = new WordReader(registry, request);
            int[] symbols = reader.read(word, "word", true);
            request.charge(4L * symbols.length);
            return ShuffledWord.inline(symbols, reader.spellings(), word.inline() instanceof Phrase.Tokens);
        }
        Text text = text(place, request);
        if (isWholeText(place) && text.records().count() > 1) {
            throw Refusal.invalid(
                    "record",
                    "The text has " + text.records().count() + " records. Name one with record, such as "
                            + Refusal.quote(text.records().name(0)) + ", or shuffle each with \"format\": \"fasta\".");
        }
        Region region = Region.inRecord(text, place.record(), place.start(), place.end());
        if (region.length() == 0) {
            throw WordReader.empty("word");
        }
        return ShuffledWord.stored(text, text.records().at(region.from()), region);
    }

    private static boolean isWholeText(WordRequest.Stored place) {
        return place.record() == null && place.start() == null && place.end() == null;
    }

    private Text text(WordRequest.Stored place, Lease request) {
        return registry.borrow(Fields.required(place.text(), "word.text"), request);
    }

    private static int k(ShuffleRequest asked) {
        return Fields.within(asked.k(), "k", 1, Integer.MAX_VALUE, 1);
    }

    private static int count(ShuffleRequest asked) {
        return Fields.within(asked.count(), "count", 1, Integer.MAX_VALUE, 1);
    }
}
