package dev.jumble.answer;

import dev.jumble.api.Fields;
import dev.jumble.api.OutputFormat;
import dev.jumble.api.ProfileMessages.ProfileRequest;
import dev.jumble.export.Column;
import dev.jumble.export.Row;
import dev.jumble.export.RowWriter;
import dev.jumble.export.Rows;
import dev.jumble.export.Sheet;
import dev.jumble.formula.RunningSums;
import dev.jumble.formula.Tabulator;
import dev.jumble.formula.ValueBlock;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.request.ProfileWindows;
import dev.jumble.request.Regions;
import dev.jumble.text.Records;
import org.jspecify.annotations.Nullable;

/** A block of a profile's windows with their values. It is a {@link Row} as the one that it was last moved to. For one thread. */
final class WindowRows implements Row {

    private final Records records;
    private final ProfileWindows windows;
    private final Tabulator tabulator;
    /** Whether rows show only the middles of their windows. */
    private final boolean middles;

    private final boolean stranded;

    /** Null unless the rows have their names and strands. */
    private final @Nullable Regions labels;

    private final int[] stretches;

    /** What each row shows, counted through the whole text. */
    private final long[] starts;

    private final long[] ends;

    private int line;
    private int stretch = -1;
    private int record = -1;
    private String name = "";
    private @Nullable String label;
    private @Nullable String strand;
    private long offset;

    WindowRows(
            Records records,
            ProfileRequest asked,
            ProfileWindows windows,
            @Nullable Regions labels,
            Tabulator tabulator,
            Allowance memory) {
        this.records = records;
        this.windows = windows;
        this.labels = labels;
        this.tabulator = tabulator;
        middles = asked.outputFormat() == OutputFormat.BEDGRAPH;
        stranded = Fields.isSet(asked.stranded());
        stretches = memory.ints(tabulator.capacity());
        starts = memory.longs(stretches.length);
        ends = memory.longs(stretches.length);
    }

    /** Computes the next windows of a walk, at most so many, and returns how many. */
    int fill(ProfileWindows.Walk walk, int most, Meter meter) {
        int rows = 0;
        int room = Math.min(most, stretches.length);
        while (rows < room && walk.hasWindow(meter)) {
            int end = rows + (int) Math.min(room - rows, walk.leftInStretch());
            place(walk, rows, end);
            rows = end;
        }
        tabulator.compute(rows);
        return rows;
    }

    private void place(ProfileWindows.Walk walk, int first, int end) {
        boolean reversed = stranded && labels != null && labels.isReversed(walk.stretch());
        for (int row = first; row < end; row++, walk.next()) {
            tabulator.mark(row, reversed, walk.number() == 0);
            tabulator.place(row, walk.start(), walk.end());
            stretches[row] = walk.stretch();
            starts[row] = middles ? walk.middleStart() : walk.start();
            ends[row] = middles ? walk.middleEnd() : walk.end();
        }
    }

    /** Returns whether that row is in another record than the last. */
    boolean moveTo(int row) {
        line = row;
        if (stretches[row] == stretch) {
            return false;
        }
        stretch = stretches[row];
        if (labels != null) {
            label = labels.label(stretch);
            strand = labels.strand(stretch);
        }
        if (windows.record(stretch) == record) {
            return false;
        }
        record = windows.record(stretch);
        name = records.name(record);
        offset = records.offset(record);
        return true;
    }

    @Override
    public String record() {
        return name;
    }

    @Override
    public long start() {
        return starts[line] - offset;
    }

    @Override
    public long end() {
        return ends[line] - offset;
    }

    @Override
    public @Nullable String cell(Column column) {
        return column == Column.NAME ? label : strand;
    }

    /** Null unless the values are cumulative. */
    @Nullable
    RunningSums sums() {
        return tabulator.sums();
    }

    /** All rows of a walk on this thread, as sums need. */
    Rows inOrder(ProfileWindows.Walk walk, RowWriter writer, Meter meter) {
        return new Rows() {
            private int row;
            private int rows;

            @Override
            public boolean writeTo(Sheet sheet) {
                if (row == rows) {
                    row = 0;
                    rows = fill(walk, Integer.MAX_VALUE, meter);
                }
                for (; row < rows && !sheet.isFull(); row++) {
                    moveTo(row);
                    writer.write(WindowRows.this, sheet);
                }
                return rows > 0;
            }
        };
    }

    @Override
    public ValueBlock values() {
        return tabulator.values();
    }

    @Override
    public int line() {
        return line;
    }
}
