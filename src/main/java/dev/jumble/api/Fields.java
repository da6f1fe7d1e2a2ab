package dev.jumble.api;

import dev.jumble.limits.Refusal;
import dev.jumble.query.Phrase;
import dev.jumble.store.TextStore;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks that many requests share. */
public final class Fields {
    public static final int DEFAULT_LIMIT = 1000;
    public static final int MAX_LIMIT = 100_000;

    private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(30);

    private Fields() {}

    public static <T> T required(@Nullable T value, String field) {
        if (value == null) {
            throw Refusal.invalid(field, field + " is required.");
        }
        return value;
    }

    /** A value within bounds, or the default if it was left out. */
    public static int within(@Nullable Integer value, String field, int least, int most, int otherwise) {
        if (value != null && (value < least || value > most)) {
            throw Refusal.invalid(field, field + " must be from " + least + " to " + most + ", not " + value + ".");
        }
        return value == null ? otherwise : value;
    }

    public static int limit(@Nullable Integer limit) {
        return within(limit, "limit", 1, MAX_LIMIT, DEFAULT_LIMIT);
    }

    public static Duration timeout(@Nullable Integer timeoutMs, Duration ceiling) {
        int most = (int) Math.min(Integer.MAX_VALUE, ceiling.toMillis());
        return Duration.ofMillis(
                within(timeoutMs, "timeoutMs", 1, most, (int) Math.min(most, DEFAULT_TIMEOUT.toMillis())));
    }

    /** Generated clients send an empty collection for one that was left out. */
    public static <T extends Collection<?>> @Nullable T unlessEmpty(@Nullable T items) {
        return items == null || items.isEmpty() ? null : items;
    }

    public static <T extends Map<?, ?>> @Nullable T unlessEmpty(@Nullable T entries) {
        return entries == null || entries.isEmpty() ? null : entries;
    }

    public static @Nullable Phrase unlessEmpty(@Nullable Phrase phrase) {
        return phrase instanceof Phrase.Tokens array && array.tokens().isEmpty() ? null : phrase;
    }

    public static boolean isSet(@Nullable Boolean flag) {
        return flag != null && flag;
    }

    /** Refuses a field that was given where it has no meaning. */
    public static void forbid(boolean given, String field, String where) {
        if (given) {
            throw Refusal.invalid(field, field + " cannot be used " + where + ". Leave it out.");
        }
    }

    public static String textId(String id) {
        if (!TextStore.isId(id)) {
            throw Refusal.invalid(
                    "id",
                    Refusal.quote(id) + " cannot be a text's id. An id has 1 to 128 letters, digits, '.', '_' or '-',"
                            + " and begins with a letter or a digit.");
        }
        return id;
    }
}
