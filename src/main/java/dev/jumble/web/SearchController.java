package dev.jumble.web;

import dev.jumble.answer.Tables;
import dev.jumble.api.Fields;
import dev.jumble.api.ProfileMessages.Profile;
import dev.jumble.api.ProfileMessages.ProfileFormat;
import dev.jumble.api.ProfileMessages.ProfileRequest;
import dev.jumble.api.SearchRequest;
import dev.jumble.api.SearchRequest.OutputFormat;
import dev.jumble.api.SearchResult;
import dev.jumble.api.SearchResult.Results;
import dev.jumble.api.json.BatchReader;
import dev.jumble.export.Download;
import dev.jumble.limits.Lease;
import dev.jumble.limits.MemoryBudget;
import dev.jumble.limits.Refusal;
import dev.jumble.node.AllTexts;
import dev.jumble.node.Call;
import dev.jumble.node.Node;
import dev.jumble.web.openapi.Examples;
import dev.jumble.web.tomcat.Places;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Search")
@RestController
@RequestMapping("/v1")
final class SearchController {
    private final Node node;

    private final Bodies bodies;
    private final Places places;

    SearchController(Node node, Bodies bodies, Places places) {
        this.node = node;

        this.bodies = bodies;
        this.places = places;
    }

    @Operation(
            summary = "Search a text",
            description = "With format bed, tsv, ndjson or fasta, every match is streamed in place of the JSON.")
    @PostMapping("/texts/{id}/search")
    @Nullable
    SearchResult search(
            @PathVariable String id,
            @RequestBody(
                            required = true,
                            content =
                                    @Content(
                                            examples = {
                                                @ExampleObject(name = "counts", value = Examples.COUNTS),
                                                @ExampleObject(name = "k-abelian", value = Examples.PATTERN),
                                                @ExampleObject(name = "composition", value = Examples.COMPOSITION),
                                                @ExampleObject(name = "mass", value = Examples.MASS)
                                            }))
                    SearchRequest query,
            HttpServletResponse response,
            Lease request)
            throws IOException {
        Fields.forbid(query.texts() != null, "texts", "except in POST /v1/search");
        places.searches().takeForWork(request);
        if (query.outputFormat() == OutputFormat.JSON) {
            return node.call(new Call.Search(id, query), request);
        }
        Export.send(
                Download.of(node, new Call.ExportSearch(id, query)),
                id,
                Tables.formatOf(query.outputFormat()),
                response,
                request);
        return null;
    }

    @Operation(summary = "Search a text, with the query in the URL")
    @GetMapping("/texts/{id}/search")
    @Nullable
    SearchResult searchByParameters(
            @PathVariable String id, HttpServletRequest http, HttpServletResponse response, Lease request)
            throws IOException {
        return search(id, QueryString.search(http), response, request);
    }

    @Operation(
            summary = "Run many queries on one text",
            requestBody =
                    @RequestBody(
                            required = true,
                            content =
                                    @Content(
                                            mediaType = "application/json",
                                            schema = @Schema(implementation = SearchRequest.Batch.class),
                                            examples = @ExampleObject(Examples.BATCH))))
    @PostMapping("/texts/{id}/search/batch")
    @Nullable
    Results searchBatch(@PathVariable String id, HttpServletRequest http, HttpServletResponse response, Lease request)
            throws IOException {
        QueryString.requireNone(http);
        try {
            return answer(id, bodies.json(http, parser -> new BatchReader(parser, request)), response, request);
        } catch (Refusal refusal) {
            throw MemoryBudget.advising("Split the batch into smaller requests", refusal);
        }
    }

    private @Nullable Results answer(String id, BatchReader batch, HttpServletResponse response, Lease request)
            throws IOException {
        places.searches().takeForWork(request);
        if (batch.format() == OutputFormat.JSON) {
            return batch.withFaults(node.call(new Call.SearchBatch(id, batch.queries(), batch.timeoutMs()), request));
        }
        batch.requireNoFault();
        Export.send(
                Download.of(node, new Call.ExportBatch(id, batch.queries(), batch.format(), batch.timeoutMs())),
                id,
                Tables.formatOf(batch.format()),
                response,
                request);
        return null;
    }

    @Operation(summary = "Run one query on many texts")
    @PostMapping("/search")
    @Nullable
    Results searchTexts(
            @RequestBody(required = true, content = @Content(examples = @ExampleObject(Examples.MANY)))
                    SearchRequest query,
            HttpServletResponse response,
            Lease request)
            throws IOException {
        places.searches().takeForWork(request);
        if (query.outputFormat() == OutputFormat.JSON) {
            return new AllTexts(node).search(query, request);
        }
        Export.send(
                new AllTexts(node).export(query, request),
                "search",
                Tables.formatOf(query.outputFormat()),
                response,
                request);
        return null;
    }

    @Operation(
            summary = "Compute formulas in windows along a text",
            description = "With format tsv, ndjson or bedgraph, every row is streamed in place of the JSON.")
    @PostMapping("/texts/{id}/profile")
    @Nullable
    Profile profile(
            @PathVariable String id,
            @RequestBody(required = true, content = @Content(examples = @ExampleObject(Examples.PROFILE)))
                    ProfileRequest asked,
            HttpServletResponse response,
            Lease request)
            throws IOException {
        places.searches().takeForWork(request);
        if (asked.outputFormat() == ProfileFormat.JSON) {
            return node.call(new Call.ReadProfile(id, asked), request);
        }
        Export.send(
                Download.of(node, new Call.ExportProfile(id, asked)),
                id,
                Tables.formatOf(asked.outputFormat()),
                response,
                request);
        return null;
    }

    @Operation(summary = "Compute a profile, with the request in the URL")
    @GetMapping("/texts/{id}/profile")
    @Nullable
    Profile profileByParameters(
            @PathVariable String id, HttpServletRequest http, HttpServletResponse response, Lease request)
            throws IOException {
        return profile(id, QueryString.profile(http), response, request);
    }
}
