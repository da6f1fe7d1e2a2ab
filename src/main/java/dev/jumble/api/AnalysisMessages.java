package dev.jumble.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.jumble.words.PeriodEngine;
import dev.jumble.words.Selection;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The requests and responses of the analyses. */
public final class AnalysisMessages {
    private static final String WORD =
            "A string, an array of tokens, or {\"text\": id, \"record\", \"start\", \"end\"}";

    private AnalysisMessages() {}

    public record CompareRequest(
            @Schema(implementation = Object.class, description = WORD) @Nullable
            WordRequest a,

            @Schema(implementation = Object.class, description = WORD) @Nullable
            WordRequest b,

            @Nullable Integer k,
            @Nullable Integer timeoutMs) {}

    public record CompareResult(
            boolean equivalent,
            long distance,
            boolean extendedEquivalent,
            boolean identical,

            @Schema(description = "The largest k with equivalence: 0 for none, null for identical words") @Nullable
            Integer maxK) {}

    public record PeriodsRequest(
            @Schema(implementation = Object.class, description = WORD) @Nullable
            WordRequest word,

            @Nullable Selection select,
            @Nullable Boolean prefixes,
            @Nullable PeriodEngine engine,
            @Nullable Integer limit,
            @Nullable String cursor,
            @Nullable Integer timeoutMs) {}

    public record PeriodInfo(int head, int period) {}

    public record PrefixInfo(int length, long count, PeriodInfo smallest) {}

    public record PeriodsResult(
            long count,
            List<PeriodInfo> periods,
            @Nullable String next,
            PeriodEngine engine,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            List<PrefixInfo> prefixes) {}

    public record PowersRequest(
            @Schema(implementation = Object.class, description = WORD) @Nullable
            WordRequest word,

            @Nullable Integer k,
            @Nullable Integer minExponent,
            @Nullable Integer maxRootLength,
            @Nullable Integer limit,
            @Nullable String cursor,
            @Nullable Integer timeoutMs) {}

    public record PowerInfo(int start, int rootLength, int exponent) {}

    public record PowersResult(
            long count, List<PowerInfo> powers, @Nullable String next) {}

    public record ComplexityRequest(
            @Schema(implementation = Object.class, description = WORD) @Nullable
            WordRequest word,

            @Nullable Integer k,
            @Nullable Integer maxLength,
            @Nullable Integer timeoutMs) {}

    public record ComplexityResult(
            @Schema(description = "For each length from 1") List<Integer> classes) {}
}
