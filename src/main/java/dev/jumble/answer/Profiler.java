package dev.jumble.answer;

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
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Refusal;
import dev.jumble.request.Notes;
import dev.jumble.request.ProfileWindows;
import dev.jumble.request.Values;
import dev.jumble.search.SearchThreads;
import dev.jumble.text.Text;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Computes a profile's values block by block, for a page or for an export. */
public final class Profiler {
    private final Text text;
    private final ProfileRequest asked;
    private final ProfileWindows windows;
    private final Values values;

    private final Meter meter;
    private final Allowance memory;

    /** For a request that has passed its own check. */
    public Profiler(Text text, ProfileRequest asked, Meter meter, Allowance memory) {
        this.text = text;
        this.asked = asked;
        this.meter = meter;
        this.memory = memory;
        values = new Values(Objects.requireNonNull(asked.values()), text, meter, memory);
        windows = new ProfileWindows(text, asked, memory);

        if (asked.outputFormat() == OutputFormat.BEDGRAPH && windows.overlap()) {
            throw Refusal.invalid(
                    "regions",
                    "The rows of a bedGraph may not overlap, and these regions do. Ask for tsv, or merge them first.");
        }
    }

    public Profile page() {
        Cursor cursor = new Cursor(text.digest(), Objects.hash(windows.fingerprint(), asked.values()));
        long total;
        ProfileWindows.Walk walk = windows.walk(0, 0);
        if (asked.cursor() == null) {
            total = IntStream.range(0, windows.stretches())
                    .mapToLong(windows::count)
                    .sum();
        } else {
            long[] resume = cursor.read(asked.cursor(), 3);
            total = resume[0];
            walk = windows.walk((int) Math.min(windows.stretches(), resume[1]), resume[2]);
        }
        Output output = new Output(memory);
        int items = 1 + values.size();
        List<Window> page = new ArrayList<>();
        int most = Math.min(Fields.limit(asked.limit()), Output.MAX_ITEMS / items);
        WindowRows block = block(most, meter);
        while (page.size() < most && walk.hasWindow(meter)) {
            int rows = block.fill(walk, most - page.size(), meter);
            output.addItems(items * rows);
            for (int row = 0; row < rows; row++) {
                if (block.moveTo(row)) {
                    output.addName(block.record());
                }
                page.add(new Window(
                        block.record(),
                        block.start(),
                        block.end(),
                        output.addValues(block.values().named(row))));
            }
            meter.spend((long) Long.SIZE * rows);
        }
        String next = walk.hasWindow(meter) ? cursor.write(total, walk.stretch(), walk.number()) : null;
        return new Profile(total, page, next, Fields.unlessEmpty(notes()));
    }

    public List<Note> notes() {
        return Notes.onProfile(asked, values, text);
    }

    /** The table of its export. */
    public Table table(String id) {
        return new Table(
                asked.outputFormat(),
                id,
                EnumSet.of(Column.RECORD, Column.START, Column.END),
                List.copyOf(Objects.requireNonNull(asked.values()).keySet()));
    }

    /** The rows under that table's header. */
    public Rows rows(Table table, SearchThreads.Seat seat) {
        return new ProfileRows(windows.walk(0, 0), own -> block(Integer.MAX_VALUE, own), table, seat, memory);
    }

    private WindowRows block(int mostRows, Meter own) {
        return new WindowRows(
                text.records(),
                windows,
                values.tabulator(mostRows, own),
                asked.outputFormat() == OutputFormat.BEDGRAPH,
                memory);
    }
}
