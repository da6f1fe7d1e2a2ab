package dev.jumble.export;

/** One format of rows. */
public interface RowWriter {
    /** Empty, or whole lines. */
    default String header() {
        return "";
    }

    void write(Row row, Sheet sheet);
}
