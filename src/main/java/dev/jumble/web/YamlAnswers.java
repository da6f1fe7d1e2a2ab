package dev.jumble.web;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import dev.jumble.api.json.Json;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractHttpMessageConverter;
import org.springframework.http.converter.HttpMessageNotReadableException;

/** Answers {@code Accept: application/yaml} by respelling the JSON answer, so that the two cannot differ. */
final class YamlAnswers extends AbstractHttpMessageConverter<Object> {
    /** Users' symbols are keys, which may be long and must not be kept. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .maxNameLength(Integer.MAX_VALUE)
                    .maxNumberLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private static final YAMLFactory YAML =
            YAMLFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

    YamlAnswers() {
        super(MediaType.APPLICATION_YAML);
    }

    @Override
    protected boolean supports(Class<?> type) {
        return true;
    }

    @Override
    protected boolean canRead(@Nullable MediaType type) {
        return false;
    }

    @Override
    protected Object readInternal(Class<?> type, HttpInputMessage request) {
        throw new HttpMessageNotReadableException("Requests are JSON.", request);
    }

    @Override
    protected void writeInternal(Object answer, HttpOutputMessage response) throws IOException {
        try (JsonParser json = JSON.createParser(Json.MAPPER.writeValueAsBytes(answer));
                JsonGenerator yaml = YAML.createGenerator(response.getBody())) {
            while (json.nextToken() != null) {
                yaml.copyCurrentEventExact(json);
            }
        }
    }
}
