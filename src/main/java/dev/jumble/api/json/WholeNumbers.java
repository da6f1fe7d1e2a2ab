package dev.jumble.api.json;

import java.math.BigDecimal;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.jdk.NumberDeserializers;

/** Reads a whole number also where it is written {@code 1.0} or {@code 1e3}. Jackson's own option would cut 1.5 to 1. */
final class WholeNumbers<T> extends ValueDeserializer<T> {
    static final WholeNumbers<Integer> INTEGERS = new WholeNumbers<>(Integer.class, BigDecimal::intValueExact);
    static final WholeNumbers<Long> LONGS = new WholeNumbers<>(Long.class, BigDecimal::longValueExact);

    private final Class<T> type;
    private final Function<BigDecimal, T> exactly;
    private final ValueDeserializer<?> usual;

    private WholeNumbers(Class<T> type, Function<BigDecimal, T> exactly) {
        this.type = type;
        this.exactly = exactly;
        usual = NumberDeserializers.find(type);
    }

    /** Null if it is no number, has a fraction, or is out of range. */
    @Nullable
    T parse(String written) {
        try {
            return exactly.apply(new BigDecimal(written));
        } catch (NumberFormatException | ArithmeticException e) {
            return null;
        }
    }

    @Override
    public T deserialize(JsonParser parser, DeserializationContext context) {
        boolean isFloat = parser.hasToken(JsonToken.VALUE_NUMBER_FLOAT);
        if (isFloat
                || (parser.hasToken(JsonToken.VALUE_STRING)
                        && context.isEnabled(MapperFeature.ALLOW_COERCION_OF_SCALARS))) {
            T whole = parse(parser.getString());
            if (whole != null) {
                return whole;
            }
        }
        return isFloat
                ? context.reportInputMismatch(type, "Not a whole number")
                : type.cast(usual.deserialize(parser, context));
    }
}
