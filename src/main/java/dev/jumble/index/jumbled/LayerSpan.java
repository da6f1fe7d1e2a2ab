package dev.jumble.index.jumbled;

/**
 * One layer of a jumbled index: it answers for the lengths from {@code first} to {@code last} by extending the vectors
 * of length {@code base}. A vector with more than {@code threshold} occurrences is heavy.
 */
record LayerSpan(int base, int first, int last, int threshold) {
    int width() {
        return last - first + 1;
    }
}
