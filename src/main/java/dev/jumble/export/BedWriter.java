package dev.jumble.export;

import java.util.Objects;

/** BED6, with the distance as the score. A match that passes the end of a circular record is two rows. */
final class BedWriter implements RowWriter {
    private static final int GREATEST_SCORE = 1000;

    private final String textId;
    private final RepeatedCell record = new RepeatedCell(text -> Cells.escaped(text) + '\t');
    private final RepeatedCell name = new RepeatedCell(text -> '\t' + Cells.escaped(text) + '\t');

    BedWriter(String textId) {
        this.textId = textId;
    }

    @Override
    public void write(Row row, Sheet sheet) {
        write(row, row.start(), Math.min(row.end(), row.recordEnd()), sheet);
        if (row.end() > row.recordEnd()) {
            write(row, 0, row.end() - row.recordEnd(), sheet);
        }
    }

    private void write(Row row, long start, long end, Sheet sheet) {
        sheet.append(record.of(row.record()), start, Literal.TAB, end)
                .append(name.of(Objects.requireNonNullElse(row.label(), textId)))
                .append(Math.min(GREATEST_SCORE, Objects.requireNonNullElse((Integer) row.cell(Column.DISTANCE), 0)))
                .append('\t')
                .append(row.cell(Column.STRAND) instanceof String sign ? sign.charAt(0) : '.')
                .append('\n');
    }
}
