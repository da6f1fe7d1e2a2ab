package dev.jumble.web;

import dev.jumble.api.AnalysisMessages.CompareRequest;
import dev.jumble.api.AnalysisMessages.CompareResult;
import dev.jumble.api.AnalysisMessages.ComplexityRequest;
import dev.jumble.api.AnalysisMessages.ComplexityResult;
import dev.jumble.api.AnalysisMessages.PeriodsRequest;
import dev.jumble.api.AnalysisMessages.PeriodsResult;
import dev.jumble.api.AnalysisMessages.PowersRequest;
import dev.jumble.api.AnalysisMessages.PowersResult;
import dev.jumble.api.Attachment;
import dev.jumble.api.OutputFormat;
import dev.jumble.api.ShuffleMessages.ShuffleRequest;
import dev.jumble.api.ShuffleMessages.ShuffleResult;
import dev.jumble.limits.Lease;
import dev.jumble.node.AnalysisCall;
import dev.jumble.node.Call;
import dev.jumble.node.Node;
import dev.jumble.web.tomcat.Places;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Analyses")
@RestController
@RequestMapping("/v1")
final class AnalysisController {

    private final Node node;
    private final Answers answers;
    private final Places places;

    AnalysisController(Node node, Answers answers, Places places) {
        this.answers = answers;
        this.node = node;
        this.places = places;
    }

    @Operation(summary = "Compare two words, and find the largest k at which they are equivalent")
    @PostMapping("/compare")
    CompareResult compare(@JsonBody("{'a': 'aabab', 'b': 'abaab', 'k': 2}") CompareRequest words, Lease request) {
        return analyse(new AnalysisCall.Compare(words), request);
    }

    @Operation(summary = "Find a word's abelian periods")
    @PostMapping("/periods")
    PeriodsResult findPeriods(
            @JsonBody("{'word': 'abaababa', 'select': 'nontrivial'}") PeriodsRequest query, Lease request) {
        return analyse(new AnalysisCall.FindPeriods(query), request);
    }

    @Operation(summary = "Find a word's maximal k-abelian powers")
    @PostMapping("/powers")
    PowersResult findPowers(@JsonBody("{'word': 'abaababa'}") PowersRequest query, Lease request) {
        return analyse(new AnalysisCall.FindPowers(query), request);
    }

    @Operation(summary = "Count the k-abelian classes among a word's factors of each length")
    @PostMapping("/complexity")
    ComplexityResult countClasses(
            @JsonBody("{'word': '0110100110010110', 'k': 2, 'maxLength': 8}") ComplexityRequest query, Lease request) {
        return analyse(new AnalysisCall.CountClasses(query), request);
    }

    @Operation(
            summary = "Draw random words that keep a word's counts of factors up to length k",
            description = "With format fasta, the words are streamed in place of the JSON, and the seed is in the "
                    + Answers.SEED + " header.")
    @PostMapping("/shuffle")
    @Nullable
    ShuffleResult shuffle(
            @JsonBody(
                            file = "regions",
                            value =
                                    "{'word': 'GATTACAGGCCGCATTAGACA', 'k': 2, 'count': 3, 'seed': 1, 'independent': true}")
                    ShuffleRequest asked,
            @Nullable Attachment regions,
            HttpServletResponse response,
            Lease request)
            throws IOException {
        places.analyses().takeForWork(request);
        long seed = asked.seedOrRandom();
        if (asked.format() == OutputFormat.FASTA) {
            response.setHeader(Answers.SEED, Long.toString(seed));
        }
        return answers.give(new AnalysisCall.Shuffle(asked, regions, seed), response, request);
    }

    private <R> R analyse(Call<R> call, Lease request) {
        places.analyses().takeForWork(request);
        return node.call(call, request);
    }
}
