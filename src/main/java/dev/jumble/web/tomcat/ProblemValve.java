package dev.jumble.web.tomcat;

import dev.jumble.api.Problem;
import dev.jumble.api.json.Json;
import dev.jumble.limits.Failures;
import dev.jumble.limits.Refusal;
import java.io.IOException;
import java.io.Writer;
import java.util.Objects;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ErrorReportValve;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/** Answers with a problem document, not an HTML page, where Tomcat refuses a request before Jumble sees it. */
public final class ProblemValve extends ErrorReportValve {
    @Override
    protected void report(Request request, Response response, @Nullable Throwable failure) {
        if (response.getStatus() < 400 || response.getContentWritten() > 0 || !response.setErrorReported()) {
            return;
        }
        Refusal refusal = switch (response.getStatus()) {
            case 404 -> new Refusal(Refusal.Code.NOT_FOUND, "There is no such route. /docs lists the routes.");
            case 405 ->
                new Refusal(Refusal.Code.METHOD_NOT_ALLOWED, "No route takes this method. /docs lists the routes.");
            case 500 -> Failures.toRefusal(Objects.requireNonNullElseGet(failure, IllegalStateException::new));
            case 503 -> new Refusal(Refusal.Code.BUSY, "The service is starting or stopping. Try again shortly.");
            default ->
                new Refusal(
                        Refusal.Code.INVALID_REQUEST,
                        "The request is not valid HTTP, or it broke off. Percent-encode the URL,"
                                + " and keep it and the headers under 8 kB: a long pattern belongs in a POST body.");
        };
        try {
            response.setStatus(refusal.code().status());
            response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
            Writer writer = response.getReporter();
            if (writer != null) {
                writer.write(Json.MAPPER.writeValueAsString(Problem.of(refusal)));
                response.finishResponse();
            }
        } catch (IOException clientGone) {
            getContainer().getLogger().debug("The client left before it was told of its error", clientGone);
        }
    }
}
