package dev.jumble.query;

import java.util.Arrays;

/**
 * A reusable buffer of matches within a segment. One entry is a start with a run of consecutive ends, which is a
 * single end for every target but a mass.
 */
public final class Hits {
    private static final int FIELDS = 4;

    private int[] entries = {};
    private int size;

    public void add(int start, int end, int distance) {
        add(start, end, end, distance);
    }

    public void add(int start, int firstEnd, int lastEnd, int distance) {
        int at = FIELDS * size++;
        if (at == entries.length) {
            entries = Arrays.copyOf(entries, Math.max(16 * FIELDS, 2 * at));
        }
        entries[at] = start;
        entries[at + 1] = firstEnd;
        entries[at + 2] = lastEnd;
        entries[at + 3] = distance;
    }

    public int size() {
        return size;
    }

    public void clear() {
        size = 0;
    }

    public int start(int hit) {
        return entries[FIELDS * hit];
    }

    public int firstEnd(int hit) {
        return entries[FIELDS * hit + 1];
    }

    public int lastEnd(int hit) {
        return entries[FIELDS * hit + 2];
    }

    public int distance(int hit) {
        return entries[FIELDS * hit + 3];
    }
}
