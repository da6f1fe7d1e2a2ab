package dev.jumble.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.jumble.limits.Refusal;
import io.swagger.v3.oas.annotations.media.Schema;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The request and the response of a profile: formulas in windows along a text. */
public final class ProfileMessages {
    private ProfileMessages() {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record ProfileRequest(
            @Schema(description = "Up to 32 formulas by name, such as [GC] / [ACGT]; required without kmers") @Nullable
            Map<String, @Nullable String> values,

            @Schema(description = "Adds the count of every word of this length to the values; at most 10,000 words")
            @Nullable
            Integer kmers,

            @Schema(
                    description =
                            "With kmers: a word and its reverse complement share the column of the lesser; false if left out")
            @Nullable
            Boolean canonical,

            @Schema(
                    description =
                            "Each value is the sum over the windows of its record or region so far; false if left out")
            @Nullable
            Boolean cumulative,

            @Schema(description = "Of each window; the whole record if left out") @Nullable
            Integer length,

            @Schema(description = "From one window's start to the next; the length if left out") @Nullable
            Integer step,

            @Schema(description = "Keep the windows that the region's end cuts short", defaultValue = "true") @Nullable
            Boolean partial,

            @Schema(description = Meanings.RECORD) @Nullable String record,
            @Schema(description = Meanings.START) @Nullable Long start,
            @Schema(description = Meanings.END) @Nullable Long end,

            @Schema(
                    description =
                            "In place of record, start and end: one row each, in their order, or with length the windows inside each",
                    nullable = true)
            @Nullable
            List<@Nullable Place> regions,

            @Schema(description = Meanings.FEATURE) @Nullable
            String feature,

            @Schema(description = Meanings.SKIP_OUTSIDE) @Nullable
            Boolean skipOutside,

            @Schema(
                    description =
                            "The values of a region on the - strand are those of each window's reverse complement; false if left out")
            @Nullable
            Boolean stranded,

            @Schema(description = "Begins a bedGraph with a track line of this name, which UCSC's browser needs")
            @Nullable
            String trackName,

            @Schema(
                    description = "Any but json streams every row in place of a page; bedgraph takes one value",
                    defaultValue = "json")
            @Offered({OutputFormat.JSON, OutputFormat.TSV, OutputFormat.NDJSON, OutputFormat.BEDGRAPH})
            @Nullable
            OutputFormat format,

            @Schema(description = Meanings.LIMIT, defaultValue = "1000") @Nullable
            Integer limit,

            @Schema(description = Meanings.CURSOR) @Nullable String cursor,

            @Schema(description = Meanings.TIMEOUT) @Nullable
            Integer timeoutMs)
            implements Placed {
        private static final int LONGEST_TRACK_NAME = 256;
        private static final int LONGEST_KMER = 32;

        public OutputFormat outputFormat() {
            return OutputFormat.orJson(format);
        }

        /** Refuses what is wrong with it whatever the text. */
        public void check(boolean withFile) {
            int named = kmers == null
                    ? Fields.required(Fields.unlessEmpty(values), "values").size()
                    : 0;
            Fields.within(kmers, "kmers", 1, LONGEST_KMER, 1);
            Fields.forbid(
                    kmers != null && outputFormat() == OutputFormat.BEDGRAPH,
                    "kmers",
                    "in a bedGraph, which takes one value");
            Fields.forbid(kmers == null && Fields.isSet(canonical), "canonical", "without kmers");
            Fields.forbid(
                    trackName != null && outputFormat() != OutputFormat.BEDGRAPH,
                    "trackName",
                    "unless format is bedgraph");
            if (trackName != null && (trackName.isBlank() || trackName.length() > LONGEST_TRACK_NAME)) {
                throw Refusal.invalid("trackName", "trackName must have 1 to " + LONGEST_TRACK_NAME + " characters.");
            }
            Fields.forbid(Fields.isSet(stranded) && regions == null && !withFile, "stranded", "without regions");
            if (outputFormat() == OutputFormat.BEDGRAPH && named != 1) {
                throw Refusal.invalid(
                        "values",
                        "bedGraph takes one value, and values has " + named + ". Ask for each by itself, or for tsv.");
            }
            Fields.within(length, "length", 1, Integer.MAX_VALUE, 1);
            Fields.within(step, "step", 1, Integer.MAX_VALUE, 1);
            Fields.limit(limit);
            Fields.forbid(cursor != null && outputFormat() != OutputFormat.JSON, "cursor", "where there are no pages");
            if (Fields.unlessEmpty(regions) != null || withFile) {
                Fields.forbid(step != null && length == null, "step", "with regions and no length");
                Fields.forbid(record != null, "record", "with regions");
                Fields.forbid(start != null, "start", "with regions");
                Fields.forbid(end != null, "end", "with regions");
            }
        }
    }

    public record Window(
            @Schema(description = "The name of its record") String record,
            @Schema(description = Meanings.FIRST) long start,
            @Schema(description = Meanings.PAST_LAST) long end,

            @Schema(description = "Its region's name or ., if any region has a name or a strand")
            @JsonInclude(JsonInclude.Include.NON_NULL)
            @Nullable
            String name,

            @Schema(description = "Its region's strand or ., beside the name")
            @JsonInclude(JsonInclude.Include.NON_NULL)
            @Nullable
            String strand,

            @Schema(description = "Each formula's value by name, or null where it is undefined")
            Map<String, @Nullable BigDecimal> values) {}

    public record Profile(
            @Schema(description = "The number of windows, on all pages")
            long count,

            @Schema(description = "This page") List<Window> windows,
            @Schema(description = Meanings.NEXT) @Nullable String next,

            @Schema(description = Meanings.NOTES) @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            List<Note> notes) {}
}
