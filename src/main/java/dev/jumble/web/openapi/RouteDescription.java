package dev.jumble.web.openapi;

import dev.jumble.api.Offered;
import dev.jumble.api.OutputFormat;
import dev.jumble.api.Problem;
import dev.jumble.api.ShuffleMessages.ShuffleResult;
import dev.jumble.api.json.Json;
import dev.jumble.api.json.Parameters;
import dev.jumble.limits.Refusal;
import dev.jumble.web.Answers;
import dev.jumble.web.FormUpload;
import dev.jumble.web.JsonBody;
import dev.jumble.web.openapi.Schemas.Direction;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.examples.Example;
import io.swagger.v3.oas.models.headers.Header;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.parameters.Parameter;
import io.swagger.v3.oas.models.parameters.QueryParameter;
import io.swagger.v3.oas.models.parameters.RequestBody;
import io.swagger.v3.oas.models.responses.ApiResponse;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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

    private static final Map<String, String> SPELLED_OUT =
            Map.of("counts", "A:3,C:1,G:1,T:2", "values", "gc:[GC]/[ACGT]");

    void describeRequest() {
        List<Parameter> parameters = new ArrayList<>(Objects.requireNonNullElse(operation.getParameters(), List.of()));
        parameters.removeIf(parameter -> !parameter.getIn().equals("path"));
        parameters.forEach(RouteDescription::describePath);
        inTheUrl()
                .flatMap(record -> Parameters.fields(record).values().stream())
                .filter(field -> !field.name().equals("texts"))
                .forEach(field -> parameters.add(query(field)));
        operation.setParameters(parameters.isEmpty() ? null : parameters);
        describeJsonBody();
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
                        .example("example")
                        .description(
                                "A text's id: up to 128 letters, digits, '.', '_' or '-', the first a letter or digit");
            case "indexId" -> parameter.example("k-encoding-3").description("The id that the index was given");
            case "streamId" -> parameter.description("The id that the stream was given");
            default -> {}
        }
    }

    private Parameter query(Parameters.Spelled field) {
        Schema<?> fields = schemas.object(field.component().getDeclaringRecord(), Direction.REQUEST);
        Schema<?> schema = Objects.requireNonNull(fields.getProperties().get(field.key()));
        Parameter parameter =
                new QueryParameter().name(field.name()).required(false).description(schema.getDescription());
        if (field.form() == null) {
            return parameter.schema(schema);
        }
        String example = SPELLED_OUT.get(field.name());
        parameter
                .schema(Schemas.typed("string"))
                .description(
                        schema.getDescription() + ". In a URL: " + Objects.requireNonNullElse(example, field.form()));
        return example == null ? parameter : parameter.example(example);
    }

    /** The records whose fields are parameters. */
    private Stream<Class<?>> inTheUrl() {
        return Stream.of(handler.getMethodParameters())
                .filter(parameter -> parameter.hasParameterAnnotation(ParameterObject.class))
                .map(MethodParameter::getParameterType);
    }

    private Optional<MethodParameter> bodyArgument() {
        return Stream.of(handler.getMethodParameters())
                .filter(parameter -> parameter.hasParameterAnnotation(JsonBody.class))
                .findFirst();
    }

    /** The record of its JSON body: an argument, or one that its annotation names because it reads the body itself. */
    private @Nullable Class<?> body() {
        JsonBody own = handler.getMethodAnnotation(JsonBody.class);
        return own != null
                ? own.type()
                : bodyArgument().map(MethodParameter::getParameterType).orElse(null);
    }

    private void describeJsonBody() {
        JsonBody body = bodyArgument()
                .map(argument -> argument.getParameterAnnotation(JsonBody.class))
                .orElseGet(() -> handler.getMethodAnnotation(JsonBody.class));
        if (body == null) {
            return;
        }
        MediaType json = new MediaType();
        for (int i = 0; i < body.value().length; i++) {
            String example = body.value()[i].replace('\'', '"');
            json.addExamples(
                    Integer.toString(i + 1),
                    new Example().summary(example).value(Json.MAPPER.readValue(example, Object.class)));
        }
        // JSON comes first, which is what generated clients send.
        Content content = new Content().addMediaType(JSON, json);
        if (operation.getRequestBody() != null) {
            operation.getRequestBody().getContent().forEach(content::putIfAbsent);
        }
        // A form among the media types would change the methods of generated clients.
        String form = body.file().isEmpty()
                ? null
                : "The body may also be a multipart form, with this JSON in a part 'request' and a file in a part '"
                        + body.file() + "'.";
        operation.setRequestBody(
                new RequestBody().required(true).description(form).content(content));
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
        Stream.concat(Stream.ofNullable(body()), inTheUrl())
                .flatMap(request -> Stream.of(request.getRecordComponents()))
                .flatMap(field -> Stream.ofNullable(field.getAnnotation(Offered.class)))
                .flatMap(offered -> Stream.of(offered.value()))
                .filter(format -> format != OutputFormat.JSON)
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
                Answers.NOTES, header("In an export, the codes of its notes with commas between, if it has any"));
        if (answer == ShuffleResult.class) {
            response.addHeaderObject(Answers.SEED, header("In an export, the seed that gives these words again"));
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
