package dev.jumble.web.openapi;

import dev.jumble.api.Attachment;
import dev.jumble.limits.Lease;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.PathItem;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import io.swagger.v3.oas.models.servers.Server;
import jakarta.servlet.ServletContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Completes the OpenAPI document with what the controllers' signatures do not show. */
@Configuration(proxyBeanMethods = false)
class ApiDescription {
    static {
        SpringDocUtils.getConfig().addRequestWrapperToIgnore(Lease.class, Attachment.class);
    }

    @Bean
    OpenAPI api(ServletContext servlet) {
        return new OpenAPI()
                // With no scheme or host, it holds behind a proxy too.
                .addServersItem(new Server().url(servlet.getContextPath().isEmpty() ? "/" : servlet.getContextPath()))
                .info(
                        new Info()
                                .title("Jumble")
                                .version("1")
                                .description(
                                        "Finds places in a text by what they contain, not by their order."
                                                + " Positions count symbols within a record from 0, and an end is exclusive, as in BED."
                                                + " Try PUT /v1/texts/{id} as text/plain first: the other examples use the text that it uploads."))
                .components(new Components()
                        .addSecuritySchemes(
                                "key",
                                new SecurityScheme()
                                        .type(SecurityScheme.Type.HTTP)
                                        .scheme("bearer")
                                        .description("The API key, if the service has one")))
                .addSecurityItem(new SecurityRequirement())
                .addSecurityItem(new SecurityRequirement().addList("key"));
    }

    @Bean
    OpenApiCustomizer completeApi(
            @Qualifier("requestMappingHandlerMapping") ObjectProvider<RequestMappingHandlerMapping> handlers) {
        return api -> {
            Schemas schemas = new Schemas();
            List<RouteDescription> routes = new ArrayList<>();
            handlers.getObject()
                    .getHandlerMethods()
                    .forEach((mapping, handler) -> operations(api, mapping)
                            .forEach(operation -> routes.add(new RouteDescription(operation, handler, schemas))));
            routes.forEach(RouteDescription::describeRequest);
            routes.forEach(RouteDescription::describeAnswers);
            api.getComponents().setSchemas(new LinkedHashMap<>(schemas.named()));
        };
    }

    private static Stream<Operation> operations(OpenAPI api, RequestMappingInfo mapping) {
        return mapping.getPatternValues().stream()
                .flatMap(path -> Stream.ofNullable(api.getPaths().get(path)))
                .flatMap(path -> mapping.getMethodsCondition().getMethods().stream()
                        .map(method -> path.readOperationsMap().get(PathItem.HttpMethod.valueOf(method.name()))))
                .filter(Objects::nonNull);
    }
}
