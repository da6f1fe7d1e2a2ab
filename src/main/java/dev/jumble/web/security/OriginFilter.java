package dev.jumble.web.security;

import dev.jumble.limits.Refusal;
import dev.jumble.web.Problems;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Keeps other people's pages away. A browser sends a foreign page's requests too, so their origin is checked. With no
 * key on loopback the Host is checked as well, since a page can point its own name at 127.0.0.1 and so share an origin.
 */
final class OriginFilter extends OncePerRequestFilter {
    private static final Pattern LOOPBACK_HOST = Pattern.compile(
            "(localhost|127(\\.\\d{1,3}){3}|\\[::1\\]|\\[0:0:0:0:0:0:0:1\\])(:\\d+)?", Pattern.CASE_INSENSITIVE);

    private final List<String> allowedOrigins;
    private final boolean checksHost;

    OriginFilter(List<String> allowedOrigins, boolean checksHost) {
        this.allowedOrigins = allowedOrigins;
        this.checksHost = checksHost;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        String objection = objection(request);
        if (objection == null) {
            chain.doFilter(request, response);
        } else {
            Problems.write(new Refusal(Refusal.Code.FORBIDDEN, objection), response);
        }
    }

    private @Nullable String objection(HttpServletRequest request) {
        String host = request.getHeader(HttpHeaders.HOST);
        if (checksHost
                && host != null
                && !LOOPBACK_HOST.matcher(host).matches()
                && allowedOrigins.stream().noneMatch(origin -> isAt(origin, host))) {
            return "Without an API key, this service answers only to localhost, not to " + Refusal.quote(host)
                    + ". Set jumble.security.api-key.";
        }
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        if (origin == null) {
            // An image or a script tag sends no Origin, and could still set a search going.
            boolean embedded = "cross-site".equals(request.getHeader("Sec-Fetch-Site"))
                    && !"document".equals(request.getHeader("Sec-Fetch-Dest"));
            return embedded ? "Pages of other sites may not embed this service." : null;
        }
        return (host != null && isAt(origin, host))
                        || allowedOrigins.contains("*")
                        || allowedOrigins.stream().anyMatch(origin::equalsIgnoreCase)
                ? null
                : "Pages from " + Refusal.quote(origin)
                        + " may not call this service. Add the origin to jumble.security.allowed-origins.";
    }

    /** Under either scheme, since a proxy may have ended TLS. */
    private static boolean isAt(String origin, String host) {
        return origin.equalsIgnoreCase("http://" + host) || origin.equalsIgnoreCase("https://" + host);
    }
}
