package dev.jumble.search;

/** A search that is planned and not yet answered. It belongs to the thread that began it. */
public interface Search {
    /** Does what work is left. */
    Answer finish();

    /** Whether it is a scan that memory bandwidth holds back, and that can be taken a stretch at a time. */
    default boolean suitsConvoy() {
        return false;
    }

    /** Takes in the windows that start before a position of the text. Only for a search that {@link #suitsConvoy}. */
    default void advanceTo(long position) {
        throw new UnsupportedOperationException();
    }
}
