package dev.jumble.node;

import dev.jumble.api.AnalysisMessages.CompareRequest;
import dev.jumble.api.AnalysisMessages.CompareResult;
import dev.jumble.api.AnalysisMessages.ComplexityRequest;
import dev.jumble.api.AnalysisMessages.ComplexityResult;
import dev.jumble.api.AnalysisMessages.PeriodsRequest;
import dev.jumble.api.AnalysisMessages.PeriodsResult;
import dev.jumble.api.AnalysisMessages.PowersRequest;
import dev.jumble.api.AnalysisMessages.PowersResult;
import dev.jumble.api.IndexMessages.IndexInfo;
import dev.jumble.api.IndexMessages.IndexList;
import dev.jumble.api.IndexMessages.Ranks;
import dev.jumble.api.IndexMessages.RegionParameters;
import dev.jumble.api.IndexMessages.Requested;
import dev.jumble.api.IndexRequest;
import dev.jumble.api.ProfileMessages;
import dev.jumble.api.SearchRequest;
import dev.jumble.api.SearchResult;
import dev.jumble.api.SearchResult.Results;
import dev.jumble.api.ShuffleMessages.ShuffleRequest;
import dev.jumble.api.ShuffleMessages.ShuffleResult;
import dev.jumble.api.StreamMessages.ChunkParameters;
import dev.jumble.api.StreamMessages.ChunkResult;
import dev.jumble.api.StreamMessages.StreamInfo;
import dev.jumble.api.StreamMessages.StreamRequest;
import dev.jumble.api.TextMessages.MemberInfo;
import dev.jumble.api.TextMessages.PageParameters;
import dev.jumble.api.TextMessages.RecordList;
import dev.jumble.api.TextMessages.Slice;
import dev.jumble.api.TextMessages.SliceParameters;
import dev.jumble.api.TextMessages.TextInfo;
import dev.jumble.api.TextMessages.TextList;
import dev.jumble.api.TextMessages.UploadParameters;
import dev.jumble.api.TextMessages.Uploaded;
import dev.jumble.api.WordRequest;
import dev.jumble.export.Piece;
import dev.jumble.export.Table;
import dev.jumble.limits.Lease;
import dev.jumble.store.Ticket;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One operation, as plain data that can travel to the member that must run it. That is the owner of its {@code textId},
 * the holder of its {@code streamId}, or with neither, any member.
 */
public sealed interface Call<R> {
    R run(LocalNode node, Lease request);

    default @Nullable String textId() {
        return null;
    }

    default @Nullable String streamId() {
        return null;
    }

    /** A call that changes a text or its indexes. In a cluster it needs a ticket for that text. */
    sealed interface Change<R> extends Call<R> {
        @Override
        String textId();

        R make(LocalNode node, Ticket ticket);

        @Override
        default R run(LocalNode node, Lease request) {
            return make(node, Ticket.NONE);
        }
    }

    record DescribeText(@Override String textId) implements Call<TextInfo> {
        @Override
        public TextInfo run(LocalNode node, Lease request) {
            return node.texts().describe(textId, request);
        }
    }

    record DescribeTexts(List<String> textIds) implements Call<TextList> {
        @Override
        public TextList run(LocalNode node, Lease request) {
            return node.texts().describe(textIds, request);
        }
    }

    /** An upload whose body another member has put in shared storage. */
    record UploadSpooled(@Override String textId, UploadParameters parameters, String spool)
            implements Change<Uploaded> {
        @Override
        public Uploaded make(LocalNode node, Ticket ticket) {
            return node.texts().uploadSpooled(textId, parameters, spool, ticket);
        }
    }

    record DeleteText(@Override String textId) implements Change<String> {
        @Override
        public String make(LocalNode node, Ticket ticket) {
            node.texts().delete(textId, ticket);
            return textId;
        }
    }

    record ListRecords(@Override String textId, PageParameters page) implements Call<RecordList> {
        @Override
        public RecordList run(LocalNode node, Lease request) {
            return node.texts().records(textId, page, request);
        }
    }

    record ReadSlice(@Override String textId, SliceParameters slice) implements Call<Slice> {
        @Override
        public Slice run(LocalNode node, Lease request) {
            return node.texts().slice(textId, slice, request);
        }
    }

    record CreateIndex(@Override String textId, IndexRequest index) implements Change<Requested> {
        @Override
        public Requested make(LocalNode node, Ticket ticket) {
            return node.indexes().create(textId, index, ticket);
        }
    }

    record ListIndexes(@Override String textId) implements Call<IndexList> {
        @Override
        public IndexList run(LocalNode node, Lease request) {
            return node.indexes().list(textId);
        }
    }

    record DescribeIndex(@Override String textId, String indexId, long waitMillis) implements Call<IndexInfo> {
        @Override
        public IndexInfo run(LocalNode node, Lease request) {
            return node.indexes().describe(textId, indexId, waitMillis, request);
        }
    }

    record DeleteIndex(@Override String textId, String indexId) implements Change<String> {
        @Override
        public String make(LocalNode node, Ticket ticket) {
            node.indexes().delete(textId, indexId, ticket);
            return indexId;
        }
    }

    record ReadRanks(@Override String textId, String indexId, RegionParameters region) implements Call<Ranks> {
        @Override
        public Ranks run(LocalNode node, Lease request) {
            return node.indexes().ranks(textId, indexId, region, request);
        }
    }

    record Search(@Override String textId, SearchRequest query) implements Call<SearchResult> {
        @Override
        public SearchResult run(LocalNode node, Lease request) {
            return node.searches().one(textId, query, request);
        }
    }

