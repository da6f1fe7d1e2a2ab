package dev.jumble.query;

import java.util.List;

/** Symbols as a user typed them: one string, or a list of tokens. */
public sealed interface Phrase {
    record Typed(String text) implements Phrase {}

    record Tokens(List<String> tokens) implements Phrase {}
}
