package dev.jumble.export;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Spells a cell that is mostly the same as in the row before, such as a record's name, only when it changes. */
final class RepeatedCell {

    private final UnaryOperator<String> spelling;
    private @Nullable String last;
    private Literal spelled = new Literal("");

    RepeatedCell(UnaryOperator<String> spelling) {
        this.spelling = spelling;
    }

    Literal of(String text) {
        if (!text.equals(last)) {
            last = text;
            spelled = new Literal(spelling.apply(text));
        }
        return spelled;
    }
}
