package dev.jumble.web.openapi;

import dev.jumble.api.Problem;
import dev.jumble.api.ProfileMessages.ProfileRequest;
import dev.jumble.api.SearchRequest;
import dev.jumble.api.ShuffleMessages.ShuffleResult;
import dev.jumble.api.json.Json;
import dev.jumble.export.RowFormat;
import dev.jumble.limits.Refusal;
import dev.jumble.web.Export;
import dev.jumble.web.FormUpload;
import dev.jumble.web.openapi.Schemas.Direction;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.headers.Header;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.parameters.Parameter;
import io.swagger.v3.oas.models.parameters.QueryParameter;
import io.swagger.v3.oas.models.responses.ApiResponse;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.web.method.HandlerMethod;

/** Completes one operation of the OpenAPI document from its handler's records. */
record RouteDescription(Operation operation, HandlerMethod handler, Schemas schemas) {
    private static final String JSON = "application/json";

    /** The handlers that take a body's fields from the URL. */
    private static final Map<String, List<Class<?>>> BY_PARAMETERS = Map.of(
            "searchByParameters", List.of(SearchRequest.class, SearchRequest.CompositionRequest.class),
            "profileByParameters", List.of(ProfileRequest.class));

    private static final Set<String> ONLY_IN_JSON =
            Set.of("composition", "mass", "texts", "regions", "ranges", "equate");
    private static final Map<String, String> SPELLED_OUT =
            Map.of("counts", "A:3,C:1,G:1,T:2", "values", "gc:[GC]/[ACGT]");

    void describeRequest() {
        List<Parameter> parameters = new ArrayList<>(Objects.requireNonNullElse(operation.getParameters(), List.of()));
        parameters.removeIf(parameter -> !parameter.getIn().equals("path"));
        parameters.forEach(RouteDescription::describePath);
        for (Class<?> record : inTheUrl()) {
            Schema<?> fields = schemas.object(record, Direction.REQUEST);
            List<String> required = Objects.requireNonNullElse(fields.getRequired(), List.of());
            fields.getProperties().forEach((name, schema) -> {
                if (!ONLY_IN_JSON.contains(name)) {
                    parameters.add(query(name, schema).required(required.contains(name)));
                }
            });
        }
        operation.setParameters(parameters.isEmpty() ? null : parameters);
        if (operation.getRequestBody() != null) {
            operation
                    .getRequestBody()
                    .getContent()
                    .forEach((type, content) -> content.setSchema(
                            switch (bare(type)) {
                                case JSON -> schemas.reference(Objects.requireNonNull(body()), Direction.REQUEST);
                                case "multipart/form-data" ->
                                    schemas.reference(FormUpload.Parts.class, Direction.REQUEST);
                                case "text/plain" -> Schemas.typed("string");
                                default -> Schemas.formatted("string", "binary");
                            }));
        }
    }

    private static void describePath(Parameter parameter) {
        switch (parameter.getName()) {
            case "id" ->
                parameter
                        .example(Examples.TEXT_ID)
                        .description(
                                "A text's id: up to 128 letters, digits, '.', '_' or '-', the first a letter or digit");
            case "indexId" -> parameter.example("k-encoding-3").description("The id that the index was given");
            case "streamId" -> parameter.description("The id that the stream was given");
            default -> {}
        }
    }

    private static Parameter query(String name, Schema<?> schema) {
        Parameter parameter = new QueryParameter().name(name).description(schema.getDescription());
        String spelling = SPELLED_OUT.get(name);
        return spelling == null
                ? parameter.schema(schema)
                : parameter
                        .schema(Schemas.typed("string"))
                        .example(spelling)
                        .description(schema.getDescription() + ". In a URL: " + spelling);
    }

    private List<Class<?>> inTheUrl() {
        return BY_PARAMETERS.getOrDefault(
                handler.getMethod().getName(),
                Stream.of(handler.getMethodParameters())
                        .filter(parameter -> parameter.hasParameterAnnotation(ParameterObject.class))
                        .<Class<?>>map(MethodParameter::getParameterType)
                        .toList());
    }

