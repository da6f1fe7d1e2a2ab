package dev.jumble.web;

import dev.jumble.api.ShuffleMessages.ShuffleFormat;
import dev.jumble.api.ShuffleMessages.ShuffleRequest;
import dev.jumble.api.ShuffleMessages.ShuffleResult;
import dev.jumble.export.Download;
import dev.jumble.export.RowFormat;
import dev.jumble.limits.Lease;
import dev.jumble.node.Call;
import dev.jumble.node.Node;
import dev.jumble.web.tomcat.Places;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Analyses")
@RestController
@RequestMapping("/v1")
final class ShuffleController {
    private static final String EXAMPLE = "{\"word\": \"GATTACAGGCCGCATTAGACA\", \"k\": 2, \"count\": 3, \"seed\": 1}";

    /** A chosen seed survives clients that read every number as a double. */
    private static final long SEEDS = 1L << 53;

    private final Node node;
    private final Places places;

    ShuffleController(Node node, Places places) {
        this.node = node;
        this.places = places;
    }

    @Operation(
            summary = "Draw random words that keep a word's counts of factors up to length k",
            description = "With format fasta, the words are streamed in place of the JSON, and the seed is in the "
                    + Export.SEED + " header.")
    @PostMapping("/shuffle")
    @Nullable
    ShuffleResult shuffle(
            @RequestBody(required = true, content = @Content(examples = @ExampleObject(EXAMPLE))) ShuffleRequest asked,
            HttpServletResponse response,
            Lease request)
            throws IOException {
        places.analyses().takeForWork(request);
        long seed = asked.seed() != null
                ? asked.seed()
                : ThreadLocalRandom.current().nextLong(SEEDS);
        if (asked.format() != ShuffleFormat.FASTA) {
            return node.call(new Call.Shuffle(asked, seed), request);
        }
        response.setHeader(Export.SEED, Long.toString(seed));
        Export.send(
                Download.of(node, new Call.ExportShuffle(asked, seed)), "shuffled", RowFormat.FASTA, response, request);
        return null;
    }
}
