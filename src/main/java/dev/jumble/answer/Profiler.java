package dev.jumble.answer;

import dev.jumble.api.Cursor;
import dev.jumble.api.Fields;
import dev.jumble.api.Note;
import dev.jumble.api.OutputFormat;
import dev.jumble.api.ProfileMessages.Profile;
import dev.jumble.api.ProfileMessages.ProfileRequest;
import dev.jumble.api.ProfileMessages.Window;
import dev.jumble.export.Column;
import dev.jumble.export.Row;
import dev.jumble.export.RowWriter;
import dev.jumble.export.Rows;
import dev.jumble.export.Sheet;
import dev.jumble.export.Table;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Refusal;
import dev.jumble.limits.Scratch;
import dev.jumble.request.Notes;
import dev.jumble.request.ProfileWindows;
import dev.jumble.request.Values;
import dev.jumble.text.Region;
import dev.jumble.text.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Computes a profile's values window by window, for a page or for an export. */
public final class Profiler {
    private final Text text;
    private final ProfileRequest asked;
    private final ProfileWindows windows;
    private final Values values;
    private final RecordPlace place;
    private final Meter meter;
    private final Allowance memory;

    /** The next window. */
    private int stretch;

    private long number;

    /** For a request that has passed its own check. */
    public Profiler(Text text, ProfileRequest asked, Meter meter, Allowance memory) {
        this.text = text;
        this.asked = asked;
        this.meter = meter;
        this.memory = memory;
        values = new Values(Objects.requireNonNull(asked.values()), text, meter, memory);
        windows = new ProfileWindows(text, asked, memory);
        place = new RecordPlace(text.records());
        if (asked.outputFormat() == OutputFormat.BEDGRAPH && windows.overlap()) {
            throw Refusal.invalid(
                    "regions",
                    "The rows of a bedGraph may not overlap, and these regions do. Ask for tsv, or merge them first.");
        }
    }

    public Profile page() {
        Cursor cursor = new Cursor(text.digest(), Objects.hash(windows.fingerprint(), asked.values()));
        long total;
        if (asked.cursor() == null) {
            total = IntStream.range(0, windows.stretches())
                    .mapToLong(windows::count)
                    .sum();
        } else {
            long[] resume = cursor.read(asked.cursor(), 3);
            total = resume[0];
            stretch = (int) Math.min(windows.stretches(), resume[1]);
            number = resume[2];
        }
        Output output = new Output(memory);
        int items = 1 + values.size();
        List<Window> page = new ArrayList<>();
        for (int left = Math.min(Fields.limit(asked.limit()), Output.MAX_ITEMS / items);
                left > 0 && hasNext();
                left--) {
            output.addItems(items);
            page.add(next(output));
        }
        return new Profile(
                total, page, hasNext() ? cursor.write(total, stretch, number) : null, Fields.unlessEmpty(notes()));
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

    private record WindowRow(String record, long start, long end, Map<String, @Nullable BigDecimal> values)
            implements Row {}

    public Rows rows(RowWriter writer) {
        return sheet -> {
            for (int left = Sheet.PIECE; left > 0 && !sheet.isFull() && hasNext(); left--) {
                try (Scratch row = new Scratch(memory)) {
                    Window window = next(new Output(row));
                    writer.write(new WindowRow(window.record(), window.start(), window.end(), window.values()), sheet);
                }
            }
            return hasNext();
        };
    }

    private boolean hasNext() {
        while (stretch < windows.stretches() && number >= windows.count(stretch)) {
            stretch++;
            number = 0;
            meter.spend(1);
        }
        return stretch < windows.stretches();
    }

    private Window next(Output output) {
        Region window = windows.window(stretch, number++);
        Region shown = asked.outputFormat() == OutputFormat.BEDGRAPH ? windows.middle(stretch, window) : window;
        long offset = place.enterRecord(windows.record(stretch), output);
        meter.spend(Long.SIZE);
        return new Window(
                place.name(), shown.from() - offset, shown.to() - offset, output.addValues(values.in(window)));
    }
}
