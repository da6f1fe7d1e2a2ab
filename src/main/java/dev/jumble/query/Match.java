package dev.jumble.query;

/**
 * A matching window, or a region of overlapping ones, at positions counted through the whole text.
 *
 * @param distance for a region, the least of its windows'
 */
public record Match(long start, long end, int distance, Strand strand, long windows) {}
