package dev.jumble.answer;

import dev.jumble.answer.PeakMatches.Found;
import dev.jumble.api.Attachment;
import dev.jumble.api.Cursor;
import dev.jumble.api.Fields;
import dev.jumble.api.PeakMessages.PeakMatch;
import dev.jumble.api.PeakMessages.PeakRequest;
import dev.jumble.api.PeakMessages.PeakResult;
import dev.jumble.api.PeakMessages.PeakResultKind;
import dev.jumble.api.PeakMessages.RankedRecord;
import dev.jumble.export.Column;
import dev.jumble.export.OpenExports;
import dev.jumble.export.RankRows;
import dev.jumble.export.Row;
import dev.jumble.export.RowWriter;
import dev.jumble.export.Rows;
import dev.jumble.export.Table;
import dev.jumble.formula.ValueBlock;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Scratch;
import dev.jumble.query.Mass;
import dev.jumble.request.PeakList;
import dev.jumble.scan.mass.Balance;
import dev.jumble.search.SearchThreads;
import dev.jumble.text.Region;
import dev.jumble.text.Segment;
import dev.jumble.text.Text;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Answers a peak list with a page of matches, an export of them all, or the best records. */
public final class PeakSearch {
    private static final int USUAL_RECORDS = 20;
    private static final int BYTES_PER_MASS = 192;
    private static final Set<Column> COLUMNS = EnumSet.of(
            Column.PEAK,
            Column.CHARGE,
            Column.RECORD,
            Column.START,
            Column.END,
            Column.TEXT,
            Column.MASS,
            Column.MASS_ERROR,
            Column.MODIFICATIONS);

    private final Text text;
    private final PeakRequest asked;
    private final PeakList peaks;
    private final PeakMatches matches;
    private final RecordPlace place;
    private final Meter meter;
    private final Allowance memory;

    /** It serves the matches of one group in one segment. */
    private @Nullable Balance balance;

    private final Scratch ofBalance;
    private int weighedGroup;
    private long weighedOffset;

    /** For a request that has passed its own check. */
    public PeakSearch(
            Text text, PeakRequest asked, @Nullable Attachment file, SearchThreads.Seat seat, Allowance memory) {
        this.text = text;
        this.asked = asked;
        this.memory = memory;
        meter = seat.meter();
        peaks = new PeakList(asked, file, text, meter, memory);
        matches = new PeakMatches(text, peaks.ions(), seat, memory);
        place = new RecordPlace(text.records());
        ofBalance = new Scratch(memory);
    }

    public PeakResult answer() {
        if (asked.result() != PeakResultKind.RECORDS) {
            return page();
        }
        Ranking ranking = new Ranking(text, peaks, matches, meter, memory);
        List<RankedRecord> best =
                ranking.best(Objects.requireNonNullElse(asked.limit(), USUAL_RECORDS), new Output(memory));
        return new PeakResult(ranking.matches(), null, best, null, Fields.unlessEmpty(peaks.notes()));
    }

    /** A cursor has the count, a pass, a start, and how many matches of that start have been given. */
    private PeakResult page() {
        Cursor cursor = new Cursor(text.digest(), peaks.ions().hashCode());
        long[] resume = asked.cursor() == null ? new long[4] : cursor.read(asked.cursor(), 4);
        long group = resume[1];
        long start = resume[2];
        long given = resume[3];
        matches.skipTo(group, start);
        Found found = matches.next();
        for (long skipped = 0; found != null && skipped < given; skipped++) {
            found = matches.next();
        }

        Output output = new Output(memory);
        List<PeakMatch> page = new ArrayList<>();
        int limit = Fields.limit(asked.limit());
        for (long chars = 0;
                found != null && page.size() < limit && chars < Output.MAX_CHARS / 2;
                found = matches.next()) {
            output.addItems(1);
            output.addBytes(BYTES_PER_MASS);
            PeakMatch match = present(found, output);
            page.add(match);
            chars += output.add(match.peak()).length() + match.text().length();
            given = found.group() == group && found.start() == start ? given + 1 : 1;
            group = found.group();
            start = found.start();
        }

        long count = asked.cursor() != null ? resume[0] : page.size() + (found == null ? 0 : 1 + matches.countRest());
        String next = found == null ? null : cursor.write(count, group, start, given);
        return new PeakResult(count, page, null, next, Fields.unlessEmpty(peaks.notes()));
    }

    /** Writes the header, and gives the rows under it. */
    public Rows rows(String id, OpenExports.Export export) {
        export.note(peaks.notes());
        if (asked.result() == PeakResultKind.RECORDS) {
            return new RankRows(Objects.requireNonNull(answer().records()), asked.outputFormat());
        }

        RowWriter writer = export.head(new Table(asked.outputFormat(), id, COLUMNS, List.of(), null));
        return sheet -> {
            Found found = matches.next();
            if (found != null) {
                try (Scratch row = new Scratch(memory)) {
                    writer.write(new PeakRow(present(found, new Output(row))), sheet);
                }
            }
            return found != null;
        };
    }

    private PeakMatch present(Found found, Output output) {
        PeakList.Ion ion = peaks.ions().get(found.ion());
        Mass mass = ion.mass();
        Segment segment = text.segmentAt(found.start());
        if (balance == null || weighedGroup != found.group() || weighedOffset != segment.offset()) {
            ofBalance.close();
            balance = new Balance(
                    mass.table(), null, mass.table().heaviest(), segment, text.vocabulary(), meter, ofBalance);
            weighedGroup = found.group();
            weighedOffset = segment.offset();
        }
        Balance.Weighed weighed =
                balance.weigh(mass, (int) (found.start() - weighedOffset), (int) (found.end() - weighedOffset));

        long offset = place.enter(found.start(), output);
        return new PeakMatch(
                peaks.name(ion.peak()),
                ion.charge() == 0 ? null : ion.charge(),
                place.name(),
                found.start() - offset,
                found.end() - offset,
                output.spell(text, new Region(found.start(), found.end())),
                weighed.mass().doubleValue(),
                weighed.error().doubleValue(),
                mass.table().named(weighed.variant()));
    }

    private record PeakRow(PeakMatch match) implements Row {
        @Override
        public String record() {
            return match.record();
        }

        @Override
        public long start() {
            return match.start();
        }

        @Override
        public long end() {
            return match.end();
        }

        @Override
        public @Nullable Object cell(Column column) {
            return switch (column) {
                case PEAK -> match.peak();
                case CHARGE -> match.charge();
                case TEXT -> match.text();
                case MASS -> match.mass();
                case MASS_ERROR -> match.massError();
                default -> match.modifications();
            };
        }

        @Override
        public @Nullable ValueBlock values() {
            return null;
        }
    }
}
