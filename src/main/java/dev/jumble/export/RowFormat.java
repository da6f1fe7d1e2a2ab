package dev.jumble.export;

import dev.jumble.api.SearchResult;
import dev.jumble.api.json.Json;
import dev.jumble.limits.Refusal;

/** The forms of a download. */
public enum RowFormat {
    BED("text/plain;charset=UTF-8"),
    TSV("text/tab-separated-values;charset=UTF-8"),
    NDJSON("application/x-ndjson"),
    FASTA("text/plain;charset=UTF-8"),
    BEDGRAPH("text/plain;charset=UTF-8");

    private final String contentType;

    RowFormat(String contentType) {
        this.contentType = contentType;
    }

    public String contentType() {
        return contentType;
    }

    /** A last line that says why an export is incomplete, and that is no valid row. */
    public String errorLine(Refusal refusal) {
        return this == NDJSON
                ? Json.MAPPER.writeValueAsString(SearchResult.failed(null, refusal))
                : "ERROR: this export is incomplete. " + Cells.escaped(refusal.detail());
    }
}
