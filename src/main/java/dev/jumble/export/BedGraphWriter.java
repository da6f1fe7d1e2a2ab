package dev.jumble.export;

import java.math.BigDecimal;
import java.util.Objects;

/** A track of one value. It leaves out the rows in which that is undefined. */
record BedGraphWriter() implements RowWriter {
    @Override
    public void write(Row row, Sheet sheet) {
        BigDecimal value =
                Objects.requireNonNull(row.values()).values().iterator().next();
        if (value != null && row.start() < row.end()) {
            sheet.out()
                    .append(Cells.escaped(row.record()))
                    .append('\t')
                    .append(row.start())
                    .append('\t')
                    .append(row.end())
                    .append('\t')
                    .append(value.toPlainString())
                    .append('\n');
        }
    }
}
