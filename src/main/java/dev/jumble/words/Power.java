package dev.jumble.words;

/** A run of {@code exponent} equivalent blocks of {@code rootLength} symbols that no whole block extends. */
public record Power(int start, int rootLength, int exponent) {
    long key() {
        return PageSelector.key(start, rootLength);
    }
}
