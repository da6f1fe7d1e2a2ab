package dev.jumble.search.collect;

import org.jspecify.annotations.Nullable;

/**
 * Which matches to list.
 *
 * @param maxSymbols a page ends early rather than span more symbols, though it holds one match at least
 * @param resume where the last page stopped, or null for the first
 * @param counted whether the first page also finds the total
 * @param bins the size of the histogram that the first page comes with, or 0
 */
public record Paging(int limit, long maxSymbols, @Nullable Resume resume, boolean counted, int bins) {
    /** The first match of the next page, and the total, so that no later page has to count again. */
    public record Resume(long total, long start, long end) {}
}
