package dev.jumble.web;

import dev.jumble.api.Fields;
import dev.jumble.api.TextMessages.UploadParameters;
import dev.jumble.limits.Refusal;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.servlet.http.HttpServletRequest;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.apache.tomcat.util.http.fileupload.FileItemStream;
import org.jspecify.annotations.Nullable;

/** A multipart upload. Its file waits in a temporary one, because the id may come after it. */
public final class FormUpload implements AutoCloseable {
    private static final int LONGEST_ID = 1024;

    /** The form, for the OpenAPI document. */
    public record Parts(
            @Schema(
                    description = "The file, compressed or not",
                    format = "binary",
                    requiredMode = Schema.RequiredMode.REQUIRED)
            String file,

            @Schema(description = "The text's id; made from the file's name if left out") @Nullable
            String id) {}

    private final FileChannel file;
    private @Nullable String id;
    private @Nullable String fileName;
    private @Nullable String contentType;

    private FormUpload() throws IOException {
        file = FileChannel.open(
                Files.createTempFile("jumble-", ".upload"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    static FormUpload read(HttpServletRequest request, InputStream body) throws IOException {
        FormUpload form = new FormUpload();
        boolean complete = false;
        try {
            Form.read(request, body, form::readPart);
            Fields.required(form.fileName, "file");
            complete = true;
            return form;
        } finally {
            if (!complete) {
                form.close();
            }
        }
    }

    private void readPart(String name, FileItemStream part) throws IOException {
        if (name.equals("file") && fileName == null) {
            fileName = Objects.requireNonNullElse(part.getName(), "");
            contentType = part.getContentType();
            keep(part.openStream());
        } else if (name.equals("id") && id == null) {
            id = new String(part.openStream().readNBytes(LONGEST_ID), StandardCharsets.UTF_8);
        } else {
            throw Refusal.invalid(
                    name,
                    "The part " + Refusal.quote(name)
                            + " is unknown or repeated. A form has one file and at most one id;"
                            + " options such as alphabet go in the query string.");
        }
    }

    private void keep(InputStream content) throws IOException {
        byte[] buffer = new byte[1 << 16];
        OutputStream out = Channels.newOutputStream(file);
        for (int size; (size = content.readNBytes(buffer, 0, buffer.length)) > 0; ) {
            try {
                out.write(buffer, 0, size);
            } catch (IOException e) {
                throw new Refusal(
                        Refusal.Code.STORAGE_FULL,
                        "The temporary folder cannot take this form's file. Free some space, or upload it with PUT.");
            }
        }
    }

    /** Null if the form leaves it out or empty. */
    @Nullable
    String id() {
        return id == null || id.isEmpty() ? null : id;
    }

    String fileName() {
        return Objects.requireNonNull(fileName);
    }

    /** The file's own label, if it has one. */
    @Nullable
    String contentType() {
        return contentType;
    }

    /** The file from its start. It stays open for another reading until the form is closed. */
    InputStream content() throws IOException {
        return new FilterInputStream(Channels.newInputStream(file.position(0))) {
            @Override
            public void close() {}
        };
    }

    /** A few characters that depend on an upload's bytes and options, to make an id of. */
    static String mark(InputStream content, UploadParameters options) throws IOException {
        try {
            MessageDigest sha = MessageDigest.getInstance("SHA-256");
            content.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), sha));
            String reading = options.format() + " " + options.alphabet() + " " + options.charset() + " "
                    + Fields.isSet(options.ignoreCase());
            // Left out where none is given, so that an upload without them keeps the id that it has always had.
            List<@Nullable Object> choices = Arrays.asList(
                    options.member(), options.column(), options.nameColumn(), options.names(), options.lowercase());
            reading += choices.stream().allMatch(Objects::isNull) ? "" : choices;
            return HexFormat.of().formatHex(sha.digest(reading.getBytes(StandardCharsets.UTF_8)), 0, 6);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
