package dev.jumble.api.json;

import dev.jumble.limits.Allowance;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * Charges for what a JSON body becomes on the heap, as its bytes arrive and before they are parsed. Small values take far
 * more than their bytes, so the punctuation that makes them is counted too.
 */
public final class JsonCost extends FilterInputStream {
    /** Not charged, so that a full budget can still be asked about. */
    private static final long FREE = 64 << 10;

    /** The least for a byte: its copies in the parser, and what a long pattern or text is then turned into. */
    private static final int LEAST_PER_BYTE = 16;

    private static final int BYTE = 6;

    /** A record as wide as a query, or a map and its table. */
    private static final int OBJECT = 144;

    /** A list, its first array and its first item. */
    private static final int ARRAY = 144;

    /** A key, its entry in a map, and those in the parser's tables of names and of duplicates. */
    private static final int KEY = 128;

    /** A string or a boxed number, and its place in a growing list. */
    private static final int VALUE = 56;

    private final Allowance memory;
    private long bytes;
    private long punctuation;
    private long covered = FREE;
    private boolean inString;
    private boolean escaped;

    /** In UTF-16 and UTF-32, which zero bytes give away, a byte that looks like a quote may be part of a letter. */
    private boolean wide;

    JsonCost(InputStream json, Allowance memory) {
        super(json);
        this.memory = memory;
    }

    @Override
    public int read(byte[] body, int from, int length) throws IOException {
        int size = in.read(body, from, length);
        charge(body, from, from + Math.max(0, size));
        return size;
    }

    private void charge(byte[] body, int from, int to) {
        for (int i = from; i < to; i++) {
            count(body[i]);
        }
        bytes += to - from;
        long cost = Math.max(LEAST_PER_BYTE * bytes, BYTE * bytes + punctuation);
        if (cost > covered) {
            memory.charge(cost - covered);
            covered = cost;
        }
    }

    private void count(byte next) {
        wide |= next == 0;
        if (inString && !wide) {
            inString = escaped || next != '"';
            escaped = !escaped && next == '\\';
            return;
        }
        switch (next) {
            case '"' -> inString = true;
            case '{' -> punctuation += OBJECT;
            case '[' -> punctuation += ARRAY;
            case ':' -> punctuation += KEY;
            case ',' -> punctuation += VALUE;
            default -> {}
        }
    }
}
