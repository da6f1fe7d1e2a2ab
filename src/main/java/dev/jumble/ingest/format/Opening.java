package dev.jumble.ingest.format;

import dev.jumble.ingest.charset.Lines;
import dev.jumble.text.Alphabet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A line near the top of a file, for each format to say whether its files begin so. A test may read on in {@code rest} only
 * if the line is plainly of its own kind.
 *
 * @param mark the line's first byte
 * @param line the start of the line
 * @param above the number of lines above it that are neither blank nor comments
 * @param inGraph whether all of those could be an assembly graph's, and sequences are expected
 * @param alphabet the one that the user named
 */
record Opening(
        int mark,
        String line,
        Lines rest,
        int above,
        boolean inGraph,
        @Nullable Alphabet alphabet) {
    /** Whoever asks for prose or tokens gets a table, a graph or an alignment as that. */
    boolean expectsSequences() {
        return alphabet == null || alphabet.isSequence();
    }

    /** Whether this is where a file would announce its format, as the pattern says. */
    boolean announces(Pattern signature) {
        return expectsSequences() && above == 0 && startsWith(signature);
    }

    boolean startsWith(Pattern signature) {
        return signature.matcher(line).lookingAt();
    }
}
