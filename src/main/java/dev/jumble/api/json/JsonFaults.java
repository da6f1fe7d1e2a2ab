package dev.jumble.api.json;

import dev.jumble.api.WordRequest;
import dev.jumble.limits.Refusal;
import dev.jumble.query.Phrase;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;

/** Turns Jackson's exceptions into refusals that name the field and what it takes, and no Java class. */
public final class JsonFaults {
    private JsonFaults() {}

    public static Refusal explain(JacksonException fault) {
        for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
            if (cause instanceof Refusal refusal) {
                return refusal;
            }
        }
        String path = fault.getPath().stream()
                .map(JacksonException.Reference::getPropertyName)
                .filter(Objects::nonNull)
                .collect(Collectors.joining("."));
        String field = fault.getPath().isEmpty() ? null : fault.getPath().get(0).getPropertyName();
        // A value of the wrong kind can be passed over. After broken JSON, nothing more can be read.
        boolean ofOneValue = fault instanceof DatabindException || fault instanceof InputCoercionException;
        return new Refusal(
                        Refusal.Code.INVALID_REQUEST,
                        field,
                        detail(fault, path.isEmpty() ? "The request" : Refusal.quote(path)))
                .of(ofOneValue ? Refusal.Scope.QUERY : Refusal.Scope.REQUEST);
    }

    private static String detail(JacksonException fault, String subject) {
        if (fault instanceof UnrecognizedPropertyException unknown) {
            return subject + " is not a known field. The fields here are "
                    + unknown.getKnownPropertyIds().stream()
                            .map(String::valueOf)
                            .sorted()
                            .collect(Collectors.joining(", "))
                    + ".";
        }
        if (fault instanceof InputCoercionException) {
            return subject + " is out of range.";
        }
        if (fault instanceof MismatchedInputException mismatch) {
            return subject + " must be " + expected(mismatch) + ".";
        }
        if (fault instanceof StreamConstraintsException) {
            return "The JSON is nested more than " + Json.MAX_DEPTH
                    + " deep, or has a name or a number of absurd length.";
        }
        String where = fault.getLocation() == null
                ? ""
                : " at line " + fault.getLocation().getLineNr() + ", column "
                        + fault.getLocation().getColumnNr();
        return "The body is not valid JSON" + where + ". "
                + SyntaxFaults.advice(String.valueOf(fault.getOriginalMessage()));
    }

    private static String expected(MismatchedInputException mismatch) {
        Class<?> type = Objects.requireNonNullElse(mismatch.getTargetType(), Object.class);
        if (type.isEnum()) {
            return "one of "
                    + Stream.of(type.getEnumConstants())
                            .map(constant -> Json.label((Enum<?>) constant))
                            .collect(Collectors.joining(", "));
        }
        if (type == Integer.class || type == Long.class) {
            return "a whole number within range";
        }
        if (type == Double.class || type == BigDecimal.class) {
            return "a number";
        }
        if (type == Boolean.class) {
            return "true or false";
        }
        if (type == Phrase.class) {
            return "a string, or an array of tokens";
        }
        if (type == WordRequest.class) {
            return "a string, an array of tokens, or an object that names a text";
        }
        return type == String.class
                ? "a string"
                : Collection.class.isAssignableFrom(type) ? "an array" : "one JSON object";
    }
}
