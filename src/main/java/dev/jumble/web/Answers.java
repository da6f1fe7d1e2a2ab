package dev.jumble.web;

import dev.jumble.api.Note;
import dev.jumble.api.OutputFormat;
import dev.jumble.api.json.Json;
import dev.jumble.export.Sheet;
import dev.jumble.limits.Lease;
import dev.jumble.node.Node;
import dev.jumble.node.Question;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;

/** Gives the answer to a question: as a record for Spring to write, or as a download that is sent here. */
@Component
public final class Answers {
    public static final String NOTES = "Jumble-Notes";
    public static final String SEED = "Jumble-Seed";

    private final Node node;

    Answers(Node node) {
        this.node = node;
    }

    /** Null once a download has been sent. */
    <R> @Nullable R give(Question<R> question, HttpServletResponse response, Lease request) throws IOException {
        OutputFormat format = question.format();
        if (format == OutputFormat.JSON) {
            return question.answer(node, request);
        }
        question.download(node, request)
                .send(
                        question.fileName(),
                        notes -> {
                            response.setContentType(format.contentType());
                            response.setHeader(
                                    HttpHeaders.CONTENT_DISPOSITION,
                                    "attachment; filename=\"" + question.fileName() + "."
                                            + Json.label(format.hasRecords() ? OutputFormat.FASTA : format) + "\"");
                            if (!notes.isEmpty()) {
                                response.setHeader(
                                        NOTES,
                                        notes.stream()
                                                .map(Note::code)
                                                .distinct()
                                                .collect(Collectors.joining(", ")));
                            }
                            // Each buffer is a chunk, which costs both sides.
                            response.setBufferSize(Sheet.PIECE);
                            return response.getOutputStream();
                        },
                        request);
        return null;
    }
}
