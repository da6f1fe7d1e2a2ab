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

    private static final int LONGEST_QUOTE = 60;

    private final Code code;
    private final @Nullable String field;

    public Refusal(Code code, String detail) {
        this(code, null, detail);
    }

    public Refusal(Code code, @Nullable String field, String detail) {
        super(detail, null, false, false);
        this.code = code;
        this.field = field;
    }

    /** A 400 that blames one field of the request. */
    public static Refusal invalid(String field, String detail) {
        return new Refusal(Code.INVALID_REQUEST, field, detail);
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

    /** The request field at fault, if one is. */
    public @Nullable String field() {
        return field;
    }

    public String detail() {
        return Objects.requireNonNull(getMessage());
    }
}