    /** The record of its JSON body: an argument, or one that its annotation names because it reads the body itself. */
    private @Nullable Class<?> body() {
        for (MethodParameter parameter : handler.getMethodParameters()) {
            if (parameter.hasParameterAnnotation(RequestBody.class)) {
                return parameter.getParameterType();
            }
        }
        return Stream.ofNullable(handler.getMethodAnnotation(io.swagger.v3.oas.annotations.Operation.class))
                .flatMap(about -> Stream.of(about.requestBody().content()))
                .filter(content -> content.mediaType().equals(JSON))
                .map(content -> content.schema().implementation())
                .findFirst()
                .orElse(null);
    }

    void describeAnswers() {
        ResolvableType returned = ResolvableType.forMethodParameter(handler.getReturnType());
        boolean locates = HttpEntity.class.isAssignableFrom(returned.toClass());
        Class<?> answer = (locates ? returned.getGeneric() : returned).toClass();
        operation.getResponses().forEach((status, response) -> {
            if (answer.isRecord()) {
                response.setContent(content(JSON, schemas.reference(answer, Direction.ANSWER)));
                addExports(response, answer);
            }
            if (status.equals("201") || status.equals("202")) {
                response.addHeaderObject(HttpHeaders.LOCATION, header("The path of what was made"));
            }
        });
        operation.getResponses().addApiResponse("default", problem());
    }

    /** A handler that takes the response exports in it, in the formats that its request offers. */
    private void addExports(ApiResponse response, Class<?> answer) {
        if (!List.of(handler.getMethod().getParameterTypes()).contains(HttpServletResponse.class)) {
            return;
        }
        Set<String> offered = Stream.concat(Stream.ofNullable(body()), inTheUrl().stream())
                .flatMap(request -> Stream.of(request.getRecordComponents()))
                .filter(field -> field.getName().equals("format"))
                .flatMap(field -> Stream.of(field.getType().getEnumConstants()))
                .map(format -> ((Enum<?>) format).name())
                .collect(Collectors.toSet());
        Stream.of(RowFormat.values())
                .filter(format -> offered.contains(format.name()))
                .collect(Collectors.groupingBy(
                        format -> bare(format.contentType()),
                        TreeMap::new,
                        Collectors.mapping(Json::label, Collectors.joining(" or "))))
                .forEach((type, formats) -> response.getContent()
                        .addMediaType(
                                type,
                                new MediaType().schema(Schemas.typed("string").description("With format " + formats))));
        response.description("JSON, or an export in the format that the request names, whatever the Accept. A generated"
                        + " client parses only the JSON, so read an export from its raw response.")
                .addHeaderObject(HttpHeaders.CONTENT_DISPOSITION, header("In an export, a name for the file"));
        response.addHeaderObject(
                Export.NOTES, header("In an export, the codes of its notes with commas between, if it has any"));
        if (answer == ShuffleResult.class) {
            response.addHeaderObject(Export.SEED, header("In an export, the seed that gives these words again"));
        }
    }

    private ApiResponse problem() {
        return new ApiResponse()
                .description(Stream.of(Refusal.Code.values())
                        .map(code -> code.status() + " " + Problem.label(code))
                        .collect(Collectors.joining(", ", "A problem, by status and code: ", "")))
                .addHeaderObject(HttpHeaders.RETRY_AFTER, header("With busy, the seconds to wait before trying again"))
                .content(content("application/problem+json", schemas.reference(Problem.class, Direction.ANSWER)));
    }

    private static String bare(String mediaType) {
        return mediaType.replaceFirst(";.*", "");
    }

    private static Content content(String type, Schema<?> schema) {
        return new Content().addMediaType(type, new MediaType().schema(schema));
    }

    private static Header header(String description) {
        return new Header().description(description).schema(Schemas.typed("string"));
    }
}
