package dev.jumble.node;

import dev.jumble.answer.BatchRows;
import dev.jumble.answer.BatchRun;
import dev.jumble.answer.MatchRows;
import dev.jumble.answer.Output;
import dev.jumble.answer.PeakSearch;
import dev.jumble.answer.PreparedQuery;
import dev.jumble.answer.Profiler;
import dev.jumble.answer.RecordRows;
import dev.jumble.answer.SearchedText;
import dev.jumble.api.Attachment;
import dev.jumble.api.OutputFormat;
import dev.jumble.api.PeakMessages.PeakRequest;
import dev.jumble.api.PeakMessages.PeakResult;
import dev.jumble.api.ProfileMessages.Profile;
import dev.jumble.api.ProfileMessages.ProfileRequest;
import dev.jumble.api.SearchRequest;
import dev.jumble.api.SearchResult;
import dev.jumble.api.SearchResult.Results;
import dev.jumble.export.OpenExports;
import dev.jumble.export.Table;
import dev.jumble.limits.Lease;
import dev.jumble.limits.Refusal;
import dev.jumble.search.SearchThreads;
import dev.jumble.text.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Searches a text: with one query, a batch, a profile or a peak list. */
public sealed interface SearchCall<R> extends Call<R> {
    /** With a {@code shared} table, it is one text's part of an export of many. */
    record SearchText(
            @Override String textId,
            SearchRequest query,
            @Nullable Attachment regions,
            @Nullable Table shared) implements SearchCall<SearchResult>, Call.Exportable<SearchResult> {
        @Override
        public OutputFormat format() {
            return query.outputFormat();
        }

        @Override
        public @Nullable Integer timeoutMs() {
            return query.timeoutMs();
        }

        @Override
        public SearchResult run(LocalNode node, Lease request) {
            SearchedText text = node.searched(textId, request).in(regions);
            query.check();
            try (SearchThreads.Seat seat = node.seat(timeoutMs(), request)) {
                return PreparedQuery.of(text, query, seat, request).finish(new Output(request));
            }
        }

        @Override
        public OpenExports.Opening rows(LocalNode node, Lease request) {
            SearchedText text = node.searched(textId, request).in(regions);
            query.check();
            return export -> {
                PreparedQuery prepared = PreparedQuery.of(text, query, export.seat, export.lease);
                export.lease.whenEnded(prepared::close);
                export.note(prepared.notes());
                if (format().hasRecords()) {
                    return new RecordRows(prepared, query, export.seat.meter(), export.lease);
                }
                if (shared != null) {
                    return new MatchRows(textId, prepared, shared.writer(), export.lease);
                }
                Table table = MatchRows.table(
                        format(),
                        textId,
                        null,
                        List.of(query),
                        text.text().alphabet().isNucleotide());
                return new MatchRows(null, prepared, export.head(table), export.lease);
            };
        }
    }

    record SearchBatch(
            @Override String textId,
            List<SearchRequest> queries,
            @Override OutputFormat format,
            @Override @Nullable Integer timeoutMs)
            implements SearchCall<Results>, Call.Exportable<Results> {
        @Override
        public Results run(LocalNode node, Lease request) {
            SearchedText text = node.searched(textId, request);
            try (SearchThreads.Seat seat = node.seat(timeoutMs, request)) {
                return new Results(new BatchRun(text, queries, request).answer(seat));
            }
        }

        @Override
        public OpenExports.Opening rows(LocalNode node, Lease request) {
            SearchedText text = node.searched(textId, request);
            return export -> new BatchRows(text, textId, queries, format, export);
        }
    }

    record ReadProfile(
            @Override String textId,
            ProfileRequest query,
            @Nullable Attachment regions) implements SearchCall<Profile>, Call.Exportable<Profile> {
        @Override
        public OutputFormat format() {
            return query.outputFormat();
        }

        @Override
        public @Nullable Integer timeoutMs() {
            return query.timeoutMs();
        }

        @Override
        public Profile run(LocalNode node, Lease request) {
            Text text = node.searched(textId, request).text();
            query.check(regions != null);
            try (SearchThreads.Seat seat = node.seat(timeoutMs(), request)) {
                return new Profiler(text, query, regions, seat.meter(), request).page();
            }
        }

        @Override
        public OpenExports.Opening rows(LocalNode node, Lease request) {
            Text text = node.searched(textId, request).text();
            query.check(regions != null);
            return export -> {
                Profiler profiler = new Profiler(text, query, regions, export.seat.meter(), export.lease);
                export.note(profiler.notes());
                Table table = profiler.table(textId);
                export.head(table);
                return profiler.rows(table, export.seat);
            };
        }
    }

    record MatchPeaks(
            @Override String textId,
            PeakRequest query,
            @Nullable Attachment peaks) implements SearchCall<PeakResult>, Call.Exportable<PeakResult> {
        @Override
        public OutputFormat format() {
            return query.outputFormat();
        }

        @Override
        public @Nullable Integer timeoutMs() {
            return query.timeoutMs();
        }

        @Override
        public PeakResult run(LocalNode node, Lease request) {
            Text text = node.searched(textId, request).text();
            query.check(peaks != null);
            try (SearchThreads.Seat seat = node.seat(timeoutMs(), request)) {
                return new PeakSearch(text, query, peaks, seat, request).answer();
            }
        }

        @Override
        public OpenExports.Opening rows(LocalNode node, Lease request) {
            Text text = node.searched(textId, request).text();
            query.check(peaks != null);
            return export -> new PeakSearch(text, query, peaks, export.seat, export.lease).rows(textId, export);
        }
    }

    /** One member's part of a search of many texts. */
    record SearchTexts(List<String> textIds, SearchRequest query) implements SearchCall<Share<SearchResult>> {
        @Override
        public Share<SearchResult> run(LocalNode node, Lease request) {
            Output output = new Output(request);
            return Share.of(
                    node,
                    textIds,
                    query,
                    request,
                    (id, prepared) -> prepared.finish(output).in(id),
                    (id, refusal) -> {
                        if (query.texts() != null && refusal.reason() != Refusal.Reason.UNSERVED) {
                            output.requireWithinLimits();
                            throw inText(id, refusal);
                        }
                        return output.inPlace(id, refusal);
                    });
        }
    }

    /** Finds the texts that an export's query fits. No row can stand for a text's fault, so any other fault ends it. */
    record FitTexts(List<String> textIds, SearchRequest query) implements SearchCall<Share<Share.Fit>> {
        @Override
        public Share<Share.Fit> run(LocalNode node, Lease request) {
            return Share.of(
                    node,
                    textIds,
                    query,
                    request,
                    (id, prepared) ->
                            new Share.Fit(id, prepared.text().alphabet().isNucleotide(), prepared.notes()),
                    (id, refusal) -> {
                        throw inText(id, refusal);
                    });
        }
    }

    private static Refusal inText(String id, Refusal refusal) {
        return refusal.after("In text " + Refusal.quote(id) + ": ");
    }
}
