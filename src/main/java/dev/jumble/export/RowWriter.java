package dev.jumble.export;

/** One format of rows. A writer remembers the cells that rows repeat, so it is for one thread. */
public interface RowWriter {
    /** About the most memory that one takes. */
    int BYTES = ValueCells.BYTES + (1 << 13);

    /** Empty, or whole lines. */
    default String header() {
        return "";
    }

    void write(Row row, Sheet sheet);
}
