package dev.jumble.request;

import dev.jumble.api.Fields;
import dev.jumble.api.WordRequest;
import dev.jumble.limits.Lease;
import dev.jumble.limits.Refusal;
import dev.jumble.query.Letters;
import dev.jumble.query.Phrase;
import dev.jumble.registry.TextRegistry;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Region;
import dev.jumble.text.Text;
import dev.jumble.words.Word;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Reads the words of one analysis into numbers, so that equal symbols get equal numbers wherever they come from. */
public final class WordReader {
    private static final int BYTES_PER_TOKEN = 120;
    private static final int FIRST_TOKEN = Character.MAX_CODE_POINT + 1;

    private final TextRegistry registry;
    private final Lease request;
    private final Map<String, Integer> tokens = new HashMap<>();
    private String digest = "";
    private Alphabet alphabet = Alphabet.UNICODE;

    public WordReader(TextRegistry registry, Lease request) {
        this.registry = registry;
        this.request = request;
    }

    /** The digest of the last stored text that was read, or empty. */
    public String digest() {
        return digest;
    }

    /** The alphabet of the last word that was read. */
    public Alphabet alphabet() {
        return alphabet;
    }

    /** Reads a word. It is {@code alone} if no other word is compared with it, so that a text's own codes will do */
    public int[] read(@Nullable WordRequest given, String field, boolean alone) {
        WordRequest word = Fields.required(given, field);
        alphabet = Alphabet.UNICODE;
        int[] symbols = word.stored() != null
                ? stored(word.stored(), field, alone)
                : inline(Objects.requireNonNull(word.inline()), field);
        if (symbols.length == 0) {
            throw empty(field);
        }
        return symbols;
    }

    public static Refusal empty(String field) {
        return Refusal.invalid(field, field + " is empty. Give at least one symbol.");
    }

    /** How the numbers of the inline words read so far are spelled. */
    public IntFunction<String> spellings() {
        String[] longer = new String[tokens.size()];
        tokens.forEach((token, number) -> longer[number - FIRST_TOKEN] = token);
        return number -> number < FIRST_TOKEN ? Character.toString(number) : longer[number - FIRST_TOKEN];
    }

    private int[] inline(Phrase phrase, String field) {
        return phrase instanceof Phrase.Typed typed
                ? typed.text().codePoints().toArray()
                : Letters.tokens(phrase, field).stream().mapToInt(this::number).toArray();
    }

    Text text(WordRequest.Stored place, String field) {
        return registry.borrow(Fields.required(place.text(), field + ".text"), request);
    }

    private int[] stored(WordRequest.Stored place, String field, boolean alone) {
        Text text = text(place, field);
        digest = text.digest();
        alphabet = text.alphabet();
        Region region = Region.inRecord(text, place.record(), place.start(), place.end());
        Word.requireWithinReach(region.length());
        request.charge(4 * region.length());
        int[] symbols = text.codes(region);
        if (!alone) {
            int[] numbers = request.ints(text.vocabulary().size());
            Arrays.fill(numbers, -1);
            for (int i = 0; i < symbols.length; i++) {
                int code = symbols[i];
                numbers[code] = numbers[code] < 0 ? number(text.vocabulary().spelling(code)) : numbers[code];
                symbols[i] = numbers[code];
            }
        }
        return symbols;
    }

    /** A symbol of one code point is that code point, and longer tokens are numbered past them all. */
    private int number(String spelling) {
        if (spelling.codePointCount(0, spelling.length()) == 1) {
            return spelling.codePointAt(0);
        }
        int fresh = FIRST_TOKEN + tokens.size();
        return tokens.computeIfAbsent(spelling, token -> {
            request.charge(BYTES_PER_TOKEN + 2L * token.length());
            return fresh;
        });
    }
}
