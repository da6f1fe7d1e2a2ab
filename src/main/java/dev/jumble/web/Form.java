package dev.jumble.web;

import dev.jumble.limits.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.apache.tomcat.util.http.fileupload.FileItemIterator;
import org.apache.tomcat.util.http.fileupload.FileItemStream;
import org.apache.tomcat.util.http.fileupload.FileUpload;
import org.apache.tomcat.util.http.fileupload.InvalidFileNameException;
import org.apache.tomcat.util.http.fileupload.servlet.ServletRequestContext;

/** Reads the parts of a multipart body as they arrive. */
final class Form {
    interface Parts {
        void accept(String name, FileItemStream part) throws IOException;
    }

    private Form() {}

    static boolean isLabelled(HttpServletRequest request) {
        return request.getContentType() != null
                && request.getContentType().toLowerCase(Locale.ROOT).startsWith("multipart/form-data");
    }

    /** Whether the body is not only labelled a form, but starts as one. */
    static boolean begins(HttpServletRequest request, BufferedInputStream body) throws IOException {
        byte[] boundary = isLabelled(request) ? new FileUpload().getBoundary(request.getContentType()) : null;
        if (boundary == null) {
            return false;
        }
        body.mark(boundary.length + 2);
        String start = new String(body.readNBytes(boundary.length + 2), StandardCharsets.ISO_8859_1);
        body.reset();
        return start.equals("--" + new String(boundary, StandardCharsets.ISO_8859_1));
    }

    static void read(HttpServletRequest request, InputStream body, Parts reader) {
        FileUpload parser = new FileUpload();
        parser.setHeaderEncoding("UTF-8");
        parser.setPartHeaderSizeMax(4096);
        try {
            FileItemIterator parts = parser.getItemIterator(new ServletRequestContext(request) {
                @Override
                public InputStream getInputStream() {
                    return body;
                }
            });
            while (parts.hasNext()) {
                FileItemStream part = parts.next();
                reader.accept(String.valueOf(part.getFieldName()), part);
            }
        } catch (IOException | InvalidFileNameException e) {
            throw new Refusal(
                    Refusal.Code.INVALID_REQUEST,
                    "The multipart body is malformed or cut short. Send it again, as curl -F does.");
        }
    }
}
