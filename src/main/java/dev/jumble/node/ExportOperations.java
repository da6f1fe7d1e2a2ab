package dev.jumble.node;

import dev.jumble.answer.BatchRows;
import dev.jumble.answer.MatchRows;
import dev.jumble.answer.MatchWriter;
import dev.jumble.answer.PreparedQuery;
import dev.jumble.answer.Profiler;
import dev.jumble.answer.Tables;
import dev.jumble.api.ProfileMessages;
import dev.jumble.api.SearchRequest;
import dev.jumble.api.SearchRequest.OutputFormat;
import dev.jumble.export.Column;
import dev.jumble.export.OpenExports;
import dev.jumble.export.Piece;
import dev.jumble.export.RowWriter;
import dev.jumble.export.Table;
import dev.jumble.limits.Lease;
import dev.jumble.search.IndexedText;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Begins the exports of this process's texts. A request is refused before its first row, or else broken off. */
public final class ExportOperations {
    private final Searching searching;
    private final OpenExports open;

    public ExportOperations(Searching searching, OpenExports open) {
        this.searching = searching;
        this.open = open;
    }

    OpenExports open() {
        return open;
    }

    Piece search(String id, SearchRequest query, Lease request) {
        searching.read(id, request);
        query.check();
        return open.begin(searching.seat(query.timeoutMs(), request), request, export -> {
            PreparedQuery prepared = prepare(searching.read(id, export.lease), query, export);
            RowWriter writer = Tables.of(
                            query.outputFormat(),
                            id,
                            null,
                            List.of(query),
                            prepared.text().alphabet().isNucleotide())
                    .writer();
            export.sheet.out().append(writer.header());
            return new MatchRows(new MatchWriter(prepared, writer, null, null), searching, export.lease);
        });
    }

    /** One text's rows among those of many. */
    Piece share(String id, SearchRequest query, Table table, long spentMicros, Lease request) {
        searching.read(id, request);
        return open.begin(
                searching.seat(query.timeoutMs(), spentMicros, request),
                request,
                export -> new MatchRows(
                        new MatchWriter(
                                prepare(searching.read(id, export.lease), query, export), table.writer(), null, id),
                        searching,
                        export.lease));
    }

    private static PreparedQuery prepare(IndexedText text, SearchRequest query, OpenExports.Export export) {
        PreparedQuery prepared = PreparedQuery.of(text, query, export.seat, export.lease);
        export.lease.whenEnded(prepared::close);
        prepared.notes().forEach(note -> export.notes.add(note.code()));
        return prepared;
    }

    Piece batch(
            String id, List<SearchRequest> queries, OutputFormat format, @Nullable Integer timeoutMs, Lease request) {
        searching.read(id, request);
        return open.begin(searching.seat(timeoutMs, request), request, export -> {
            // The queries were charged to the call that brought them.
            export.lease.keep(request);
            return new BatchRows(searching.read(id, export.lease), id, queries, format, searching, export);
        });
    }

    Piece profile(String id, ProfileMessages.ProfileRequest asked, Lease request) {
        searching.read(id, request);
        asked.check();
        return open.begin(searching.seat(asked.timeoutMs(), request), request, export -> {
            Profiler profiler =
                    new Profiler(searching.read(id, export.lease).text(), asked, export.seat.meter(), export.lease);
            Table table = new Table(
                    Tables.formatOf(asked.outputFormat()),
                    id,
                    EnumSet.of(Column.RECORD, Column.START, Column.END),
                    List.copyOf(Objects.requireNonNull(asked.values()).keySet()));
            export.sheet.out().append(table.writer().header());
            profiler.notes().forEach(note -> export.notes.add(note.code()));
            return profiler.rows(table.writer());
        });
    }
}
