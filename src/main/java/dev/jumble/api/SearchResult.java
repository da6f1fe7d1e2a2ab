package dev.jumble.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.jumble.limits.Refusal;
import dev.jumble.query.EngineName;
import io.swagger.v3.oas.annotations.media.Schema;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a search found. It has only the fields that its {@code result} kind gives, or an error in their place. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@SuppressWarnings("NullableOptional") // A page has next even when it is null; other results have no next at all.
public record SearchResult(
        @Schema(description = "The text's id, in a search of many") @Nullable
        String text,

        @Schema(description = "Whether anything matches") @Nullable
        Boolean found,

        @Schema(description = "The exact number of matches or regions, on all pages; absent with first and exists")
        @Nullable
        Long count,

        @Schema(description = "This page, by record, start and end; the nearest windows come by distance") @Nullable
        List<MatchInfo> matches,

        @Schema(description = "The cursor of the following page, or null on the last; absent where there are no pages")
        @Nullable
        Optional<String> next,

        @Schema(description = "The bins, if they were asked for; they come with the first page") @Nullable
        List<Bin> histogram,

        @Schema(description = Meanings.NOTES) @Nullable List<Note> notes,

        @Schema(description = "The algorithm that answered") @Nullable
        EngineName engine,

        @Schema(description = "The microseconds that the search took") @Nullable
        Long tookMicros,

        @Schema(description = "In a batch or a search of many texts, why this one has no answer") @Nullable
        Problem error) {
    public SearchResult {
        next = count == null || matches == null ? null : next == null ? Optional.empty() : next;
    }

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record MatchInfo(
            @Schema(description = "The name of its record") String record,
            @Schema(description = Meanings.FIRST) long start,
            @Schema(description = Meanings.PAST_LAST) long end,

            @Schema(
                    description =
                            "The sum of the differences between its counts and the target's; a region has its least")
            int distance,

            @Schema(
                    description =
                            "In dna and rna: +, -, or . for a window that matches both ways. Positions are always forward"
                                    + " ones.")
            @Nullable
            String strand,

            @Schema(description = "The number of matches that a region joins") @Nullable
            Long windows,

            @Schema(description = "With includeText: its symbols, as on the forward strand") @Nullable
            String text,

            @Schema(description = "With includeMass: its neutral mass, in daltons or the unit of weights") @Nullable
            Double mass,

            @Schema(description = "With includeMass: its mass less the neutral one sought") @Nullable
            Double massError,

            @Schema(description = "With includeMass: how many of each letter carry their variable change") @Nullable
            Map<String, Integer> modifications,

            @Schema(description = "Each formula's value by name, or null where it is undefined") @Nullable
            Map<String, @Nullable BigDecimal> values) {}

    /** A stretch from a place in one record to a place in the same or a later one, and the matches that start in it. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Bin(
            @Schema(description = "The record in which it starts")
            String record,

            @Schema(description = "Its first position in record, from 0")
            long start,

            @Schema(description = "The record in which it ends")
            String endRecord,

            @Schema(description = "The position in endRecord after its last, from 0")
            long end,

            @Schema(description = "The number of matches that start in it")
            long count,

            @Schema(description = "The record of its first match, if it has one") @Nullable
            String firstMatchRecord) {}

    public record Results(
            @Schema(description = "One for each query in their order, or for each text by id")
            List<SearchResult> results) {}

    public static SearchResult failed(@Nullable String text, Refusal refusal) {
        return new SearchResult(text, null, null, null, null, null, null, null, null, Problem.of(refusal));
    }

    public SearchResult in(String id) {
        return new SearchResult(id, found, count, matches, next, histogram, notes, engine, tookMicros, error);
    }
}
