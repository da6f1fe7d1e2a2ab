package dev.jumble.text;

import java.util.List;

/** How a file was read into a text, and what was doubtful about it. */
public record Provenance(Format format, Alphabet alphabet, boolean ignoreCase, List<String> warnings) {
    public Provenance {
        warnings = List.copyOf(warnings);
    }
}
