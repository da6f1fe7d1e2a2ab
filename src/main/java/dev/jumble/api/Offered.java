package dev.jumble.api;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import dev.jumble.api.json.Json;
import dev.jumble.limits.Refusal;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.exc.MismatchedInputException;

/** The formats that a request's field takes. Any other is refused as it is read, and the OpenAPI document lists just these. */
@Retention(RetentionPolicy.RUNTIME)
@JacksonAnnotationsInside
@JsonDeserialize(using = Offered.Reader.class)
public @interface Offered {
    OutputFormat[] value();

    final class Reader extends ValueDeserializer<OutputFormat> {
        private List<OutputFormat> offered = List.of();

        @Override
        public Reader createContextual(DeserializationContext context, BeanProperty field) {
            Reader reader = new Reader();
            reader.offered = List.of(field.getAnnotation(Offered.class).value());
            return reader;
        }

        @Override
        public @Nullable OutputFormat deserialize(JsonParser parser, DeserializationContext context) {
            try {
                OutputFormat format = context.readValue(parser, OutputFormat.class);
                if (format == null || offered.contains(format)) {
                    return format;
                }
            } catch (MismatchedInputException noFormat) {
                // Refused below, as one that is not offered is.
            }
            throw Refusal.invalid(
                    "format",
                    offered.stream().map(Json::label).collect(Collectors.joining(", ", "format must be one of ", ".")));
        }
    }
}
