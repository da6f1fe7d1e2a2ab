package dev.jumble.ingest;

import java.util.ArrayList;
import java.util.List;

/** Names for a message: the first few, and a count of the rest. */
public final class Listing {
    private static final int MOST_SHOWN = 20;

    private final List<String> shown = new ArrayList<>();
    private int count;

    public void add(String quoted) {
        if (count++ < MOST_SHOWN) {
            shown.add(quoted);
        }
    }

    int count() {
        return count;
    }

    @Override
    public String toString() {
        return String.join(", ", shown) + (count > MOST_SHOWN ? " and " + (count - MOST_SHOWN) + " more" : "");
    }
}
