package dev.jumble.export;

import java.nio.charset.StandardCharsets;
import java.util.Iterator;

/** Each match on one line, under the title that {@code bedtools getfasta -s} gives it. */
record FastaWriter() implements RowWriter {
    @Override
    public void write(Row row, Sheet sheet) {
        String label = row.label();
        sheet.append('>')
                .append(Cells.escaped(row.record()))
                .append(':')
                .append(row.start())
                .append('-')
                .append(row.end())
                .append(row.cell(Column.STRAND) == null ? "" : "(" + row.cell(Column.STRAND) + ")")
                .append(label == null ? "" : " " + Cells.escaped(label))
                .append('\n');
        writeSequence(row.symbols(), sheet);
    }

    /** Prose may hold what would end the line or begin a title, and that is escaped. */
    static void writeSequence(Iterator<String> symbols, Sheet sheet) {
        sheet.append(symbols.hasNext() ? Cells.sequenceStart(symbols.next()) : "");
        if (symbols.hasNext()) {
            sheet.later(new Iterator<>() {
                @Override
                public boolean hasNext() {
                    return symbols.hasNext();
                }

                @Override
                public byte[] next() {
                    return Cells.escaped(symbols.next()).getBytes(StandardCharsets.UTF_8);
                }
            });
        }
        sheet.append('\n');
    }
}
