package dev.jumble.words.periods;

import dev.jumble.words.PageSelector;

/** An abelian period: after {@code head} symbols, blocks of {@code period} symbols that share one Parikh vector. */
public record Period(int head, int period) {
    long key() {
        return PageSelector.key(period, head);
    }
}
