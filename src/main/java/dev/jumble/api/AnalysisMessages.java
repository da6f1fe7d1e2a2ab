package dev.jumble.api;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.jumble.words.periods.PeriodEngine;
import dev.jumble.words.periods.Selection;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The requests and responses of the analyses. */
public final class AnalysisMessages {
    private AnalysisMessages() {}

    public record CompareRequest(
            @Schema(description = "The first word", requiredMode = REQUIRED) @Nullable
            WordRequest a,

            @Schema(description = "The second word", requiredMode = REQUIRED) @Nullable
            WordRequest b,

            @Schema(description = Meanings.K, defaultValue = "1") @Nullable
            Integer k,

            @Schema(description = Meanings.TIMEOUT) @Nullable
            Integer timeoutMs) {}

    public record CompareResult(
            @Schema(description = "Whether both hold each factor of up to k symbols equally often")
            boolean equivalent,

            @Schema(description = "The sum of the differences between their counts of each factor of length k")
            long distance,

            @Schema(description = "Whether both hold each factor of exactly k symbols equally often")
            boolean extendedEquivalent,

            @Schema(description = "Whether they are the same word")
            boolean identical,

            @Schema(description = "The largest k with equivalence: 0 for none, null for identical words") @Nullable
            Integer maxK) {}

    public record PeriodsRequest(
            @Schema(description = "The word whose abelian periods are sought", requiredMode = REQUIRED) @Nullable
            WordRequest word,

            @Schema(
                    description =
                            "nontrivial keeps periods with two blocks or more, and nondeducible those whose cuts no other"
                                    + " period makes",
                    defaultValue = "all")
            @Nullable
            Selection select,

            @Schema(description = "Also give the count and the smallest period of every prefix", defaultValue = "false")
            @Nullable
            Boolean prefixes,

            @Schema(description = "Forces an algorithm; all give the same answers", defaultValue = "auto") @Nullable
            PeriodEngine engine,

            @Schema(description = Meanings.LIMIT, defaultValue = "1000") @Nullable
            Integer limit,

            @Schema(description = Meanings.CURSOR) @Nullable String cursor,

            @Schema(description = Meanings.TIMEOUT) @Nullable
            Integer timeoutMs) {}

    public record PeriodInfo(
            @Schema(description = "The number of symbols before the first block")
            int head,

            @Schema(description = "The length of a block") int period) {}

    public record PrefixInfo(
            @Schema(description = "The prefix's length") int length,

            @Schema(description = "The number of its periods")
            long count,

            @Schema(description = "Its smallest period") PeriodInfo smallest) {}

    public record PeriodsResult(
            @Schema(description = "The number of selected periods, on all pages")
            long count,

            @Schema(description = "This page, by period and then by head")
            List<PeriodInfo> periods,

            @Schema(description = Meanings.NEXT) @Nullable String next,
            @Schema(description = "The algorithm that ran") PeriodEngine engine,

            @Schema(description = "Each prefix, if they were asked for")
            @JsonInclude(JsonInclude.Include.NON_NULL)
            @Nullable
            List<PrefixInfo> prefixes) {}

    public record PowersRequest(
            @Schema(description = "The word whose powers are sought", requiredMode = REQUIRED) @Nullable
            WordRequest word,

            @Schema(description = Meanings.K, defaultValue = "1") @Nullable
            Integer k,

            @Schema(description = "The least number of blocks", defaultValue = "2") @Nullable
            Integer minExponent,

            @Schema(description = "The longest block; any if left out") @Nullable
            Integer maxRootLength,

            @Schema(description = Meanings.LIMIT, defaultValue = "1000") @Nullable
            Integer limit,

            @Schema(description = Meanings.CURSOR) @Nullable String cursor,

            @Schema(description = Meanings.TIMEOUT) @Nullable
            Integer timeoutMs) {}

    public record PowerInfo(
            @Schema(description = "The position of its first symbol in the word, from 0")
            int start,

            @Schema(description = "The length of a block") int rootLength,
            @Schema(description = "The number of blocks") int exponent) {}

    public record PowersResult(
            @Schema(description = "The number of powers, on all pages")
            long count,

            @Schema(description = "This page of the runs of equivalent blocks that no further block extends")
            List<PowerInfo> powers,

            @Schema(description = Meanings.NEXT) @Nullable String next) {}

    public record ComplexityRequest(
            @Schema(description = "The word whose factors are classed", requiredMode = REQUIRED) @Nullable
            WordRequest word,

            @Schema(description = Meanings.K, defaultValue = "1") @Nullable
            Integer k,

            @Schema(description = "The longest factors to class", requiredMode = REQUIRED) @Nullable
            Integer maxLength,

            @Schema(description = Meanings.TIMEOUT) @Nullable
            Integer timeoutMs) {}

    public record ComplexityResult(
            @Schema(description = "For each length from 1, the number of k-abelian classes among the factors")
            List<Integer> classes) {}
}
