package dev.jumble.export;

import dev.jumble.formula.ValueBlock;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A track of one value. It leaves out the rows in which that is undefined. */
final class BedGraphWriter implements RowWriter {

    private final RepeatedCell record = new RepeatedCell(name -> Cells.escaped(name) + '\t');
    private final ValueCells value =
            new ValueCells("", true, names -> new ValueCells.Layout(Stream.of("\t"), IntStream.of(0), "\n"));

    @Override
    public void write(Row row, Sheet sheet) {
        ValueBlock values = Objects.requireNonNull(row.values());
        if (values.isDefined(0, row.line()) && row.start() < row.end()) {
            value.write(values, row.line(), sheet.append(record.of(row.record()), row.start(), Literal.TAB, row.end()));
        }
    }
}
