package dev.jumble.api;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.jumble.api.SearchRequest.MassRequest;
import dev.jumble.limits.Refusal;
import io.swagger.v3.oas.annotations.media.Schema;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The request and the response of a peak list. */
public final class PeakMessages {
    private PeakMessages() {}

    public enum PeakResultKind {
        MATCHES,
        RECORDS
    }

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record PeakRequest(
            @Schema(description = "As in a search, without value", requiredMode = REQUIRED) @Nullable
            MassRequest mass,

            @Schema(description = "Required, unless a file comes beside the request") @Nullable
            List<@Nullable Peak> peaks,

            @Schema(
                    description =
                            "Each is tried for a peak with no charge; if left out, mass.charge, or else a neutral mass")
            @Nullable
            List<@Nullable Integer> charges,

            @Schema(description = "Every match, or the records that explain the peaks best", defaultValue = "matches")
            @Nullable
            PeakResultKind result,

            @Schema(
                    description = "Any but json streams every match, or the best records, as a table",
                    defaultValue = "json")
            @Offered({OutputFormat.JSON, OutputFormat.TSV, OutputFormat.NDJSON})
            @Nullable
            OutputFormat format,

            @Schema(
                    description =
                            "The most matches on a page, 1,000 if left out, or the most records, 20 if left out; up to 100,000")
            @Nullable
            Integer limit,

            @Schema(description = Meanings.CURSOR) @Nullable String cursor,

            @Schema(description = Meanings.TIMEOUT) @Nullable
            Integer timeoutMs) {
        public OutputFormat outputFormat() {
            return OutputFormat.orJson(format);
        }

        /** Refuses what is wrong with it whatever the text. */
        public void check(boolean withFile) {
            if (Fields.required(mass, "mass").value() != null) {
                throw Refusal.invalid(
                        "mass", "mass.value cannot be used with peaks, which give the values. Leave it out.");
            }
            if (peaks == null && !withFile) {
                throw Refusal.invalid("peaks", "peaks is required, as a list or as a file.");
            }
            Fields.forbid(withFile && Fields.unlessEmpty(peaks) != null, "peaks", "beside a file of peaks");
            Fields.limit(limit);
            Fields.forbid(
                    cursor != null && (outputFormat() != OutputFormat.JSON || result == PeakResultKind.RECORDS),
                    "cursor",
                    "where there are no pages");
        }
    }

    public record Peak(
            @Schema(description = "What its matches call it; its number from 1 if left out") @Nullable
            String name,

            @Schema(description = "Its m/z, or with no charge its neutral mass", requiredMode = REQUIRED) @Nullable
            BigDecimal mz,

            @Schema(description = "Not 0; each of charges if left out") @Nullable
            Integer charge) {}

    public record PeakMatch(
            @Schema(description = "The name of its peak") String peak,

            @Schema(description = "The charge at which it matches, or null for a neutral mass") @Nullable
            Integer charge,

            @Schema(description = "The name of its record") String record,
            @Schema(description = Meanings.FIRST) long start,
            @Schema(description = Meanings.PAST_LAST) long end,
            @Schema(description = "Its symbols") String text,

            @Schema(description = "Its neutral mass, as modified")
            double mass,

            @Schema(description = "Its mass less the peak's neutral mass")
            double massError,

            @Schema(description = "How often it carries each variable change, by name")
            Map<String, Integer> modifications) {}

    public record RankedRecord(
            @Schema(description = "Its name") String record,
            @Schema(description = "The rest of its title") String description,
            @Schema(description = "Its number of symbols") int length,

            @Schema(description = "How many peaks match in it")
            int peaks,

            @Schema(description = "The share of its symbols in those matches")
            double coverage,

            @Schema(description = "Minus the common logarithm of the chance of so many peaks in a record of its length")
            double score) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record PeakResult(
            @Schema(description = "The number of matches, on all pages")
            long count,

            @Schema(description = "With result matches: this page") @Nullable
            List<PeakMatch> matches,

            @Schema(description = "With result records: the best first") @Nullable
            List<RankedRecord> records,

            @Schema(description = Meanings.NEXT) @JsonInclude @Nullable
            String next,

            @Schema(description = Meanings.NOTES) @Nullable List<Note> notes) {}
}
