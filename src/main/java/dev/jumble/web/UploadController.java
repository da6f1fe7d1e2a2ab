package dev.jumble.web;

import dev.jumble.api.Fields;
import dev.jumble.api.TextMessages.InlineText;
import dev.jumble.api.TextMessages.TextInfo;
import dev.jumble.api.TextMessages.UploadParameters;
import dev.jumble.api.TextMessages.Uploaded;
import dev.jumble.api.json.Json;
import dev.jumble.limits.Lease;
import dev.jumble.limits.Refusal;
import dev.jumble.node.Node;
import dev.jumble.settings.JumbleProperties;
import dev.jumble.web.tomcat.Places;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpHeaders;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Texts")
@RestController
@RequestMapping("/v1/texts")
final class UploadController {
    /** Room for multipart headers, or for a compressed file that is a little larger than its content. */
    private static final int WRAPPING_BYTES = 1 << 20;

    private static final int LONGEST_STEM = 100;

    private final Node node;
    private final Bodies bodies;
    private final Places places;
    private final long maxBytes;

    UploadController(Node node, Bodies bodies, Places places, JumbleProperties properties) {
        this.node = node;
        this.bodies = bodies;
        this.places = places;
        maxBytes = properties.upload().maxSize().toBytes();
    }

    @Operation(
            summary = "Upload a text; the body is the file, compressed or not",
            requestBody =
                    @RequestBody(
                            required = true,
                            content = {
                                @Content(mediaType = "application/octet-stream"),
                                @Content(
                                        mediaType = "text/plain",
                                        examples = @ExampleObject(">demo\nGATTACAGGCCGCGGCCATTAGACATGTAATCAGATCTA\n"))
                            }))
    @ApiResponse(responseCode = "201", description = "The text is new")
    @ApiResponse(responseCode = "200", description = "The id held the same content, or replace was set")
    @PutMapping("/{id}")
    ResponseEntity<TextInfo> putText(
            @PathVariable String id,
            @ParameterObject UploadParameters parameters,
            HttpServletRequest http,
            Lease request)
            throws IOException {
        Fields.textId(id);
        requireWhole(http);
        places.uploads().take(request);
        BufferedInputStream body = new BufferedInputStream(body(http));
        if (!Form.begins(http, body)) {
            return respond(node.upload(id, declared(parameters, http.getContentType()), body, request));
        }
        try (FormUpload form = FormUpload.read(http, body)) {
            Fields.forbid(form.id() != null && !id.equals(form.id()), "id", "where the URL gives another");
            return respond(node.upload(id, declared(parameters, form.contentType()), form.content(), request));
        }
    }

    @Operation(
            summary = "Upload a text as JSON or as the part 'file' of a form; id is optional",
            requestBody =
                    @RequestBody(
                            required = true,
                            content = {
                                @Content(mediaType = "multipart/form-data"),
                                // Without a second type, openapi-generator imports the form's class but never writes
                                // it.
                                @Content(mediaType = "multipart/form-data; charset=UTF-8")
                            }))
    @ApiResponse(responseCode = "201", description = "The text is new")
    @ApiResponse(responseCode = "200", description = "The id held the same content, or replace was set")
    @JsonBody(type = InlineText.class, value = "{'id': 'words', 'content': 'listen to the silent tinsel'}")
    @PostMapping
    ResponseEntity<TextInfo> postText(
            @ParameterObject UploadParameters parameters, HttpServletRequest http, Lease request) throws IOException {
        requireWhole(http);
        places.uploads().take(request);
        if (!Form.isLabelled(http)) {
            return respond(inline(Json.read(bodies.json(http), InlineText.class, request), parameters, request));
        }
        try (FormUpload form = FormUpload.read(http, body(http))) {
            String id = form.id();
            UploadParameters options = declared(parameters, form.contentType());
            return respond(
                    id != null
                            ? node.upload(Fields.textId(id), options, form.content(), request)
                            : named(form, options, request));
        }
    }

    private static void requireWhole(HttpServletRequest http) {
        if (http.getHeader(HttpHeaders.CONTENT_RANGE) != null) {
            throw new Refusal(
                    Refusal.Code.INVALID_REQUEST,
                    "An upload cannot be resumed or sent in parts, so Content-Range is refused. Nothing was changed;"
                            + " send the whole file, with curl -T and without -C.");
        }
    }

    /** With the charset of the file's label, unless the query names one, or it is one that clients send by habit. */
    private static UploadParameters declared(UploadParameters parameters, @Nullable String contentType) {
        if (parameters.charset() != null || contentType == null) {
            return parameters;
        }
        Charset charset;
        try {
            charset = MediaType.parseMediaType(contentType).getCharset();
        } catch (InvalidMediaTypeException e) {
            // Such as charset=binary, which says nothing.
            return parameters;
        }
        return charset == null || charset.equals(StandardCharsets.UTF_8) || charset.equals(StandardCharsets.ISO_8859_1)
                ? parameters
                : parameters.withCharset(charset.name());
    }

    private Uploaded inline(InlineText text, UploadParameters parameters, Lease request) throws IOException {
        Fields.forbid(parameters.charset() != null, "charset", "with JSON, whose content is decoded already");
        String content = Fields.required(text.content(), "content");
        if (!StandardCharsets.UTF_8.newEncoder().canEncode(content)) {
            throw new Refusal(
                    Refusal.Code.UNREADABLE_TEXT,
                    "content",
                    "content has half of a surrogate pair, which is no character. Mend the \\u escape.");
        }
        byte[] bytes = content.getBytes(StandardCharsets.UTF_8);
        String id = text.id() != null
                ? Fields.textId(text.id())
                : "text-" + FormUpload.mark(new ByteArrayInputStream(bytes), parameters);
        return node.upload(id, parameters.withCharset("UTF-8"), new ByteArrayInputStream(bytes), request);
    }

    /** Takes the id from the file's name, with a mark of the content added if that id holds other content. */
    private Uploaded named(FormUpload form, UploadParameters parameters, Lease request) throws IOException {
        String stem = form.fileName()
                .replaceAll(".*[/\\\\]", "")
                .replaceAll("(?i)\\.(gz|bgz|bz2|xz|zst)$", "")
                .replaceAll("\\.([A-Za-z]{1,7}|2bit)$", "")
                .replaceAll("[^A-Za-z0-9._-]+", "-")
                .replaceAll("^[._-]+", "");
        String id = stem.isEmpty() ? "text" : stem.substring(0, Math.min(stem.length(), LONGEST_STEM));
        try {
            return node.upload(id, parameters, form.content(), request);
        } catch (Refusal refusal) {
            if (refusal.code() != Refusal.Code.CONFLICT) {
                throw refusal;
            }
            return node.upload(
                    id + "-" + FormUpload.mark(form.content(), parameters), parameters, form.content(), request);
        }
    }

    private InputStream body(HttpServletRequest http) {
        return bodies.raw(
                http,
                maxBytes + WRAPPING_BYTES,
                "The upload is past the limit of " + maxBytes
                        + " bytes (jumble.upload.max-size). Split the file, or raise the limit.");
    }

    private static ResponseEntity<TextInfo> respond(Uploaded uploaded) {
        return uploaded.created()
                ? ResponseEntity.created(
                                Locations.of("/v1/texts/" + uploaded.text().id()))
                        .body(uploaded.text())
                : ResponseEntity.ok(uploaded.text());
    }
}