    record SearchBatch(
            @Override String textId,
            List<SearchRequest> queries,
            @Nullable Integer timeoutMs) implements Call<Results> {
        @Override
        public Results run(LocalNode node, Lease request) {
            return node.searches().batch(textId, queries, timeoutMs, request);
        }
    }

    /** A search of several texts. If the user did not name them, those that the query does not fit are passed over. */
    record SearchTexts(List<String> textIds, boolean named, SearchRequest query) implements Call<Share<SearchResult>> {
        @Override
        public Share<SearchResult> run(LocalNode node, Lease request) {
            return node.searches().many(textIds, named, query, request);
        }
    }

    record FitTexts(List<String> textIds, boolean named, SearchRequest query) implements Call<Share<Share.Fit>> {
        @Override
        public Share<Share.Fit> run(LocalNode node, Lease request) {
            return node.searches().fitting(textIds, named, query, request);
        }
    }

    record ReadProfile(@Override String textId, ProfileMessages.ProfileRequest profile)
            implements Call<ProfileMessages.Profile> {
        @Override
        public ProfileMessages.Profile run(LocalNode node, Lease request) {
            return node.searches().profile(textId, profile, request);
        }
    }

    record ExportSearch(@Override String textId, SearchRequest query) implements Call<Piece> {
        @Override
        public Piece run(LocalNode node, Lease request) {
            return node.exports().search(textId, query, request);
        }
    }

    /** One text's part of an export of many, after earlier parts have used some of its time. */
    record ExportShare(@Override String textId, SearchRequest query, Table table, long spentMicros)
            implements Call<Piece> {
        @Override
        public Piece run(LocalNode node, Lease request) {
            return node.exports().share(textId, query, table, spentMicros, request);
        }
    }

    record ExportBatch(
            @Override String textId,
            List<SearchRequest> queries,
            SearchRequest.OutputFormat format,
            @Nullable Integer timeoutMs)
            implements Call<Piece> {
        @Override
        public Piece run(LocalNode node, Lease request) {
            return node.exports().batch(textId, queries, format, timeoutMs, request);
        }
    }

    record ExportProfile(@Override String textId, ProfileMessages.ProfileRequest profile) implements Call<Piece> {
        @Override
        public Piece run(LocalNode node, Lease request) {
            return node.exports().profile(textId, profile, request);
        }
    }

    /** An export stays with the member that began it, as a stream does. */
    record ContinueExport(@Override String streamId) implements Call<Piece> {
        @Override
        public Piece run(LocalNode node, Lease request) {
            return node.exports().open().next(streamId, request);
        }
    }

    record EndExport(@Override String streamId) implements Call<String> {
        @Override
        public String run(LocalNode node, Lease request) {
            node.exports().open().end(streamId);
            return streamId;
        }
    }

    record Compare(CompareRequest words) implements Call<CompareResult> {
        @Override
        public @Nullable String textId() {
            String first = WordRequest.textOf(words.a());
            return first != null ? first : WordRequest.textOf(words.b());
        }

        @Override
        public CompareResult run(LocalNode node, Lease request) {
            return node.analyses().compare(words, request);
        }
    }

    record FindPeriods(PeriodsRequest query) implements Call<PeriodsResult> {
        @Override
        public @Nullable String textId() {
            return WordRequest.textOf(query.word());
        }

        @Override
        public PeriodsResult run(LocalNode node, Lease request) {
            return node.analyses().periods(query, request);
        }
    }

    record FindPowers(PowersRequest query) implements Call<PowersResult> {
        @Override
        public @Nullable String textId() {
            return WordRequest.textOf(query.word());
        }

        @Override
        public PowersResult run(LocalNode node, Lease request) {
            return node.analyses().powers(query, request);
        }
    }

    record CountClasses(ComplexityRequest query) implements Call<ComplexityResult> {
        @Override
        public @Nullable String textId() {
            return WordRequest.textOf(query.word());
        }

        @Override
        public ComplexityResult run(LocalNode node, Lease request) {
            return node.analyses().complexity(query, request);
        }
    }

    record Shuffle(ShuffleRequest query, long seed) implements Call<ShuffleResult> {
        @Override
        public @Nullable String textId() {
            return WordRequest.textOf(query.word());
        }

        @Override
        public ShuffleResult run(LocalNode node, Lease request) {
            return node.shuffles().draw(query, seed, request);
        }
    }

    record ExportShuffle(ShuffleRequest query, long seed) implements Call<Piece> {
        @Override
        public @Nullable String textId() {
            return WordRequest.textOf(query.word());
        }

        @Override
        public Piece run(LocalNode node, Lease request) {
            return node.shuffles().export(query, seed, request);
        }
    }

    record OpenStream(StreamRequest stream) implements Call<StreamInfo> {
        @Override
        public StreamInfo run(LocalNode node, Lease request) {
            return node.streams().open(stream);
        }
    }

    record DescribeStream(@Override String streamId) implements Call<StreamInfo> {
        @Override
        public StreamInfo run(LocalNode node, Lease request) {
            return node.streams().describe(streamId);
        }
    }

    record FeedStream(@Override String streamId, ByteBuffer chunk, ChunkParameters place) implements Call<ChunkResult> {
        @Override
        public ChunkResult run(LocalNode node, Lease request) {
            return node.streams().feed(streamId, chunk, place, request);
        }
    }

    record CloseStream(@Override String streamId) implements Call<StreamInfo> {
        @Override
        public StreamInfo run(LocalNode node, Lease request) {
            return node.streams().close(streamId);
        }
    }

    record DescribeMember(String address) implements Call<MemberInfo> {
        @Override
        public MemberInfo run(LocalNode node, Lease request) {
            return node.texts().member(address);
        }
    }
}
