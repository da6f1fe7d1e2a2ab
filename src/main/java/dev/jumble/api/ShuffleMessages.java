package dev.jumble.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.jumble.words.shuffles.ClassSize;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The request and the response of a shuffle: random words from a k-abelian class. */
public final class ShuffleMessages {
    private ShuffleMessages() {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record ShuffleRequest(
            @Schema(
                    requiredMode = Schema.RequiredMode.REQUIRED,
                    description = "A string, an array of tokens, or {\"text\": id, \"record\", \"start\", \"end\"}."
                            + " With format fasta, {\"text\": id} shuffles each of its records")
            @Nullable
            WordRequest word,

            @Schema(description = "The count of every factor up to this length is kept; 1 if left out") @Nullable
            Integer k,

            @Schema(description = "How many words to draw, for each record; 1 if left out") @Nullable
            Integer count,

            @Schema(description = "One seed always gives the same words; a random one if left out") @Nullable
            Long seed,

            @Schema(
                    description =
                            "Mixes each word's own symbols into the seed, so that different words never draw alike. Set it whenever one seed serves several words")
            @Nullable
            Boolean independent,

            @Schema(
                    description =
                            "With a text as the word, and format fasta: shuffles each of these by itself, independently",
                    nullable = true)
            @Nullable
            List<@Nullable Place> regions,

            @Schema(description = Meanings.FEATURE) @Nullable
            String feature,

            @Schema(description = Meanings.SKIP_OUTSIDE) @Nullable
            Boolean skipOutside,

            @Schema(description = "With fasta the words are streamed; json if left out")
            @Offered({OutputFormat.JSON, OutputFormat.FASTA})
            @Nullable
            OutputFormat format,

            @Schema(description = "How long the work may take, in milliseconds") @Nullable
            Integer timeoutMs)
            implements Placed {
        /** A chosen seed survives clients that read every number as a double. */
        public long seedOrRandom() {
            return seed != null ? seed : ThreadLocalRandom.current().nextLong(1L << 53);
        }
    }

    public record ShuffleResult(
            @Schema(description = "Independent, uniform draws from the class. Tokens are joined by spaces")
            List<String> words,

            @Schema(description = "The seed that gives these words again")
            long seed,

            @Schema(
                    description = "The number of words in the class, in decimal. Null past "
                            + ClassSize.MAX_EXACT_LENGTH + " symbols, and where log10ClassSize is")
            @Nullable
            String classSize,

            @Schema(
                    description = "Its logarithm. Null if more than " + ClassSize.MAX_FORKS
                            + " different factors of length k - 1 have a choice of how to go on")
            @Nullable
            Double log10ClassSize,

            @Schema(description = Meanings.NOTES) @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            List<Note> notes) {}
}
