package dev.jumble.web;

import dev.jumble.api.OutputFormat;
import dev.jumble.api.TextMessages.ClusterInfo;
import dev.jumble.api.TextMessages.PageParameters;
import dev.jumble.api.TextMessages.RecordList;
import dev.jumble.api.TextMessages.RecordParameters;
import dev.jumble.api.TextMessages.Slice;
import dev.jumble.api.TextMessages.SliceParameters;
import dev.jumble.api.TextMessages.TextInfo;
import dev.jumble.api.TextMessages.TextList;
import dev.jumble.limits.Lease;
import dev.jumble.node.Node;
import dev.jumble.node.TextCall;
import dev.jumble.web.tomcat.Places;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Texts")
@RestController
@RequestMapping("/v1")
final class TextController {
    private final Node node;

    private final Answers answers;
    private final Places places;

    TextController(Node node, Answers answers, Places places) {
        this.answers = answers;
        this.places = places;
        this.node = node;
    }

    @Operation(summary = "List the texts")
    @GetMapping("/texts")
    TextList listTexts(@ParameterObject PageParameters page, Lease request) {
        return node.listTexts(page, request);
    }

    @Operation(summary = "Describe a text")
    @GetMapping("/texts/{id}")
    TextInfo describeText(@PathVariable String id, Lease request) {
        return node.call(new TextCall.DescribeText(id), request);
    }

    @Operation(summary = "Delete a text and its indexes")
    @DeleteMapping("/texts/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void deleteText(@PathVariable String id, Lease request) {
        node.call(new TextCall.DeleteText(id), request);
    }

    @Operation(summary = "List a text's records")
    @GetMapping("/texts/{id}/records")
    @Nullable
    RecordList listRecords(
            @PathVariable String id,
            @ParameterObject RecordParameters page,
            HttpServletResponse response,
            Lease request)
            throws IOException {
        TextCall.ListRecords call = new TextCall.ListRecords(id, page);
        if (call.format() != OutputFormat.JSON) {
            places.searches().takeForWork(request);
        }
        return answers.give(call, response, request);
    }

    @Operation(summary = "Read a stretch of a record, and count its symbols")
    @GetMapping("/texts/{id}/slice")
    Slice readSlice(@PathVariable String id, @ParameterObject SliceParameters slice, Lease request) {
        return node.call(new TextCall.ReadSlice(id, slice), request);
    }

    @Operation(summary = "List the members that hold the texts; a single node lists itself")
    @GetMapping("/cluster")
    ClusterInfo listMembers(Lease request) {
        return new ClusterInfo(node.members(request));
    }
}
