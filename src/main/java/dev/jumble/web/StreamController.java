package dev.jumble.web;

import dev.jumble.api.StreamMessages.ChunkParameters;
import dev.jumble.api.StreamMessages.ChunkResult;
import dev.jumble.api.StreamMessages.StreamInfo;
import dev.jumble.api.StreamMessages.StreamRequest;
import dev.jumble.limits.Lease;
import dev.jumble.node.Node;
import dev.jumble.node.StreamCall;
import dev.jumble.online.SymbolStream;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Streams")
@RestController
@RequestMapping("/v1/streams")
final class StreamController {
    private final Node node;
    private final Bodies bodies;

    StreamController(Node node, Bodies bodies) {
        this.node = node;
        this.bodies = bodies;
    }

    @Operation(summary = "Open a stream that matches one pattern")
    @ApiResponse(responseCode = "201", description = "The stream is open")
    @PostMapping
    ResponseEntity<StreamInfo> openStream(@JsonBody("{'pattern': 'aba', 'k': 2}") StreamRequest stream, Lease request) {
        StreamInfo opened = node.call(new StreamCall.OpenStream(stream), request);
        return ResponseEntity.created(Locations.of("/v1/streams/" + opened.id()))
                .body(opened);
    }

    @Operation(
            summary = "Send the next chunk, and get the matches that end in it",
            requestBody =
                    @RequestBody(
                            content = {
                                @Content(mediaType = "text/plain", examples = @ExampleObject("babab")),
                                @Content(mediaType = "application/octet-stream")
                            }))
    @PostMapping("/{streamId}/chunks")
    ChunkResult feedStream(
            @PathVariable String streamId,
            @ParameterObject ChunkParameters place,
            HttpServletRequest http,
            Lease request)
            throws IOException {
        byte[] chunk = bodies.bytes(
                http,
                SymbolStream.MAX_CHUNK_BYTES,
                "A chunk may have " + SymbolStream.MAX_CHUNK_BYTES + " bytes. Split this one; it may be cut anywhere.");
        return node.call(new StreamCall.FeedStream(streamId, ByteBuffer.wrap(chunk), place), request);
    }

    @Operation(summary = "Describe a stream")
    @GetMapping("/{streamId}")
    StreamInfo describeStream(@PathVariable String streamId, Lease request) {
        return node.call(new StreamCall.DescribeStream(streamId), request);
    }

    @Operation(summary = "Close a stream")
    @DeleteMapping("/{streamId}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void closeStream(@PathVariable String streamId, Lease request) {
        node.call(new StreamCall.CloseStream(streamId), request);
    }
}
