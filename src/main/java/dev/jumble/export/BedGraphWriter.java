package dev.jumble.export;

import dev.jumble.formula.ValueBlock;
import java.util.Objects;

/** A track of one value. It leaves out the rows in which that is undefined. */
final class BedGraphWriter implements RowWriter {

    private final RepeatedCell record = new RepeatedCell(name -> Cells.escaped(name) + '\t');

    @Override
    public void write(Row row, Sheet sheet) {
        ValueBlock values = Objects.requireNonNull(row.values());
        if (values.isDefined(0, row.line()) && row.start() < row.end()) {
            sheet.append(record.of(row.record()))
                    .append(row.start())
                    .append('\t')
                    .append(row.end())
                    .append('\t')
                    .append(values, 0, row.line(), true)
                    .append('\n');
        }
    }
}
