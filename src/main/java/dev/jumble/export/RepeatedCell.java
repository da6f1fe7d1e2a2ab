package dev.jumble.export;

import java.nio.charset.StandardCharsets;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Spells a cell that is mostly the same as in the row before, such as a record's name, only when it changes. */
final class RepeatedCell {

    private final UnaryOperator<String> spelling;
    private @Nullable String last;
    private byte[] bytes = {};

    RepeatedCell(UnaryOperator<String> spelling) {
        this.spelling = spelling;
    }

    byte[] of(String text) {
        if (!text.equals(last)) {
            last = text;
            bytes = spelling.apply(text).getBytes(StandardCharsets.UTF_8);
        }
        return bytes;
    }
}
