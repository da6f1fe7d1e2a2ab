package dev.jumble.web;

import dev.jumble.api.Problem;
import dev.jumble.api.json.Json;
import dev.jumble.limits.Failures;
import dev.jumble.limits.Refusal;
import dev.jumble.web.tomcat.RequestScope;
import io.swagger.v3.oas.annotations.Hidden;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.ErrorResponse;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.util.DisconnectedClientHelper;

/** Turns every failure into a problem document. */
@Hidden
@RestControllerAdvice
public final class Problems {
    static final String RETRY_AFTER_SECONDS = "1";

    public static void write(Refusal refusal, HttpServletResponse response) throws IOException {
        response.resetBuffer();
        response.setStatus(refusal.code().status());
        response.setHeader(HttpHeaders.CONTENT_DISPOSITION, null);
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        if (refusal.code() == Refusal.Code.BUSY) {
            response.setHeader(HttpHeaders.RETRY_AFTER, RETRY_AFTER_SECONDS);
        }
        if (refusal.code() == Refusal.Code.UNAUTHORIZED) {
            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
        }
        byte[] body = Json.MAPPER.writeValueAsBytes(Problem.of(refusal));
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
        response.flushBuffer();
    }

    @ExceptionHandler(Throwable.class)
    void handle(Throwable failure, HttpServletRequest request, HttpServletResponse response) throws Throwable {
        if (response.isCommitted()) {
            // Returning ends the body properly. That is right only if the client broke off, or has had its refusal.
            boolean over = failure instanceof Refusal
                    ? response.getStatus() >= HttpStatus.BAD_REQUEST.value()
                    : DisconnectedClientHelper.isClientDisconnectedException(failure);
            if (over) {
                return;
            }
            throw failure;
        }
        // The client may try again the moment that it reads this, and must not find its own place or memory still
        // taken.
        RequestScope.leaseOf(request).close();
        write(
                failure instanceof ErrorResponse error && error.getStatusCode().is4xxClientError()
                        ? refusal(error, request, response)
                        : Failures.toRefusal(failure),
                response);
    }

    /** What Spring itself turns away, before any handler runs. */
    private static Refusal refusal(ErrorResponse error, HttpServletRequest request, HttpServletResponse response) {
        String route = Refusal.quote(request.getRequestURI());
        if (error instanceof HttpRequestMethodNotSupportedException) {
            String allowed = Objects.requireNonNullElse(error.getHeaders().getFirst(HttpHeaders.ALLOW), "");
            response.setHeader(HttpHeaders.ALLOW, allowed);
            return new Refusal(
                    Refusal.Code.METHOD_NOT_ALLOWED,
                    route + " takes " + allowed + ", not " + Refusal.quote(request.getMethod()) + ".");
        }
        return error.getStatusCode().value() == HttpStatus.NOT_FOUND.value()
                ? new Refusal(
                        Refusal.Code.NOT_FOUND,
                        "There is no route " + route + ". " + request.getContextPath() + "/docs lists the routes.")
                : new Refusal(
                        Refusal.Code.INVALID_REQUEST,
                        Objects.requireNonNullElse(error.getBody().getDetail(), "The request is malformed."));
    }
}
