package dev.jumble.web;

import dev.jumble.api.json.Json;
import dev.jumble.web.tomcat.ProblemValve;
import dev.jumble.web.tomcat.Stalls;
import dev.jumble.web.tomcat.WatchedProtocol;
import java.util.List;
import java.util.stream.Stream;
import org.apache.catalina.core.StandardHost;
import org.apache.catalina.valves.ErrorReportValve;
import org.springframework.boot.tomcat.TomcatConnectorCustomizer;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.converter.HttpMessageConverters;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import tools.jackson.databind.json.JsonMapper;

@Configuration(proxyBeanMethods = false)
class WebConfiguration implements WebMvcConfigurer {
    private final Bodies bodies;
    private final Stalls stalls;

    WebConfiguration(Bodies bodies, Stalls stalls) {
        this.bodies = bodies;
        this.stalls = stalls;
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(new HandlerArguments(bodies));
    }

    @Override
    public void configureMessageConverters(HttpMessageConverters.ServerBuilder converters) {
        converters.withYamlConverter(new YamlAnswers());
    }

    @Bean
    JsonMapper jsonMapper() {
        return Json.MAPPER;
    }

    /** With Tomcat's 8 kB, system calls take much of a large upload's time. Every open connection holds this buffer. */
    @Bean
    TomcatConnectorCustomizer largerReads() {
        return connector -> connector.setProperty("socket.appReadBufSize", "32768");
    }

    /** A client that asks first sends no body that its key, its size or a limit has ruled out. */
    @Bean
    TomcatConnectorCustomizer continueOnlyOnceTheBodyIsWanted() {
        return connector -> connector.setProperty("continueResponseTiming", "onRead");
    }

    @Bean
    WebServerFactoryCustomizer<TomcatServletWebServerFactory> watchForStalls() {
        return factory -> {
            factory.setProtocol(WatchedProtocol.class.getName());
            factory.addConnectorCustomizers(
                    connector -> stalls.watch((WatchedProtocol) connector.getProtocolHandler()));
        };
    }

    @Bean
    WebServerFactoryCustomizer<TomcatServletWebServerFactory> problemsFromTomcat() {
        return factory -> factory.addContextCustomizers(context -> {
            StandardHost host = (StandardHost) context.getParent();
            Stream.of(host.getPipeline().getValves())
                    .filter(ErrorReportValve.class::isInstance)
                    .forEach(host.getPipeline()::removeValve);
            host.setErrorReportValveClass(ProblemValve.class.getName());
        });
    }
}
