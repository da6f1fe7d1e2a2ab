package dev.jumble.query;

/** The engines that a query may force. */
public enum EngineName {
    AUTO,
    VECTOR,
    WINDOW,
    BACKWARD,
    AUTOMATON,
    BAM,
    K_ENCODING,
    JUMBLED_INDEX,
    BINARY_INDEX
}
