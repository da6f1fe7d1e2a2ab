package dev.jumble.api;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.jumble.api.json.BatchReader;
import dev.jumble.query.EngineName;
import dev.jumble.query.Phrase;
import dev.jumble.query.ResultKind;
import dev.jumble.query.Strand;
import dev.jumble.query.mass.Change;
import dev.jumble.query.mass.Enzyme;
import io.swagger.v3.oas.annotations.media.Schema;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.annotation.JsonDeserialize;

/** One query. It has exactly one of {@code pattern}, {@code counts}, {@code composition} and {@code mass}. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@Schema(description = "One query, with exactly one target: pattern, counts, composition or mass")
public record SearchRequest(
        @Schema(
                description =
                        "A target: windows that are k-abelian equivalent to this, so with k = 1 its anagrams. Tokens"
                                + " have spaces between them, or are sent as an array.")
        @Nullable
        Phrase pattern,

        @Schema(description = "A target: windows with just these counts of symbols, their Parikh vector") @Nullable
        Map<String, @Nullable Long> counts,

        @Schema(description = "A target: windows of one length whose counts meet bounds or a condition") @Nullable
        CompositionRequest composition,

        @Schema(description = "A target: windows of any length that have this mass") @Nullable
        MassRequest mass,

        @Schema(
                description = "With a pattern, the longest factor that is counted; a greater k keeps more of the order",
                defaultValue = "1")
        @Nullable
        Integer k,

        @Schema(
                description = "Compare only the factors of length k, and let the first and last k - 1 symbols differ",
                defaultValue = "false")
        @Nullable
        Boolean extended,

        @Schema(
                description =
                        "The allowed sum of differences between the counts of each factor of length k; one changed"
                                + " letter costs 2 when k = 1. If left out, 0, or no bound for the nearest windows.")
        @Nullable
        Integer maxDistance,

        @Schema(description = "Also demand the same set of factors of length k", defaultValue = "false") @Nullable
        Boolean sameSupport,

        @Schema(description = "With pattern or counts: symbols to pass over, in the text and the pattern") @Nullable
        Phrase ignore,

        @Schema(description = "With pattern or counts: groups of symbols that count as one, such as IL") @Nullable
        List<@Nullable String> equate,

        @Schema(
                description = "A record's end joins its start, so a match's end may pass the record's length",
                defaultValue = "false")
        @Nullable
        Boolean circular,

        @Schema(description = "Only windows that are a whole record", defaultValue = "false") @Nullable
        Boolean whole,

        @Schema(
                description = "For dna and rna: reverse tests each window's reverse complement, and both tests both",
                defaultValue = "forward")
        @Nullable
        Strand strand,

        @Schema(description = Meanings.RECORD) @Nullable String record,
        @Schema(description = Meanings.START) @Nullable Long start,
        @Schema(description = Meanings.END) @Nullable Long end,

        @Schema(
                description = "In place of record, start and end: only windows that lie wholly inside one of these",
                nullable = true)
        @Nullable
        List<@Nullable Place> regions,

        @Schema(description = Meanings.FEATURE) @Nullable String feature,

        @Schema(description = Meanings.SKIP_OUTSIDE) @Nullable
        Boolean skipOutside,

        @Schema(
                description =
                        "matches gives the total and a page, count the total, first the leftmost match, exists only"
                                + " found, and nearest the windows of least distance that do not overlap",
                defaultValue = "matches")
        @Nullable
        ResultKind result,

        @Schema(
                description = "Join overlapping matches into regions; count then counts regions",
                defaultValue = "false")
        @Nullable
        Boolean merge,

        @Schema(description = "Also join matches with at most so many symbols between them; implies merge") @Nullable
        Integer mergeGap,

        @Schema(description = "Cut each region back to its first and last of these letters; implies merge") @Nullable
        Phrase trim,

        @Schema(description = "Drop regions that are shorter, after trimming; implies merge") @Nullable
        Integer minRegionLength,

        @Schema(
                description =
                        "A condition that each region must meet as a whole, after trimming, on its forward text; implies merge")
        @Nullable
        String having,

        @Schema(description = "Up to 32 formulas by name, such as [GC] / [ACGT], computed on each match's forward text")
        @Nullable
        Map<String, @Nullable String> values,

        @Schema(description = "In a batch's export, what this query's rows are called; its number from 0 if left out")
        @Nullable
        String name,

        @Schema(description = "Add each match's text, as on the forward strand", defaultValue = "false") @Nullable
        Boolean includeText,

        @Schema(
                description = "With mass: add each match's mass, its error and its modifications",
                defaultValue = "false")
        @Nullable
        Boolean includeMass,

        @Schema(
                description =
                        "Cut the region into at most so many equal bins, and count the matches that start in each")
        @Nullable
        Integer histogram,

        @Schema(description = "Forces an algorithm; all give the same answers", defaultValue = "auto") @Nullable
        EngineName engine,

        @Schema(
                description =
                        "Any but json streams every match in place of a page. masked is every record with its matches in lower case, and records the records that have a match. A batch takes one for all its queries.",
                defaultValue = "json")
        @Offered({
            OutputFormat.JSON,
            OutputFormat.BED,
            OutputFormat.TSV,
            OutputFormat.NDJSON,
            OutputFormat.FASTA,
            OutputFormat.MASKED,
            OutputFormat.RECORDS
        })
        @Nullable
        OutputFormat format,

        @Schema(
                description =
                        "With format masked: a letter such as N, to write over the matches in place of lower case")
        @Nullable
        String maskWith,

        @Schema(
                description =
                        "The most matches on a page, up to 100,000; 1000 if left out. Of the nearest windows, up to"
                                + " 1000; 10 if left out.")
        @Nullable
        Integer limit,

        @Schema(description = Meanings.CURSOR) @Nullable String cursor,
        @Schema(description = Meanings.TIMEOUT) @Nullable Integer timeoutMs,

        @Schema(description = "Only for /v1/search: the ids to search; all that fit if left out") @Nullable
        List<@Nullable String> texts)
        implements Placed {
    public static final int MAX_BINS = 2000;

    public SearchRequest {
        pattern = Fields.unlessEmpty(counts) != null || composition != null || mass != null
                ? Fields.unlessEmpty(pattern)
                : pattern;
        counts = pattern != null || composition != null || mass != null ? Fields.unlessEmpty(counts) : counts;
        values = Fields.unlessEmpty(values);
        texts = Fields.unlessEmpty(texts);
        ignore = Fields.unlessEmpty(ignore);
        trim = Fields.unlessEmpty(trim);
        equate = Fields.unlessEmpty(equate);
    }

    public record CompositionRequest(
            @Schema(description = "The window's length; if left out, each non-empty record is one window") @Nullable
            Integer length,

            @Schema(description = "Bounds on the counts of groups of letters, which must all hold") @Nullable
            List<@Nullable Range> ranges,

            @Schema(description = "A condition on formulas, such as [GC] >= 70%, beside or in place of ranges")
            @Nullable
            String where) {
        public CompositionRequest {
            ranges = Fields.unlessEmpty(ranges);
        }
    }

    public record Range(
            @Schema(description = "The letters that are counted together", requiredMode = REQUIRED) @Nullable
            Phrase letters,

            @Schema(
                    description = "Their least count in a window: a number of symbols, not a percentage",
                    defaultValue = "0")
            @Nullable
            Integer min,

            @Schema(description = "Their greatest count in a window; any if left out") @Nullable
            Integer max) {}

    public record MassRequest(
            @Schema(
                    description =
                            "The mass sought, in daltons or the unit of weights; with charge, m/z. Required, except for a peak list.")
            @Nullable
            BigDecimal value,

            @Schema(description = "The allowed error of the neutral mass, in its unit; 0 if left out. Not with ppm.")
            @Nullable
            BigDecimal tolerance,

            @Schema(description = "Added once to each window. If left out, water, or 0 with weights.") @Nullable
            BigDecimal offset,

            @Schema(
                    description =
                            "Positive weights by letter, in place of the whole table for protein, dna or rna. A letter"
                                    + " with no weight is in no match.")
            @Nullable
            Map<String, @Nullable BigDecimal> weights,

            @Schema(description = "Not 0. It makes value an m/z; if left out, value is the neutral mass.") @Nullable
            Integer charge,

            @Schema(description = "The allowed error in millionths of the neutral mass, in place of tolerance")
            @Nullable
            BigDecimal ppm,

            @Schema(description = "Average masses in place of monoisotopic ones; false if left out") @Nullable
            Boolean average,

            @Schema(description = "Masses by letter, added to every such letter") @Nullable
            Map<String, @Nullable BigDecimal> fixed,

            @Schema(description = "Masses by letter, added to any of those letters") @Nullable
            Map<String, @Nullable BigDecimal> variable,

            @Schema(description = "The most variable changes in one window; 3 if left out") @Nullable
            Integer maxVariable,

            @Schema(description = "Both ends of a window must be its cut sites, or a record's end") @Nullable
            Enzyme enzyme,

            @Schema(description = "With enzyme or cleavage: the most cut sites inside a window; 2 if left out")
            @Nullable
            Integer missedCleavages,

            @Schema(description = "With enzyme or cleavage: one end at a cut site is enough; false if left out")
            @Nullable
            Boolean semi,

            @Schema(description = "A rule of your own, in place of enzyme") @Nullable
            CleavageRequest cleavage,

            @Schema(
                    description =
                            "A protein that begins with M also begins after it, for the enzyme and for protein-n; false if left out")
            @Nullable
            Boolean clipMethionine,

            @Schema(description = "Up to 12 changes of residues or ends, beside fixed and variable") @Nullable
            List<@Nullable Modification> modifications) {
        public MassRequest {
            modifications = Fields.unlessEmpty(modifications);
            weights = Fields.unlessEmpty(weights);
            fixed = Fields.unlessEmpty(fixed);
            variable = Fields.unlessEmpty(variable);
        }
    }

    public record CleavageRequest(
            @Schema(description = "The letters after which it cuts") @Nullable
            String after,

            @Schema(description = "The letters before which after does not hold") @Nullable
            String notBefore,

            @Schema(description = "The letters before which it cuts") @Nullable
            String before) {}

    public record Modification(
            @Schema(description = "What a match calls it", requiredMode = REQUIRED) @Nullable
            String name,

            @Schema(description = "What it adds, positive or negative", requiredMode = REQUIRED) @Nullable
            BigDecimal mass,

            @Schema(description = "The letters that may carry it; at an end, any if left out") @Nullable
            String letters,

            @Schema(description = "Where in a window it may be; anywhere if left out")
            Change.@Nullable Site at,

            @Schema(description = "It is made wherever it can be; false if left out") @Nullable
            Boolean fixed) {}

    public record Batch(
            @Schema(
                    description = "Up to 100,000 queries, each without format, timeoutMs and texts",
                    requiredMode = REQUIRED)
            @JsonDeserialize(using = BatchReader.Queries.class)
            @Nullable
            List<SearchRequest> queries,

            @Schema(
                    description =
                            "Any but json streams every match of every query; a bad query then refuses the whole request",
                    defaultValue = "json")
            @Offered({OutputFormat.JSON, OutputFormat.BED, OutputFormat.TSV, OutputFormat.NDJSON, OutputFormat.FASTA})
            @Nullable
            OutputFormat format,

            @Schema(description = "For all the queries together; 30,000 if left out") @Nullable
            Integer timeoutMs) {}

    public ResultKind resultKind() {
        return Objects.requireNonNullElse(result, ResultKind.MATCHES);
    }

    public OutputFormat outputFormat() {
        return OutputFormat.orJson(format);
    }

    public boolean merges() {
        return Fields.isSet(merge) || mergeGap != null || trim != null || minRegionLength != null || having != null;
    }

    /** Refuses what is wrong with it whatever the text. */
    public void check() {
        new SearchChecks(this).alone();
    }

    public void checkInBatch(boolean exports) {
        new SearchChecks(this).inBatch(exports);
    }
}
