package dev.jumble.web.security;

import dev.jumble.limits.Refusal;
import dev.jumble.settings.JumbleProperties;
import dev.jumble.settings.StartupRefusal;
import dev.jumble.web.Answers;
import dev.jumble.web.Problems;
import java.time.Duration;
import java.util.List;
import org.springframework.boot.web.server.autoconfigure.ServerProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.config.observation.SecurityObservationSettings;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.firewall.RequestRejectedHandler;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.filter.CorsFilter;

/** Who may call the service: any local program by default, and anyone with the key once one is set. */
@Configuration(proxyBeanMethods = false)
class SecurityConfiguration {
    private static final String[] OPEN_TO_ALL = {
        "/actuator/health/**",
        "/",
        "/index.html",
        "/favicon.ico",
        "/console/**",
        "/webjars/**",
        "/docs",
        "/swagger-ui/**",
        "/v3/api-docs/**"
    };

    private static final String POLICY =
            "default-src 'none'; script-src 'self'; connect-src 'self'; img-src 'self' data:;"
                    + " base-uri 'none'; form-action 'self'; frame-ancestors 'none'; style-src 'self'";

    @Bean
    SecurityFilterChain access(HttpSecurity http, JumbleProperties properties, ServerProperties server) {
        JumbleProperties.Security security = properties.security();
        boolean loopback = server.getAddress() != null && server.getAddress().isLoopbackAddress();
        if (!loopback && !security.hasKey() && !security.allowAnonymous()) {
            throw new StartupRefusal(
                    "server.address is not a loopback address, so anyone on the network could read and delete texts.",
                    "Set jumble.security.api-key, or jumble.security.allow-anonymous=true if the network is trusted.");
        }
        List<String> origins = security.allowedOrigins().stream()
                .map(origin -> origin.strip().replaceAll("/+$", ""))
                .toList();
        CorsConfiguration cors = cors();
        // There are no cookies to forge a request with, and the origin filter turns foreign pages away.
        return http.csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .headers(headers -> headers.addHeaderWriter((request, response) -> response.setHeader(
                        "Content-Security-Policy",
                        // The API browser styles its elements inline.
                        request.getRequestURI().startsWith(request.getContextPath() + "/swagger-ui/")
                                ? POLICY + " 'unsafe-inline'"
                                : POLICY)))
                .addFilterBefore(new OriginFilter(origins, loopback && !security.hasKey()), CorsFilter.class)
                .cors(configurer -> configurer.configurationSource(request -> cors))
                .addFilterBefore(new ApiKeyFilter(security.apiKey()), AnonymousAuthenticationFilter.class)
                .authorizeHttpRequests(requests -> requests.requestMatchers(OPEN_TO_ALL)
                        .permitAll()
                        .anyRequest()
                        .authenticated())
                .exceptionHandling(handling ->
                        handling.authenticationEntryPoint((request, response, failure) -> Problems.write(
                                new Refusal(
                                        Refusal.Code.UNAUTHORIZED,
                                        "This service needs its API key, sent as \"Authorization: Bearer KEY\"."),
                                response)))
                .build();
    }

    /** Any origin that gets this far has passed the origin filter. */
    private static CorsConfiguration cors() {
        CorsConfiguration cors = new CorsConfiguration();
        cors.addAllowedOriginPattern(CorsConfiguration.ALL);
        cors.addAllowedHeader(CorsConfiguration.ALL);
        cors.addAllowedMethod(CorsConfiguration.ALL);
        cors.setExposedHeaders(List.of(
                HttpHeaders.LOCATION,
                HttpHeaders.RETRY_AFTER,
                HttpHeaders.CONTENT_DISPOSITION,
                Answers.NOTES,
                Answers.SEED));
        cors.setMaxAge(Duration.ofMinutes(30));
        return cors;
    }

    /** They would wrap each filter, and add two dozen meters. */
    @Bean
    SecurityObservationSettings noObservations() {
        return SecurityObservationSettings.noObservations();
    }

    @Bean
    RequestRejectedHandler rejectedRequests() {
        return (request, response, rejection) -> Problems.write(
                new Refusal(
                        Refusal.Code.INVALID_REQUEST,
                        "The method, the path or a header has something that no route takes, such as '..', '//', ';' or a control character."),
                response);
    }
}
