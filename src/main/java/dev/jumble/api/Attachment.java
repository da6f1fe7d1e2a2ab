package dev.jumble.api;

import dev.jumble.limits.Allowance;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A file that came beside a request, as it was sent. It is in pieces, so that it needs no large array. */
public record Attachment(List<byte[]> pieces) {
    public static final long MAX_BYTES = 1_000_000_000;
    private static final int PIECE = 1 << 18;

    /** Reads a stream to its end, and charges for it as it arrives. */
    public static Attachment read(InputStream file, Allowance memory) throws IOException {
        List<byte[]> pieces = new ArrayList<>();
        for (int size = PIECE; size == PIECE; ) {
            byte[] piece = memory.bytes(PIECE);
            size = file.readNBytes(piece, 0, PIECE);
            pieces.add(size == PIECE ? piece : memory.resized(piece, size));
        }
        return new Attachment(pieces);
    }

    public InputStream open() {
        return new SequenceInputStream(Collections.enumeration(
                pieces.stream().map(ByteArrayInputStream::new).toList()));
    }
}
