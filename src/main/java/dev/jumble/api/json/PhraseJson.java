package dev.jumble.api.json;

import dev.jumble.query.Phrase;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;

/** A phrase in JSON: a string, or an array whose items are strings or whole numbers. */
public final class PhraseJson {
    private PhraseJson() {}

    static final class Reader extends ValueDeserializer<Phrase> {
        @Override
        public Phrase deserialize(JsonParser parser, DeserializationContext context) {
            return read(parser, context, Phrase.class);
        }
    }

    static final class Writer extends ValueSerializer<Phrase> {
        @Override
        public void serialize(Phrase phrase, JsonGenerator out, SerializationContext context) {
            context.writeValue(
                    out, phrase instanceof Phrase.Typed typed ? typed.text() : ((Phrase.Tokens) phrase).tokens());
        }
    }

    /** Reads a phrase, or fails naming the {@code expected} type. */
    public static Phrase read(JsonParser parser, DeserializationContext context, Class<?> expected) {
        if (parser.hasToken(JsonToken.VALUE_STRING)) {
            return new Phrase.Typed(parser.getString());
        }
        List<String> tokens = new ArrayList<>();
        if (parser.hasToken(JsonToken.START_ARRAY)) {
            for (String token; (token = nextToken(parser)) != null; ) {
                tokens.add(token);
            }
        }
        return parser.hasToken(JsonToken.END_ARRAY)
                ? new Phrase.Tokens(tokens)
                : context.reportInputMismatch(expected, "Not a phrase");
    }

    private static @Nullable String nextToken(JsonParser parser) {
        if (parser.nextToken() == JsonToken.VALUE_NUMBER_FLOAT) {
            Long whole = WholeNumbers.LONGS.parse(parser.getString());
            return whole == null ? null : whole.toString();
        }
        return parser.hasToken(JsonToken.VALUE_STRING) || parser.hasToken(JsonToken.VALUE_NUMBER_INT)
                ? parser.getString()
                : null;
    }
}
