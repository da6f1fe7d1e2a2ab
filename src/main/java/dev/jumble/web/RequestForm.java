package dev.jumble.web;

import dev.jumble.api.Attachment;
import dev.jumble.api.json.Json;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import java.io.BufferedInputStream;
import java.io.IOException;
import org.apache.tomcat.util.http.fileupload.FileItemStream;
import org.jspecify.annotations.Nullable;

/** A form with a request's JSON in one part, and perhaps a file in another. */
final class RequestForm {
    private static final String REQUEST = "request";

    private final Class<?> type;
    private final String fileName;
    private final Bodies bodies;
    private final Allowance memory;
    private @Nullable Object request;
    private @Nullable Attachment file;

    RequestForm(Class<?> type, String fileName, Bodies bodies, Allowance memory) {
        this.type = type;
        this.fileName = fileName;
        this.bodies = bodies;
        this.memory = memory;
    }

    /** Returns the request. A body that is only labelled a form is read as JSON, as it is under any other label. */
    Object read(HttpServletRequest http) throws IOException {
        BufferedInputStream body = new BufferedInputStream(bodies.raw(
                http,
                Attachment.MAX_BYTES,
                "The form is past the limit of " + Attachment.MAX_BYTES + " bytes. Compress its file, or split it."));
        if (!Form.begins(http, body)) {
            return Json.read(bodies.json(body), type, memory);
        }
        Form.read(http, body, this::readPart);
        if (request == null) {
            throw Refusal.invalid(
                    REQUEST, "The form has no part 'request'. Put the JSON there, as in curl -F request='{...}'.");
        }
        return request;
    }

    private void readPart(String name, FileItemStream part) throws IOException {
        if (name.equals(REQUEST) && request == null) {
            request = Json.read(bodies.json(part.openStream()), type, memory);
        } else if (name.equals(fileName) && file == null) {
            file = Attachment.read(part.openStream(), memory);
        } else {
            throw Refusal.invalid(
                    name,
                    "The part " + Refusal.quote(name)
                            + " is unknown or repeated. This form has the JSON in a part 'request', and a file in a part '"
                            + fileName + "'.");
        }
    }

    @Nullable
    Attachment file() {
        return file;
    }
}
