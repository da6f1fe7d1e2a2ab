package dev.jumble.query;

import dev.jumble.formula.Spelling;
import dev.jumble.limits.Refusal;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Text;
import dev.jumble.text.Vocabulary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Cleans one query's phrases into the letters of one text. Each token that the text lacks gets a letter of its own. */
public final class Letters {
    /** The most symbols in a pattern. */
    public static final int MAX_PATTERN_LENGTH = 1_000_000;

    private final Text text;
    private final Map<String, Integer> absentTokens = new HashMap<>();
    private boolean foldedCase;

    public Letters(Text text) {
        this.text = text;
    }

    /** The letters of a phrase, which must not be empty. */
    public int[] of(Phrase phrase, String field) {
        int[] letters;
        if (text.alphabet() == Alphabet.TOKENS) {
            letters =
                    tokens(phrase, field).stream().mapToInt(this::letterOfToken).toArray();
        } else if (phrase instanceof Phrase.Typed typed) {
            letters = text.alphabet().letters(typed.text(), text.provenance().ignoreCase(), field);
        } else {
            throw Refusal.invalid(
                    field,
                    field + " is an array, but this text's alphabet is "
                            + text.alphabet().label() + ". Give a string, or upload the text with alphabet=tokens.");
        }
        if (letters.length == 0) {
            String why = phrase instanceof Phrase.Typed typed && !typed.text().isBlank()
                    ? ", since " + Refusal.quote(typed.text()) + " has no letter of the alphabet "
                            + text.alphabet().label()
                    : "";
            throw Refusal.invalid(field, field + " is empty" + why + ". Give at least one symbol.");
        }
        if (letters.length > MAX_PATTERN_LENGTH) {
            throw new Refusal(
                    Refusal.Code.TOO_LARGE,
                    field,
                    field + " has " + letters.length + " symbols, past the limit of " + MAX_PATTERN_LENGTH
                            + ". With k = 1, counts can describe a window of any length.");
        }
        return letters;
    }

    /** How a formula's symbols are read. */
    public Spelling spelling() {
        return new Spelling() {
            @Override
            public Alphabet alphabet() {
                return text.alphabet();
            }

            @Override
            public int[] letters(String typed) {
                foldedCase |= text.alphabet().isSequence() && typed.chars().anyMatch(Character::isLowerCase);
                return of(new Phrase.Typed(typed), "this term");
            }
        };
    }

    /** Whether a formula has named lower-case letters in a sequence. */
    public boolean hasFoldedCase() {
        return foldedCase;
    }

    /** The letter that a key of counts or weights stands for. */
    public int one(String key, String field) {
        int plain = key.length() == 1 && text.alphabet().isSequence()
                ? text.alphabet().fold(key.charAt(0))
                : -1;
        if (plain >= 0) {
            return plain;
        }
        int[] letters = key.isEmpty() || (text.alphabet() != Alphabet.UNICODE && key.isBlank())
                ? new int[0]
                : of(new Phrase.Typed(key), field);
        if (letters.length != 1) {
            throw Refusal.invalid(
                    field,
                    "Each key of " + field + " must be one symbol, and " + Refusal.quote(key) + " is " + letters.length
                            + ".");
        }
        return letters[0];
    }

    /** The tokens of a phrase: a string is split at white space, and an array's items must have none. */
    public static List<String> tokens(Phrase phrase, String field) {
        if (phrase instanceof Phrase.Typed typed) {
            return Alphabet.tokens(typed.text());
        }
        List<String> tokens = ((Phrase.Tokens) phrase).tokens();
        for (String token : tokens) {
            if (token.isEmpty() || token.chars().anyMatch(Alphabet::isSpace)) {
                throw Refusal.invalid(
                        field,
                        "The token " + Refusal.quote(token) + " in " + field
                                + " is empty or holds white space. Give each token as an item of its own.");
            }
        }
        return tokens;
    }

    private int letterOfToken(String typed) {
        String token = Alphabet.normalize(typed, text.provenance().ignoreCase());
        int code = text.vocabulary().code(token);
        if (code != Vocabulary.ABSENT) {
            return code;
        }
        int fresh = text.vocabulary().size() + absentTokens.size();
        return absentTokens.computeIfAbsent(token, unused -> fresh);
    }
}
