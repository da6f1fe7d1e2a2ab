package dev.jumble.store;

import java.io.IOException;

/** A change that is made, and that readers of the directory see, but that the disk failed to make durable. */
public final class UnconfirmedChangeException extends RuntimeException {
    UnconfirmedChangeException(IOException cause) {
        super(
                "The change was made, but the disk failed to confirm it (" + Space.reasonOf(cause)
                        + "), so a power cut may undo it. Check the storage directory's disk.",
                cause);
    }
}
