package dev.jumble.index.jumbled;

/**
 * One pass over a segment, which sorts the windows that begin with a heavy vector into classes, for one length or several.
 * Both kinds find the same first positions.
 */
sealed interface Phase permits SimplePhase, PackedPhase {

    /** Takes in one record's windows of so many lengths from the first. */
    void slide(int from, int recordEnd, int length, int width);
}
