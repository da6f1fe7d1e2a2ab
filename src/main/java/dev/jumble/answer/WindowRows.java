package dev.jumble.answer;

import dev.jumble.export.Row;
import dev.jumble.formula.Tabulator;
import dev.jumble.formula.ValueBlock;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.request.ProfileWindows;
import dev.jumble.text.Records;

/** A block of a profile's windows with their values. It is a {@link Row} as the one that it was last moved to. For one thread. */
final class WindowRows implements Row {

    private final Records records;
    private final ProfileWindows windows;
    private final Tabulator tabulator;
    private final boolean middles;
    private final int[] stretches;

    /** What each row shows, counted through the whole text. */
    private final long[] starts;

    private final long[] ends;

    private int line;
    private int stretch = -1;
    private int record = -1;
    private String name = "";
    private long offset;

    /** @param middles whether rows show only the middles of their windows */
    WindowRows(Records records, ProfileWindows windows, Tabulator tabulator, boolean middles, Allowance memory) {
        this.records = records;
        this.windows = windows;
        this.tabulator = tabulator;
        this.middles = middles;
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
        for (int row = first; row < end; row++, walk.next()) {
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
    public ValueBlock values() {
        return tabulator.values();
    }

    @Override
    public int line() {
        return line;
    }
}
