package dev.jumble.web;

import dev.jumble.api.AnalysisMessages.CompareRequest;
import dev.jumble.api.AnalysisMessages.CompareResult;
import dev.jumble.api.AnalysisMessages.ComplexityRequest;
import dev.jumble.api.AnalysisMessages.ComplexityResult;
import dev.jumble.api.AnalysisMessages.PeriodsRequest;
import dev.jumble.api.AnalysisMessages.PeriodsResult;
import dev.jumble.api.AnalysisMessages.PowersRequest;
import dev.jumble.api.AnalysisMessages.PowersResult;
import dev.jumble.limits.Lease;
import dev.jumble.node.Call;
import dev.jumble.node.Node;
import dev.jumble.web.openapi.Examples;
import dev.jumble.web.tomcat.Places;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Analyses")
@RestController
@RequestMapping("/v1")
final class AnalysisController {
    private final Node node;
    private final Places places;

    AnalysisController(Node node, Places places) {
        this.node = node;
        this.places = places;
    }

    @Operation(summary = "Compare two words, and find the largest k at which they are equivalent")
    @PostMapping("/compare")
    CompareResult compare(
            @RequestBody(required = true, content = @Content(examples = @ExampleObject(Examples.COMPARE)))
                    CompareRequest words,
            Lease request) {
        return analyse(new Call.Compare(words), request);
    }

    @Operation(summary = "Find a word's abelian periods")
    @PostMapping("/periods")
    PeriodsResult findPeriods(
            @RequestBody(required = true, content = @Content(examples = @ExampleObject(Examples.PERIODS)))
                    PeriodsRequest query,
            Lease request) {
        return analyse(new Call.FindPeriods(query), request);
    }

    @Operation(summary = "Find a word's maximal k-abelian powers")
    @PostMapping("/powers")
    PowersResult findPowers(
            @RequestBody(required = true, content = @Content(examples = @ExampleObject(Examples.POWERS)))
                    PowersRequest query,
            Lease request) {
        return analyse(new Call.FindPowers(query), request);
    }

    @Operation(summary = "Count the k-abelian classes among a word's factors of each length")
    @PostMapping("/complexity")
    ComplexityResult countClasses(
            @RequestBody(required = true, content = @Content(examples = @ExampleObject(Examples.COMPLEXITY)))
                    ComplexityRequest query,
            Lease request) {
        return analyse(new Call.CountClasses(query), request);
    }

    private <R> R analyse(Call<R> call, Lease request) {
        places.analyses().takeForWork(request);
        return node.call(call, request);
    }
}
