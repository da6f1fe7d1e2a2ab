package dev.jumble.api;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import dev.jumble.api.json.PhraseJson;
import dev.jumble.query.Phrase;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonSerialize;

/** The word of an analysis: given inline, or a region of a stored text. */
@Schema(name = "Word", description = "A string, taken as its code points; an array of tokens; or a region of a text")
@JsonDeserialize(using = WordRequest.Reader.class)
@JsonSerialize(using = WordRequest.Writer.class)
public record WordRequest(@Nullable Phrase inline, @Nullable Stored stored) {
    @Schema(name = "StoredWord")
    public record Stored(
            @Schema(description = "The id of a stored text", requiredMode = REQUIRED) @Nullable
            String text,

            @Schema(description = Meanings.RECORD) @Nullable String record,
            @Schema(description = Meanings.START) @Nullable Long start,
            @Schema(description = Meanings.END) @Nullable Long end) {}

    /** The id of the text that a word is in, if it is in one. */
    public static @Nullable String textOf(@Nullable WordRequest word) {
        return word == null || word.stored == null ? null : word.stored.text;
    }

    static final class Reader extends ValueDeserializer<WordRequest> {
        @Override
        public WordRequest deserialize(JsonParser parser, DeserializationContext context) {
            return parser.hasToken(JsonToken.START_OBJECT)
                    ? new WordRequest(null, context.readValue(parser, Stored.class))
                    : new WordRequest(PhraseJson.read(parser, context, WordRequest.class), null);
        }
    }

    static final class Writer extends ValueSerializer<WordRequest> {
        @Override
        public void serialize(WordRequest word, JsonGenerator out, SerializationContext context) {
            context.writeValue(out, word.inline != null ? word.inline : word.stored);
        }
    }
}
