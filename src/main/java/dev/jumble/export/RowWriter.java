package dev.jumble.export;

/** One format of rows. A writer remembers the cells that rows repeat, so it is for one thread. */
public interface RowWriter {
    /** Empty, or whole lines. */
    default String header() {
        return "";
    }

    void write(Row row, Sheet sheet);
}
