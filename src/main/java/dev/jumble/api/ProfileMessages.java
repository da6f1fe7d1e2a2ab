package dev.jumble.api;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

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
            @Schema(description = "Up to 32 formulas by name, such as [GC] / [ACGT]", requiredMode = REQUIRED) @Nullable
            Map<String, @Nullable String> values,

            @Schema(description = "Of each window; the whole record if left out") @Nullable
            Integer length,

            @Schema(description = "From one window's start to the next; the length if left out") @Nullable
            Integer step,

            @Schema(description = "Keep the windows that the region's end cuts short", defaultValue = "true") @Nullable
            Boolean partial,

            @Schema(description = Meanings.RECORD) @Nullable String record,
            @Schema(description = Meanings.START) @Nullable Long start,
            @Schema(description = Meanings.END) @Nullable Long end,

            @Schema(description = "One row each, in their order, in place of length, step, record, start and end")
            @Nullable
            List<@Nullable Place> regions,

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
            Integer timeoutMs) {

        public OutputFormat outputFormat() {
            return OutputFormat.orJson(format);
        }

        /** Refuses what is wrong with it whatever the text. */
        public void check() {
            int named = Fields.required(Fields.unlessEmpty(values), "values").size();
            if (outputFormat() == OutputFormat.BEDGRAPH && named != 1) {
                throw Refusal.invalid(
                        "values",
                        "bedGraph takes one value, and values has " + named + ". Ask for each by itself, or for tsv.");
            }
            Fields.within(length, "length", 1, Integer.MAX_VALUE, 1);
            Fields.within(step, "step", 1, Integer.MAX_VALUE, 1);
            Fields.limit(limit);
            Fields.forbid(cursor != null && outputFormat() != OutputFormat.JSON, "cursor", "where there are no pages");
            if (Fields.unlessEmpty(regions) != null) {
                Fields.forbid(length != null, "length", "with regions");
                Fields.forbid(step != null, "step", "with regions");
                Fields.forbid(record != null, "record", "with regions");
                Fields.forbid(start != null, "start", "with regions");
                Fields.forbid(end != null, "end", "with regions");
            }
        }
    }

    public record Place(
            @Schema(description = Meanings.RECORD) @Nullable String record,
            @Schema(description = Meanings.START) @Nullable Long start,
            @Schema(description = Meanings.END) @Nullable Long end) {}

    public record Window(
            @Schema(description = "The name of its record") String record,
            @Schema(description = Meanings.FIRST) long start,
            @Schema(description = Meanings.PAST_LAST) long end,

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
