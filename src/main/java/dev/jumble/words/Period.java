package dev.jumble.words;

/** An abelian period: after {@code head} symbols, blocks of {@code period} symbols that share one Parikh vector. */
public record Period(int head, int period) {
    long key() {
        return Page.key(period, head);
    }
}
