package dev.jumble.export;

import java.util.Objects;

/** BED6, with the distance as the score. A match that passes the end of a circular record is two rows. */
record BedWriter(String textId) implements RowWriter {
    private static final int GREATEST_SCORE = 1000;

    @Override
    public void write(Row row, Sheet sheet) {
        write(row, row.start(), Math.min(row.end(), row.recordEnd()), sheet);
        if (row.end() > row.recordEnd()) {
            write(row, 0, row.end() - row.recordEnd(), sheet);
        }
    }

    private void write(Row row, long start, long end, Sheet sheet) {
        sheet.out()
                .append(Cells.escaped(row.record()))
                .append('\t')
                .append(start)
                .append('\t')
                .append(end)
                .append('\t')
                .append(Cells.escaped(Objects.requireNonNullElse(row.label(), textId)))
                .append('\t')
                .append(Math.min(GREATEST_SCORE, Objects.requireNonNullElse((Integer) row.cell(Column.DISTANCE), 0)))
                .append('\t')
                .append(Objects.requireNonNullElse(row.cell(Column.STRAND), "."))
                .append('\n');
    }
}
