package dev.jumble.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.jumble.limits.Refusal;
import dev.jumble.query.EngineName;
import dev.jumble.query.Phrase;
import dev.jumble.query.ResultKind;
import dev.jumble.query.Strand;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One query. It has exactly one of {@code pattern}, {@code counts}, {@code composition} and {@code mass}. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record SearchRequest(
        @Schema(
                implementation = String.class,
                description = "Windows k-abelian equivalent to this; for tokens, a string or an array")
        @Nullable
        Phrase pattern,

        @Schema(description = "Windows with this Parikh vector") @Nullable
        Map<String, @Nullable Long> counts,

        @Nullable CompositionRequest composition,
        @Nullable MassRequest mass,

        @Schema(description = "Equal counts of every factor up to this length; 1 if left out") @Nullable
        Integer k,

        @Schema(description = "Compare only the factors of length k, and not the ends") @Nullable
        Boolean extended,

        @Schema(description = "The allowed sum of differences between counts") @Nullable
        Integer maxDistance,

        @Schema(description = "Demand just the pattern's set of factors") @Nullable
        Boolean sameSupport,

        @Nullable Strand strand,
        @Nullable String record,
        @Nullable Long start,
        @Nullable Long end,
        @Nullable ResultKind result,

        @Schema(description = "Join overlapping matches into regions") @Nullable
        Boolean merge,

        @Nullable Boolean includeText,

        @Schema(description = "Also count the matches in this many equal stretches") @Nullable
        Integer histogram,

        @Nullable EngineName engine,
        @Nullable OutputFormat format,
        @Nullable Integer limit,
        @Nullable String cursor,
        @Nullable Integer timeoutMs,

        @Schema(description = "Only for /v1/search: the ids to search; all that fit if left out") @Nullable
        List<@Nullable String> texts) {
    public static final int MAX_BINS = 2000;

    public enum OutputFormat {
        JSON,
        BED,
        TSV,
        NDJSON
    }

    public record CompositionRequest(
            @Nullable Integer length, @Nullable List<@Nullable Range> ranges) {}

    public record Range(
            @Schema(implementation = String.class) @Nullable Phrase letters,
            @Nullable Integer min,
            @Nullable Integer max) {}

    public record MassRequest(
            @Nullable Double value,
            @Nullable Double tolerance,
            @Nullable Double offset,
            @Nullable Map<String, @Nullable Double> weights) {}

    public record Batch(
            @Nullable List<SearchRequest> queries, @Nullable Integer timeoutMs) {}

    public ResultKind resultKind() {
        return Objects.requireNonNullElse(result, ResultKind.MATCHES);
    }

    public OutputFormat outputFormat() {
        return Objects.requireNonNullElse(format, OutputFormat.JSON);
    }

    /** Refuses what is wrong with it whatever the text. */
    public void check() {
        int kinds = (pattern == null ? 0 : 1)
                + (counts == null ? 0 : 1)
                + (composition == null ? 0 : 1)
                + (mass == null ? 0 : 1);
        if (kinds != 1) {
            throw Refusal.invalid(
                    "pattern",
                    "Give exactly one of pattern, counts, composition and mass; this query has " + kinds + ".");
        }
        Fields.within(k, "k", 1, Integer.MAX_VALUE, 1);
        Fields.forbid(pattern == null && k != null && k != 1, "k", "without a pattern");
        boolean hasDistance = pattern != null || counts != null;
        Fields.forbid(!hasDistance && Fields.isSet(extended), "extended", "with composition or mass");
        Fields.forbid(!hasDistance && Fields.isSet(sameSupport), "sameSupport", "with composition or mass");
        Fields.forbid(
                !hasDistance && maxDistance != null && maxDistance != 0, "maxDistance", "with composition or mass");
        Fields.limit(limit);
        Fields.within(histogram, "histogram", 1, MAX_BINS, 0);
        boolean lists = resultKind() == ResultKind.MATCHES;
        boolean exports = outputFormat() != OutputFormat.JSON;
        Fields.forbid(exports && !lists, "result", "with an export, which has every match");
        Fields.forbid(cursor != null && (exports || !lists), "cursor", "where there are no pages");
        Fields.forbid(
                histogram != null && (exports || !(lists || result == ResultKind.COUNT)),
                "histogram",
                "unless result is matches or count, in JSON");
    }
}
