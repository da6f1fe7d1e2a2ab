package dev.jumble.answer;

import dev.jumble.api.Attachment;
import dev.jumble.api.Cursor;
import dev.jumble.api.Fields;
import dev.jumble.api.Note;
import dev.jumble.api.OutputFormat;
import dev.jumble.api.ProfileMessages.Profile;
import dev.jumble.api.ProfileMessages.ProfileRequest;
import dev.jumble.api.ProfileMessages.Window;
import dev.jumble.export.Column;
import dev.jumble.export.Rows;
import dev.jumble.export.Table;
import dev.jumble.formula.RunningSums;
import dev.jumble.formula.Tabulator;
import dev.jumble.formula.ValueColumns;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Refusal;
import dev.jumble.request.Notes;
import dev.jumble.request.ProfileWindows;
import dev.jumble.request.Regions;
import dev.jumble.request.Values;
import dev.jumble.search.SearchThreads;
import dev.jumble.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Computes a profile's values block by block, for a page or for an export. */
public final class Profiler {
    private final Text text;
    private final ProfileRequest asked;
    private final ProfileWindows windows;
    private final @Nullable Regions regions;
    private final Values values;
    private final ValueColumns columns;

    private final Meter meter;
    private final Allowance memory;

    /** For a request that has passed its own check. */
    public Profiler(Text text, ProfileRequest asked, @Nullable Attachment file, Meter meter, Allowance memory) {
        this.text = text;
        this.asked = asked;
        this.meter = meter;
        this.memory = memory;
        values = new Values(Objects.requireNonNullElse(asked.values(), Map.of()), text, meter, memory);
        columns = values.columns(asked);
        regions = Regions.of(asked, file, columns.stranded(), text, meter, memory);
        windows = new ProfileWindows(text, asked, regions, memory);
        if (asked.outputFormat() == OutputFormat.BEDGRAPH
                && regions != null
                && regions.asSet().wereOverlapping()) {
            throw Refusal.invalid(
                    "regions",
                    "The rows of a bedGraph may not overlap, and these regions do. Ask for tsv, or merge them first.");
        }
    }

    public Profile page() {
        Cursor cursor = new Cursor(
                text.digest(),
                Objects.hash(
                        windows.fingerprint(),
                        asked.values(),
                        asked.kmers(),
                        Fields.isSet(asked.canonical()),
                        columns.stranded(),
                        columns.cumulative()));
        int items = 1 + columns.names().size();
        int most = Math.min(Fields.limit(asked.limit()), Output.MAX_ITEMS / items);
        WindowRows block = block(most, meter);
        RunningSums sums = block.sums();
        long total;
        ProfileWindows.Walk walk = windows.walk(0, 0);
        if (asked.cursor() == null) {
            total = IntStream.range(0, windows.stretches())
                    .mapToLong(windows::count)
                    .sum();
        } else {
            long[] resume = cursor.read(asked.cursor(), 3, sums == null ? 0 : sums.save().length);
            total = resume[0];
            if (sums != null) {
                sums.restore(Arrays.copyOfRange(resume, 3, resume.length));
            }
            walk = windows.walk((int) Math.min(windows.stretches(), resume[1]), resume[2]);
        }
        Output output = new Output(memory);
        List<Window> page = new ArrayList<>();
        while (page.size() < most && walk.hasWindow(meter)) {
            int rows = block.fill(walk, most - page.size(), meter);
            output.addItems(items * rows);
            for (int row = 0; row < rows; row++) {
                if (block.moveTo(row)) {
                    output.addName(block.record());
                }
                String name = block.cell(Column.NAME);
                page.add(new Window(
                        block.record(),
                        block.start(),
                        block.end(),
                        name == null ? null : output.addName(name),
                        block.cell(Column.STRAND),
                        output.addValues(block.values().named(row))));
            }
            meter.spend((long) Long.SIZE * rows);
        }
        boolean more = walk.hasWindow(meter);
        LongStream place = LongStream.concat(
                LongStream.of(total, walk.stretch(), walk.number()),
                sums == null ? LongStream.empty() : LongStream.of(sums.save()));
        String next = more ? cursor.write(place.toArray()) : null;
        return new Profile(total, page, next, Fields.unlessEmpty(notes()));
    }

    public List<Note> notes() {
        return Notes.onProfile(asked, regions, values, text);
    }

    /** The table of its export. */
    public Table table(String id) {
        return new Table(
                asked.outputFormat(),
                id,
                labels() == null
                        ? EnumSet.range(Column.RECORD, Column.END)
                        : EnumSet.of(Column.RECORD, Column.START, Column.END, Column.NAME, Column.STRAND),
                columns.names(),
                asked.trackName());
    }

    private @Nullable Regions labels() {
        return regions != null && regions.areLabelled() ? regions : null;
    }

    /** The rows under that table's header. */
    public Rows rows(Table table, SearchThreads.Seat seat) {
        return columns.cumulative()
                ? block(Integer.MAX_VALUE, meter).inOrder(windows.walk(0, 0), table.writer(), meter)
                : new ProfileRows(windows.walk(0, 0), own -> block(Integer.MAX_VALUE, own), table, seat, memory);
    }

    private WindowRows block(int mostRows, Meter own) {
        return new WindowRows(
                text.records(), asked, windows, labels(), new Tabulator(columns, text, mostRows, own, memory), memory);
    }
}
