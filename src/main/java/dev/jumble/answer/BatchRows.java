package dev.jumble.answer;

import dev.jumble.api.OutputFormat;
import dev.jumble.api.SearchRequest;
import dev.jumble.export.Column;
import dev.jumble.export.OpenExports;
import dev.jumble.export.RowWriter;
import dev.jumble.export.Rows;
import dev.jumble.export.Sheet;
import dev.jumble.limits.Refusal;
import dev.jumble.limits.Scratch;
import dev.jumble.query.Match;
import dev.jumble.search.PeakPass;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every match of every query of a batch, first of each peak list by position, and then query by query. All are checked before the first row. */
public final class BatchRows implements Rows {
    private final SearchedText text;
    private final List<SearchRequest> queries;
    private final OpenExports.Export export;
    private final RowWriter writer;
    private final Rows rows;
    private @Nullable PreparedQuery current;

    public BatchRows(
            SearchedText text, String id, List<SearchRequest> queries, OutputFormat format, OpenExports.Export export) {
        this.text = text;
        this.queries = queries;
        this.export = export;
        for (int place = 0; place < queries.size(); place++) {
            try (PreparedQuery query = prepare(place)) {
                export.note(query.notes(format));
            }
        }
        writer = export.head(MatchRows.table(
                format, id, Column.QUERY, queries, text.text().alphabet().isNucleotide()));
        export.lease.whenEnded(() -> Optional.ofNullable(current).ifPresent(PreparedQuery::close));
        PeakLists lists = new PeakLists(export.lease);
        export.lease.whenEnded(lists::close);
        lists.gather(queries, true, this::prepare);
        rows = Rows.concat(Stream.of(
                        Rows.concat(lists.groups().stream().map(PeakRows::new).iterator()),
                        Rows.concat(IntStream.range(0, queries.size())
                                .filter(place -> !lists.holds(place))
                                .mapToObj(place -> {
                                    current = prepare(place);
                                    return new MatchRows(nameOf(place), current, writer, export.lease);
                                })
                                .iterator()))
                .iterator());
    }

    private final class PeakRows implements Rows {
        private record Found(int member, Match match) {}

        private final PeakLists.Group group;

        private final Scratch memory = new Scratch(export.lease);
        private final PeakPass pass;
        private final Deque<Found> wave = new ArrayDeque<>();
        private long nanos;

        PeakRows(PeakLists.Group group) {
            this.group = group;

            pass = group.pass(export.seat, memory);
            memory.charge(2L * PreparedQuery.BYTES_PER_MATCH * pass.mostListed());
        }

        @Override
        public boolean writeTo(Sheet sheet) {
            if (wave.isEmpty() && !pass.hasNext()) {
                for (PreparedQuery query : group.queries()) {
                    query.addNanos(nanos / group.queries().size());
                    query.record();
                }
                memory.close();
                return false;
            }
            if (wave.isEmpty()) {
                long began = System.nanoTime();
                pass.next((member, match) -> wave.add(new Found(member, match)));
                nanos += System.nanoTime() - began;
            }
            while (!wave.isEmpty() && !sheet.isFull()) {
                Found found = wave.remove();
                MatchRow.write(
                        nameOf(group.places().getInt(found.member)),
                        group.queries().get(found.member),
                        found.match,
                        writer,
                        sheet,
                        memory);
            }
            return true;
        }
    }

    private PreparedQuery prepare(int place) {
        export.seat.meter().spend(1024);
        try {
            queries.get(place).checkInBatch(true);
            return PreparedQuery.of(text, queries.get(place), export.seat, export.lease);
        } catch (Refusal refusal) {
            throw refusal.scope() == Refusal.Scope.REQUEST ? refusal : refusal.after("In query " + place + ": ");
        }
    }

    private String nameOf(int place) {
        return Objects.requireNonNullElse(queries.get(place).name(), Integer.toString(place));
    }

    @Override
    public boolean writeTo(Sheet sheet) {
        return rows.writeTo(sheet);
    }
}
