package dev.jumble.web;

import dev.jumble.api.Attachment;
import dev.jumble.api.Fields;
import dev.jumble.api.OutputFormat;
import dev.jumble.api.PeakMessages.PeakRequest;
import dev.jumble.api.PeakMessages.PeakResult;
import dev.jumble.api.ProfileMessages.Profile;
import dev.jumble.api.ProfileMessages.ProfileRequest;
import dev.jumble.api.SearchRequest;
import dev.jumble.api.SearchResult;
import dev.jumble.api.SearchResult.Results;
import dev.jumble.api.json.BatchReader;
import dev.jumble.api.json.Parameters;
import dev.jumble.limits.Lease;
import dev.jumble.limits.MemoryBudget;
import dev.jumble.limits.Refusal;
import dev.jumble.node.Question;
import dev.jumble.node.SearchCall;
import dev.jumble.node.SearchOfAll;
import dev.jumble.web.tomcat.Places;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Search")
@RestController
@RequestMapping("/v1")
final class SearchController {
    private final Answers answers;
    private final Bodies bodies;
    private final Places places;

    SearchController(Answers answers, Bodies bodies, Places places) {
        this.answers = answers;
        this.bodies = bodies;
        this.places = places;
    }

    @Operation(
            summary = "Search a text",
            description = "With a format other than json, every match is streamed in place of the JSON.")
    @PostMapping("/texts/{id}/search")
    @Nullable
    SearchResult search(
            @PathVariable String id,
            @JsonBody(
                            file = "regions",
                            value = {
                                "{'counts': {'A': 3, 'C': 1, 'G': 1, 'T': 2}, 'includeText': true}",
                                "{'pattern': 'GATTACA', 'k': 2, 'strand': 'both'}",
                                "{'composition': {'length': 8, 'ranges': [{'letters': 'GC', 'min': 7}]}, 'merge': true}",
                                "{'mass': {'value': 921.6, 'tolerance': 0.1, 'weights': {'A': 313.2, 'C': 289.2, 'G': 329.2, 'T': 304.2}}}"
                            })
                    SearchRequest query,
            @Nullable Attachment regions,
            HttpServletResponse response,
            Lease request)
            throws IOException {
        Fields.forbid(query.texts() != null, "texts", "except in POST /v1/search");
        return answer(new SearchCall.SearchText(id, query, regions, null), response, request);
    }

    @Operation(summary = "Search a text, with the query in the URL")
    @GetMapping("/texts/{id}/search")
    @Nullable
    SearchResult searchByParameters(
            @PathVariable String id, @ParameterObject SearchRequest query, HttpServletResponse response, Lease request)
            throws IOException {
        return search(id, query, null, response, request);
    }

    @Operation(summary = "Run many queries on one text")
    @JsonBody(
            type = SearchRequest.Batch.class,
            value = "{'queries': [{'pattern': 'TAG', 'result': 'count'}, {'pattern': 'CAT', 'result': 'first'}]}")
    @PostMapping("/texts/{id}/search/batch")
    @Nullable
    Results searchBatch(@PathVariable String id, HttpServletRequest http, HttpServletResponse response, Lease request)
            throws IOException {
        Parameters.requireNone(http.getQueryString());
        try {
            BatchReader reader = new BatchReader(request);
            SearchRequest.Batch batch = reader.read(bodies.json(http));
            Results results = answer(
                    new SearchCall.SearchBatch(
                            id,
                            Fields.required(batch.queries(), "queries"),
                            OutputFormat.orJson(batch.format()),
                            batch.timeoutMs()),
                    response,
                    request);
            return results == null ? null : reader.withFaults(results);
        } catch (Refusal refusal) {
            throw MemoryBudget.advising("Split the batch into smaller requests", refusal);
        }
    }

    @Operation(summary = "Run one query on many texts")
    @PostMapping("/search")
    @Nullable
    Results searchTexts(
            @JsonBody("{'pattern': 'GATTACA', 'result': 'count'}") SearchRequest query,
            HttpServletResponse response,
            Lease request)
            throws IOException {
        return answer(new SearchOfAll(query), response, request);
    }

    @Operation(
            summary = "Compute formulas in windows along a text",
            description = "With a format other than json, every row is streamed in place of the JSON.")
    @PostMapping("/texts/{id}/profile")
    @Nullable
    Profile profile(
            @PathVariable String id,
            @JsonBody(file = "regions", value = "{'length': 10, 'values': {'gc': '[GC] / [ACGT]'}}")
                    ProfileRequest asked,
            @Nullable Attachment regions,
            HttpServletResponse response,
            Lease request)
            throws IOException {
        return answer(new SearchCall.ReadProfile(id, asked, regions), response, request);
    }

    @Operation(summary = "Compute a profile, with the request in the URL")
    @GetMapping("/texts/{id}/profile")
    @Nullable
    Profile profileByParameters(
            @PathVariable String id, @ParameterObject ProfileRequest asked, HttpServletResponse response, Lease request)
            throws IOException {
        return profile(id, asked, null, response, request);
    }

    @Operation(
            summary = "Find the windows of a peak list, or the records that explain it",
            description = "With a format other than json, every row is streamed in place of the JSON.")
    @PostMapping("/texts/{id}/peaks")
    @Nullable
    PeakResult peaks(
            @PathVariable String id,
            @JsonBody(
                            file = "peaks",
                            value =
                                    "{'mass': {'tolerance': 0.1, 'weights': {'A': 313.2, 'C': 289.2, 'G': 329.2, 'T': 304.2}}, 'peaks': [{'mz': 921.6}, {'mz': 1250.8}]}")
                    PeakRequest asked,
            @Nullable Attachment peaks,
            HttpServletResponse response,
            Lease request)
            throws IOException {
        return answer(new SearchCall.MatchPeaks(id, asked, peaks), response, request);
    }

    private <R> @Nullable R answer(Question<R> question, HttpServletResponse response, Lease request)
            throws IOException {
        places.searches().takeForWork(request);
        return answers.give(question, response, request);
    }
}
