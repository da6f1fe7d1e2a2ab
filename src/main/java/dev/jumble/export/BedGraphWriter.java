package dev.jumble.export;

import dev.jumble.formula.ValueBlock;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A track of one value. It leaves out the rows in which that is undefined. */
final class BedGraphWriter implements RowWriter {

    private final RepeatedCell record = new RepeatedCell(name -> Cells.escaped(name) + '\t');
    private final ValueCells value =
            new ValueCells("", true, names -> new ValueCells.Layout(Stream.of("\t"), IntStream.of(0), "\n"));

    private final @Nullable String trackName;

    BedGraphWriter(@Nullable String trackName) {
        this.trackName = trackName;
    }

    /** A track line has no escape for its quotes. */
    @Override
    public String header() {
        return trackName == null
                ? ""
                : "track type=bedGraph name=\"" + Cells.escaped(trackName.replace('"', '\'')) + "\"\n";
    }

    @Override
    public void write(Row row, Sheet sheet) {
        ValueBlock values = Objects.requireNonNull(row.values());
        if (values.isDefined(0, row.line()) && row.start() < row.end()) {
            value.write(values, row.line(), sheet.append(record.of(row.record()), row.start(), Literal.TAB, row.end()));
        }
    }
}
