package dev.jumble.api;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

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
        LINES,

        TWO_BIT,
        GFF3,
        GFA,
        PIR,
        STOCKHOLM,
        CLUSTAL,
        TABLE
    }

    public enum AlphabetChoice {
        AUTO,
        DNA,
        RNA,
        PROTEIN,
        UNICODE,
        TOKENS
    }

    public enum NamesChoice {
        LOCUS,
        ACCESSION
    }

    public enum LowercaseChoice {
        FOLD,
        MASK
    }

    public record UploadParameters(
            @Schema(description = "The kind of file; auto guesses it from the content", defaultValue = "auto") @Nullable
            FormatChoice format,

            @Schema(
                    description = "What a symbol is; auto judges by the whole file, and never guesses tokens",
                    defaultValue = "auto")
            @Nullable
            AlphabetChoice alphabet,

            @Schema(description = "Such as UTF-8 or windows-1252; detected if left out") @Nullable
            String charset,

            @Schema(description = "Fold the case of unicode and tokens", defaultValue = "false") @Nullable
            Boolean ignoreCase,

            @Schema(
                    description = "Replace a text of this id that has other content, and drop its indexes",
                    defaultValue = "false")
            @Nullable
            Boolean replace,

            @Schema(description = "A glob that picks files from a zip or tar, by their names or whole paths") @Nullable
            String member,

            @Schema(description = "The heading, or number from 1, of a table's column of sequences") @Nullable
            String column,

            @Schema(description = "The heading, or number from 1, of a table's column of names") @Nullable
            String nameColumn,

            @Schema(description = "What names GenBank and EMBL records; locus if left out") @Nullable
            NamesChoice names,

            @Schema(description = "mask turns lower-case letters into N, or X in a protein", defaultValue = "fold")
            @Nullable
            LowercaseChoice lowercase) {
        public UploadParameters withCharset(String name) {
            return new UploadParameters(
                    format, alphabet, name, ignoreCase, replace, member, column, nameColumn, names, lowercase);
        }
    }

    public record InlineText(
            @Schema(description = "The text's id; made from the content if left out") @Nullable
            String id,

            @Schema(description = "What a file would hold, in any text format", requiredMode = REQUIRED) @Nullable
            String content) {}

    public record PageParameters(
            @Schema(description = Meanings.LIMIT, defaultValue = "1000") @Nullable
            Integer limit,

            @Schema(description = Meanings.CURSOR) @Nullable String cursor) {}

    public record RecordParameters(
            @Schema(description = Meanings.LIMIT, defaultValue = "1000") @Nullable
            Integer limit,

            @Schema(description = Meanings.CURSOR) @Nullable String cursor,

            @Schema(
                    description =
                            "sizes streams a name, a tab and a length for every record, in place of a page; json if left out")
            @Offered({OutputFormat.JSON, OutputFormat.SIZES})
            @Nullable
            OutputFormat format,

            @Schema(
                    description =
                            "Only the records whose name and description, joined by a space, have this in any case")
            @Nullable
            String contains) {}

    public record SliceParameters(
            @Schema(description = Meanings.RECORD) @Nullable String record,
            @Schema(description = Meanings.START) @Nullable Long start,
            @Schema(description = Meanings.END) @Nullable Long end,

            @Schema(
                    description = "With false, only the counts are given, as fast for any length",
                    defaultValue = "true")
            @Nullable
            Boolean includeText) {}

    public record TextInfo(
            @Schema(description = "Names it in the routes") String id,

            @Schema(description = "The kind of file that it was read as")
            Format format,

            @Schema(description = "What its symbols are") Alphabet alphabet,
            @Schema(description = "Whether case was folded") boolean ignoreCase,

            @Schema(description = "The number of symbols in all records")
            long length,

            @Schema(description = "The number of records") int records,

            @Schema(description = "How often each of the 1000 commonest symbols occurs")
            Map<String, Long> counts,

            @Schema(description = "The number of different symbols")
            int distinctSymbols,

            @Schema(description = "A SHA-256 of the alphabet, the case rule, the records' names and the symbols")
            String digest,

            @Schema(description = "The memory that it holds")
            long memoryBytes,

            @Schema(description = "Doubtful guesses, and what was passed over in the file")
            List<String> warnings) {}

    /** A text after an upload, and whether its id was new. */
    public record Uploaded(TextInfo text, boolean created) {}

    /** A stored text that is not being served, and why. */
    public record UnavailableText(
            @Schema(description = "The stored text's id") String id,
            @Schema(description = "Why it cannot be served") Problem error) {}

    public record TextList(
            @Schema(description = "This page, by id") List<TextInfo> texts,

            @Schema(description = "Stored texts that cannot be served, if there are any")
            @JsonInclude(JsonInclude.Include.NON_EMPTY)
            List<UnavailableText> unavailable,

            @Schema(description = Meanings.NEXT) @Nullable String next) {
        public TextList(List<TextInfo> texts, @Nullable List<UnavailableText> unavailable, @Nullable String next) {
            this.texts = texts;
            this.unavailable = unavailable == null ? List.of() : unavailable;
            this.next = next;
        }
    }

    public record RecordInfo(
            @Schema(description = "Unique in its text") String name,

            @Schema(description = "The rest of its title, which may be empty")
            String description,

            @Schema(description = "The number of its symbols")
            long length) {}

    public record RecordList(
            @Schema(description = "This page, in the file's order")
            List<RecordInfo> records,

            @Schema(description = Meanings.NEXT) @Nullable String next) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Slice(
            @Schema(description = "The symbols, unless includeText is false") @Nullable
            String text,

            @Schema(description = "How often each symbol occurs in the slice")
            Map<String, Long> counts) {}

    public record MemberInfo(
            @Schema(description = "Where the other members reach it")
            String address,

            @Schema(description = "The number of texts that it serves")
            int texts,

            @Schema(description = "How much of its memory budget is in use")
            long memoryBytes) {}

    public record ClusterInfo(
            @Schema(description = "Every member; a single node lists itself")
            List<MemberInfo> members) {}
}
