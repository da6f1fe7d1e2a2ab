package dev.jumble.answer;

import dev.jumble.api.Attachment;
import dev.jumble.api.Fields;
import dev.jumble.api.OutputFormat;
import dev.jumble.api.ShuffleMessages.ShuffleRequest;
import dev.jumble.api.ShuffleMessages.ShuffleResult;
import dev.jumble.api.WordRequest;
import dev.jumble.export.OpenExports;
import dev.jumble.export.Rows;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Refusal;
import dev.jumble.request.Notes;
import dev.jumble.request.Regions;
import dev.jumble.request.ShuffledWord;
import dev.jumble.request.WordReader;
import dev.jumble.text.Text;
import dev.jumble.words.shuffles.ClassSize;
import dev.jumble.words.shuffles.Dice;
import dev.jumble.words.shuffles.Shuffles;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Draws the shuffles of one request, as an answer or as an export. */
public final class Shuffler {
    /** A word as it is built, as a string, and as JSON. */
    private static final int BYTES_PER_CHARACTER = 8;

    private static final int BYTES_PER_WORD = 64;

    private final ShuffleRequest asked;
    private final long seed;
    private final Dice shared;
    private final int k;
    private final int count;
    private final @Nullable Attachment file;

    /** The text whose regions are shuffled, if any are, and otherwise the words. */
    private final @Nullable Text divided;

    private final Stream<ShuffledWord> words;

    public Shuffler(ShuffleRequest asked, @Nullable Attachment file, long seed, WordReader reader) {
        this.file = file;
        this.asked = asked;
        this.seed = seed;
        shared = new Dice(seed);
        WordRequest word = Fields.required(asked.word(), "word");
        boolean several = asked.format() == OutputFormat.FASTA;
        divided = file != null || Fields.unlessEmpty(asked.regions()) != null || asked.feature() != null
                ? ShuffledWord.wholeText(word, several, reader)
                : null;
        words = divided == null ? ShuffledWord.of(word, several, reader) : Stream.empty();
        k = Fields.within(asked.k(), "k", 1, Integer.MAX_VALUE, 1);
        count = Fields.within(asked.count(), "count", 1, Integer.MAX_VALUE, 1);
    }

    private Dice diceFor(ShuffledWord word, Meter meter) {
        return Fields.isSet(asked.independent()) || divided != null ? word.ownDice(seed, meter) : shared;
    }

    public ShuffleResult answer(Meter meter, Allowance memory) {
        ShuffledWord original = words.findFirst().orElseThrow();
        if (count > Fields.MAX_LIMIT || (long) count * original.length() > Output.MAX_CHARS) {
            throw tooMuch();
        }
        Shuffles shuffles = original.shuffles(k, memory, meter);
        Dice dice = diceFor(original, meter);
        List<String> drawn = new ArrayList<>();
        long room = Output.MAX_CHARS;
        while (drawn.size() < count) {
            memory.charge(BYTES_PER_WORD + (long) BYTES_PER_CHARACTER * original.length());
            StringBuilder word = new StringBuilder();
            PrimitiveIterator.OfInt draw = shuffles.draw(dice);
            original.spell(draw, word, room);
            room -= word.length();
            if (draw.hasNext() || room < 0) {
                throw tooMuch();
            }
            memory.charge((long) BYTES_PER_CHARACTER * (word.length() - original.length()));
            drawn.add(word.toString());
        }
        ClassSize size = shuffles.classSize(memory);
        BigInteger exact = size.exact();
        return new ShuffleResult(
                drawn,
                seed,
                exact == null ? null : exact.toString(),
                size.log10(),
                Fields.unlessEmpty(Notes.onShuffle(asked, null)));
    }

    private static Refusal tooMuch() {
        return Refusal.tooLarge("An answer holds at most " + Fields.MAX_LIMIT + " words, and " + Output.MAX_CHARS
                + " characters in all. Lower count, or stream the words with \"format\": \"fasta\".");
    }

    public Rows rows(OpenExports.Export export) {
        Meter meter = export.seat.meter();
        Regions regions = divided == null ? null : Regions.of(asked, file, false, divided, meter, export.lease);
        export.note(Notes.onShuffle(asked, regions));
        return Rows.concat((divided == null || regions == null ? words : ShuffledWord.of(regions, divided))
                .map(word -> new ShuffleRows(word, k, count, diceFor(word, meter), export.lease, meter))
                .iterator());
    }
}
