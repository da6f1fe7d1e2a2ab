package dev.jumble.ingest.unpack;

import java.io.IOException;

/** A fault in a compressed file or an archive, as opposed to one in the connection that brings it. */
public final class Damaged extends IOException {
    Damaged(String detail) {
        super(detail);
    }

    public static Damaged file(String kind) {
        return new Damaged("The " + kind + " file is truncated or damaged. Copy or download it again.");
    }
}
