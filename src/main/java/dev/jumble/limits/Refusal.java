package dev.jumble.limits;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A request that will not be served. The message is for the user: it names the cause and the way out. */
public final class Refusal extends RuntimeException {
    /** The stable problem codes, each with its HTTP status. */
    public enum Code {
        INVALID_REQUEST(400),
        UNAUTHORIZED(401),
        FORBIDDEN(403),
        NOT_FOUND(404),
        METHOD_NOT_ALLOWED(405),
        CONFLICT(409),
        TOO_LARGE(413),
        UNREADABLE_TEXT(422),
        ENGINE_NOT_APPLICABLE(422),
        INTERNAL(500),
        BUSY(503),
        TIMEOUT(504),
        MEMORY_BUDGET(507),
        STORAGE_FULL(507);

        private final int status;

        Code(int status) {
            this.status = status;
        }

        public int status() {
            return status;
        }
    }

    /** What a refusal condemns, and so whether a batch or a search of many texts can go on without it. */
    public enum Scope {
        QUERY,
        TEXT,
        REQUEST
    }

    /** What code that handles a refusal may need to know beyond its public {@link Code}. */
    public enum Reason {
        /** The query does not fit this text, though it may fit another. */
        MISFIT,
        /** The text is stored, but cannot be served. */
        UNSERVED,
        /** This member does not own the text, and has done nothing. The call is safe to send again. */
        MOVING,
        /** The file is readable, and has no records. */
        EMPTY,
        OTHER
    }

    private static final int LONGEST_QUOTE = 60;

    private final Code code;
    private final Reason reason;
    private final Scope scope;
    private final @Nullable String field;

    public Refusal(Code code, String detail) {
        this(code, null, detail);
    }

    /** With the reason and the scope that are usual for the code. */
    public Refusal(Code code, @Nullable String field, String detail) {
        this(code, code == Code.INVALID_REQUEST ? Reason.MISFIT : Reason.OTHER, usualScope(code), field, detail);
    }

    public Refusal(Code code, Reason reason, Scope scope, @Nullable String field, String detail) {
        super(detail, null, false, false);
        this.code = code;
        this.reason = reason;
        this.scope = scope;
        this.field = field;
    }

    private static Scope usualScope(Code code) {
        return switch (code) {
            case INVALID_REQUEST, CONFLICT, TOO_LARGE, ENGINE_NOT_APPLICABLE -> Scope.QUERY;
            case NOT_FOUND, UNREADABLE_TEXT -> Scope.TEXT;
            case UNAUTHORIZED, FORBIDDEN, METHOD_NOT_ALLOWED, INTERNAL, BUSY, TIMEOUT, MEMORY_BUDGET, STORAGE_FULL ->
                Scope.REQUEST;
        };
    }

    public Refusal because(Reason why) {
        return new Refusal(code, why, scope, field, detail());
    }

    public Refusal of(Scope condemned) {
        return new Refusal(code, reason, condemned, field, detail());
    }

    /** The same refusal, with words before its message that say where it arose. */
    public Refusal after(String context) {
        return new Refusal(code, reason, scope, field, context + detail());
    }

    /** A 400 that blames one field of the request. */
    public static Refusal invalid(String field, String detail) {
        return new Refusal(Code.INVALID_REQUEST, field, detail);
    }

    public static void requireOrMore(String field, int value, int least) {
        if (value < least) {
            throw invalid(field, field + " must be " + least + " or more, not " + value + ".");
        }
    }

    public static Refusal tooLarge(String detail) {
        return new Refusal(Code.TOO_LARGE, detail);
    }

    /** Quotes users' text for a message or a log line: cut short, and with invisible characters spelled out. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("'");
        text.codePoints().limit(LONGEST_QUOTE).forEach(point -> {
            switch (Character.getType(point)) {
                case Character.CONTROL,
                        Character.FORMAT,
                        Character.SURROGATE,
                        Character.LINE_SEPARATOR,
                        Character.PARAGRAPH_SEPARATOR -> quoted.append(String.format("<U+%04X>", point));
                default -> quoted.appendCodePoint(point);
            }
        });
        return quoted + (text.codePointCount(0, text.length()) > LONGEST_QUOTE ? "...'" : "'");
    }

    public Code code() {
        return code;
    }

    public Reason reason() {
        return reason;
    }

    public Scope scope() {
        return scope;
    }

    /** The request field at fault, if one is. */
    public @Nullable String field() {
        return field;
    }

    public String detail() {
        return Objects.requireNonNull(getMessage());
    }

    /** Ends work whose client has hung up. Only one that closed just its sending side gets to read it. */
    public static Refusal abandoned() {
        return new Refusal(
                Code.BUSY,
                "The client closed its side of the connection, so the work gave way to others. Keep the connection open until the answer has come.");
    }
}
