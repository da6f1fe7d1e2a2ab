package dev.jumble.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.jumble.index.BinaryIndex;
import dev.jumble.index.JumbledIndex;
import dev.jumble.index.KEncoding;
import dev.jumble.index.TextIndex;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The other requests, and the responses, of the index routes. */
public final class IndexMessages {
    private IndexMessages() {}

    public enum State {
        QUEUED,
        BUILDING,
        READY,
        FAILED
    }

    public record WaitParameters(
            @Schema(description = "Seconds to wait for the build to end") @JsonProperty("wait") @Nullable
            Double seconds) {}

    public record RegionParameters(
            @Nullable String record,
            @Nullable Long start,
            @Nullable Long end) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record IndexStats(
            @Nullable Integer distinctFactors,
            @Nullable Integer layers,
            @Nullable Long heavyVectors,
            @Nullable Long lightVectors,
            @Nullable Integer lengths,
            @Nullable Long buildMillis) {
        public static final IndexStats NONE = new IndexStats(null, null, null, null, null, null);

        public static IndexStats of(TextIndex index, long buildMillis) {
            if (index instanceof JumbledIndex jumbled) {
                return new IndexStats(
                        null, jumbled.layers(), jumbled.heavyVectors(), jumbled.lightVectors(), null, buildMillis);
            }
            return index instanceof KEncoding encoding
                    ? new IndexStats(encoding.distinctFactors(), null, null, null, null, buildMillis)
                    : new IndexStats(null, null, null, null, ((BinaryIndex) index).lengths(), buildMillis);
        }
    }

    public record IndexInfo(
            String id,
            IndexRequest.Type type,
            IndexRequest definition,
            State state,
            double progress,
            long memoryBytes,
            IndexStats stats,
            @Nullable Problem error) {}

    /** An index after a request for it, and whether that started a build. */
    public record Requested(IndexInfo index, boolean created) {}

    public record IndexList(List<IndexInfo> indexes) {}

    public record Ranks(List<Integer> ranks) {}
}
