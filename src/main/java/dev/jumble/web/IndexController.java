package dev.jumble.web;

import dev.jumble.api.IndexMessages;
import dev.jumble.api.IndexMessages.IndexInfo;
import dev.jumble.api.IndexMessages.IndexList;
import dev.jumble.api.IndexMessages.Ranks;
import dev.jumble.api.IndexMessages.RegionParameters;
import dev.jumble.api.IndexMessages.Requested;
import dev.jumble.api.IndexMessages.WaitParameters;
import dev.jumble.api.IndexRequest;
import dev.jumble.limits.Lease;
import dev.jumble.limits.Refusal;
import dev.jumble.node.IndexCall;
import dev.jumble.node.Node;
import dev.jumble.settings.JumbleProperties;
import dev.jumble.web.tomcat.Places;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.Objects;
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

@Tag(name = "Indexes")
@RestController
@RequestMapping("/v1/texts/{id}/indexes")
final class IndexController {
    private final Node node;
    private final Places places;
    private final long longestWaitSeconds;

    IndexController(Node node, Places places, JumbleProperties properties) {
        this.places = places;
        longestWaitSeconds = properties.request().maxTimeout().toSeconds();
        this.node = node;
    }

    @Operation(summary = "Start building an index")
    @ApiResponse(responseCode = "202", description = "The build is queued")
    @ApiResponse(responseCode = "200", description = "The index exists, or is being built")
    @PostMapping
    ResponseEntity<IndexInfo> createIndex(
            @PathVariable String id,
            @JsonBody({"{'type': 'k-encoding', 'k': 3}", "{'type': 'jumbled', 'maxLength': 32}"}) IndexRequest index,
            Lease request) {
        Requested requested = node.call(new IndexCall.CreateIndex(id, index), request);
        return ResponseEntity.status(requested.created() ? HttpStatus.ACCEPTED : HttpStatus.OK)
                .location(Locations.of(
                        "/v1/texts/" + id + "/indexes/" + requested.index().id()))
                .body(requested.index());
    }

    @Operation(summary = "List a text's indexes")
    @GetMapping
    IndexList listIndexes(@PathVariable String id, Lease request) {
        return node.call(new IndexCall.ListIndexes(id), request);
    }

    @Operation(summary = "Describe an index, or wait for its build to end")
    @GetMapping("/{indexId}")
    IndexInfo describeIndex(
            @PathVariable String id,
            @PathVariable String indexId,
            @ParameterObject WaitParameters patience,
            Lease request) {
        double seconds = Objects.requireNonNullElse(patience.seconds(), 0.0);
        if (!(seconds >= 0 && seconds <= longestWaitSeconds)) {
            throw Refusal.invalid("wait", "wait must be from 0 to " + longestWaitSeconds + " seconds.");
        }
        IndexInfo index = node.call(new IndexCall.DescribeIndex(id, indexId, 0), request);
        if (seconds == 0 || index.state() == IndexMessages.State.READY || index.state() == IndexMessages.State.FAILED) {
            return index;
        }
        places.waiters().takeForWork(request);
        return node.call(new IndexCall.DescribeIndex(id, indexId, (long) (seconds * 1000)), request);
    }

    @Operation(summary = "Read the ranks of the factors inside a region, from a k-encoding")
    @GetMapping("/{indexId}/ranks")
    Ranks readRanks(
            @PathVariable String id,
            @PathVariable String indexId,
            @ParameterObject RegionParameters region,
            Lease request) {
        return node.call(new IndexCall.ReadRanks(id, indexId, region), request);
    }

    @Operation(summary = "Cancel or drop an index")
    @DeleteMapping("/{indexId}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void deleteIndex(@PathVariable String id, @PathVariable String indexId, Lease request) {
        node.call(new IndexCall.DeleteIndex(id, indexId), request);
    }
}
