package dev.jumble.api;

import org.jspecify.annotations.Nullable;

/** The forms of an answer. All but JSON are exports, which stream every row. Each request says which it has, by {@link Offered}. */
public enum OutputFormat {
    JSON("application/json"),
    BED("text/plain;charset=UTF-8"),
    TSV("text/tab-separated-values;charset=UTF-8"),
    NDJSON("application/x-ndjson"),
    FASTA("text/plain;charset=UTF-8"),
    BEDGRAPH("text/plain;charset=UTF-8"),
    MASKED("text/plain;charset=UTF-8"),
    RECORDS("text/plain;charset=UTF-8"),
    SIZES("text/plain;charset=UTF-8");

    private final String contentType;

    OutputFormat(String contentType) {
        this.contentType = contentType;
    }

    public static OutputFormat orJson(@Nullable OutputFormat format) {
        return format == null ? JSON : format;
    }

    /** Whether it has whole records as FASTA, and no row for each match. */
    public boolean hasRecords() {
        return this == MASKED || this == RECORDS;
    }

    public String contentType() {
        return contentType;
    }
}
