package dev.jumble.ingest;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** What was doubtful about a file: the first few of each kind, and a count of the rest. */
public final class Warnings {
    private static final int MOST_OF_A_KIND = 3;
    private static final int MOST_IN_ALL = 30;

    private final List<String> shown = new ArrayList<>();
    private final Map<String, Long> counts = new LinkedHashMap<>();
    private String context = "";
    private long unshown;

    /** Sets the words that go before each warning from now on, to say which file of several it is about. */
    void setContext(String words) {
        context = words;
    }

    /** Adds a warning of a kind that a file can only have once. */
    public void add(String warning) {
        if (shown.size() < MOST_IN_ALL) {
            shown.add(context + warning);
        } else {
            unshown++;
        }
    }

    /** Adds one of many; {@code kind} goes on from "5 more ". */
    public void add(String kind, Supplier<String> warning) {
        if (counts.merge(kind, 1L, Long::sum) <= MOST_OF_A_KIND) {
            add(warning.get());
        }
    }

    public List<String> list() {
        List<String> all = new ArrayList<>(shown);
        counts.forEach((kind, count) -> {
            if (count > MOST_OF_A_KIND) {
                all.add((count - MOST_OF_A_KIND) + " more " + kind + ".");
            }
        });
        if (unshown > 0) {
            all.add(unshown + " more warnings are not shown.");
        }
        return all;
    }
}
