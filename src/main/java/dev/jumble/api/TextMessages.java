package dev.jumble.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Format;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The requests and responses of the text routes. */
public final class TextMessages {
    private TextMessages() {}

    public enum FormatChoice {
        AUTO,
        FASTA,
        FASTQ,
        GENBANK,
        EMBL,
        PLAIN,
        LINES
    }

    public enum AlphabetChoice {
        AUTO,
        DNA,
        RNA,
        PROTEIN,
        UNICODE,
        TOKENS
    }

    public record UploadParameters(
            @Nullable FormatChoice format,
            @Nullable AlphabetChoice alphabet,

            @Schema(description = "Such as UTF-8 or windows-1252; detected if left out") @Nullable
            String charset,

            @Nullable Boolean ignoreCase,

            @Schema(description = "Replace a text of this id that has other content") @Nullable
            Boolean replace) {}

    public record InlineText(@Nullable String id, @Nullable String content) {}

    public record PageParameters(
            @Nullable Integer limit, @Nullable String cursor) {}

    public record SliceParameters(
            @Nullable String record,
            @Nullable Long start,
            @Nullable Long end,
            @Nullable Boolean includeText) {}

    public record TextInfo(
            String id,
            Format format,
            Alphabet alphabet,
            boolean ignoreCase,
            long length,
            int records,

            @Schema(description = "Of the 1000 commonest symbols")
            Map<String, Long> counts,

            int distinctSymbols,
            String digest,
            long memoryBytes,
            List<String> warnings) {}

    /** A text after an upload, and whether its id was new. */
    public record Uploaded(TextInfo text, boolean created) {}

    /** A stored text that is not being served, and why. */
    public record UnavailableText(String id, Problem error) {}

    public record TextList(
            List<TextInfo> texts,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<UnavailableText> unavailable,
            @Nullable String next) {
        public TextList(List<TextInfo> texts, @Nullable List<UnavailableText> unavailable, @Nullable String next) {
            this.texts = texts;
            this.unavailable = unavailable == null ? List.of() : unavailable;
            this.next = next;
        }
    }

    public record RecordInfo(String name, String description, long length) {}

    public record RecordList(
            List<RecordInfo> records, @Nullable String next) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Slice(@Nullable String text, Map<String, Long> counts) {}

    public record MemberInfo(String address, int texts, long memoryBytes) {}

    public record ClusterInfo(List<MemberInfo> members) {}
}
