package dev.jumble.web;

import dev.jumble.api.json.Json;
import dev.jumble.export.Download;
import dev.jumble.export.RowFormat;
import dev.jumble.limits.Failures;
import dev.jumble.limits.Lease;
import dev.jumble.limits.Refusal;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.springframework.http.HttpHeaders;

/**
 * Sends a download. Writing holds no search thread, and only the searching counts against {@code timeoutMs}, so a slow
 * reader costs little and is not cut off.
 */
public final class Export {
    public static final String NOTES = "Jumble-Notes";
    public static final String SEED = "Jumble-Seed";

    private Export() {}

    /** @param name of the file, without its ending; it must be a text's id or as plain as one */
    static void send(Download download, String name, RowFormat format, HttpServletResponse response, Lease request)
            throws IOException {
        try (download) {
            ByteBuffer piece = download.next(request);
            response.setContentType(format.contentType());
            response.setHeader(
                    HttpHeaders.CONTENT_DISPOSITION,
                    "attachment; filename=\"" + name + "." + Json.label(format) + "\"");
            if (!download.notes().isEmpty()) {
                response.setHeader(NOTES, String.join(", ", download.notes()));
            }
            OutputStream out = response.getOutputStream();
            boolean inLine = false;
            while (piece != null) {
                inLine = piece.hasRemaining() ? piece.get(piece.limit() - 1) != '\n' : inLine;
                out.write(piece.array(), piece.arrayOffset() + piece.position(), piece.remaining());
                out.flush();
                try {
                    piece = download.next(request);
                } catch (RuntimeException | OutOfMemoryError failure) {
                    // The client gets the reason, and a connection that is cut before the body's proper end.
                    Refusal refusal = Failures.toRefusal(failure);
                    out.write(((inLine ? "\n" : "") + format.errorLine(refusal)).getBytes(StandardCharsets.UTF_8));
                    out.flush();
                    throw refusal.after("An export of " + name + " was cut short: ");
                }
            }
        }
    }
}
