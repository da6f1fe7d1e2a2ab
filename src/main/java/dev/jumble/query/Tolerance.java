package dev.jumble.query;

import dev.jumble.limits.Refusal;
import dev.jumble.strings.Spectrum;

/** How far a window's counts may be from the pattern's. */
public record Tolerance(int maxDistance, boolean sameSupport) {
    public static final Tolerance EXACT = new Tolerance(0, false);

    public Tolerance {
        Refusal.requireOrMore("maxDistance", maxDistance, 0);
    }

    /** A window and a pattern have as many items, so their distance is even: twice the items in excess. */
    public int maxExcess() {
        return maxDistance / 2;
    }

    public boolean isExact() {
        return maxExcess() == 0;
    }

    public boolean accepts(Spectrum window) {
        return window.distance() <= maxDistance && (!sameSupport || window.sameSupport());
    }
}
