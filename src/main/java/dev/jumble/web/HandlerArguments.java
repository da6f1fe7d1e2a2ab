package dev.jumble.web;

import dev.jumble.api.Attachment;
import dev.jumble.api.json.Json;
import dev.jumble.api.json.Parameters;
import dev.jumble.limits.Lease;
import dev.jumble.web.tomcat.RequestScope;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;

/**
 * Fills in a handler's arguments: its {@link Lease}, a {@link ParameterObject} from the query string, and a
 * {@link JsonBody} from JSON or from a form. The annotations that describe them in OpenAPI also bind them, so the two cannot differ.
 */
final class HandlerArguments implements HandlerMethodArgumentResolver {
    private final Bodies bodies;

    HandlerArguments(Bodies bodies) {
        this.bodies = bodies;
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.getParameterType() == Lease.class
                || parameter.getParameterType() == Attachment.class
                || parameter.hasParameterAnnotation(ParameterObject.class)
                || parameter.hasParameterAnnotation(JsonBody.class);
    }

    @Override
    public @Nullable Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer model,
            NativeWebRequest web,
            @Nullable WebDataBinderFactory binders)
            throws IOException {
        HttpServletRequest request = Objects.requireNonNull(web.getNativeRequest(HttpServletRequest.class));
        if (parameter.getParameterType() == Lease.class) {
            return RequestScope.leaseOf(request);
        }
        if (parameter.getParameterType() == Attachment.class) {
            return request.getAttribute(Attachment.class.getName());
        }
        if (parameter.hasParameterAnnotation(ParameterObject.class)) {
            return Parameters.read(request.getQueryString(), parameter.getParameterType());
        }
        Parameters.requireNone(request.getQueryString());
        Lease lease = RequestScope.leaseOf(request);
        String file = Objects.requireNonNull(parameter.getParameterAnnotation(JsonBody.class))
                .file();
        if (file.isEmpty() || !Form.isLabelled(request)) {
            return Json.read(bodies.json(request), parameter.getParameterType(), lease);
        }
        RequestForm form = new RequestForm(parameter.getParameterType(), file, bodies, lease);
        Object asked = form.read(request);
        request.setAttribute(Attachment.class.getName(), form.file());
        return asked;
    }
}
