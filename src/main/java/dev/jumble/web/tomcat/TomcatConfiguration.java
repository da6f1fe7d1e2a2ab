package dev.jumble.web.tomcat;

import java.util.stream.Stream;
import org.apache.catalina.core.StandardHost;
import org.apache.catalina.valves.ErrorReportValve;
import org.springframework.boot.tomcat.TomcatConnectorCustomizer;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.scheduling.TaskScheduler;

/** What the settings of the server have no name for. */
@Configuration(proxyBeanMethods = false)
class TomcatConfiguration {
    /** With Tomcat's 8 kB, system calls take much of a large upload's or export's time. Every open connection holds these buffers. */
    @Bean
    TomcatConnectorCustomizer largerBuffers() {
        return connector -> {
            connector.setProperty("socket.appReadBufSize", "32768");
            connector.setProperty("socket.appWriteBufSize", "32768");
        };
    }

    /** A client that asks first sends no body that its key, its size or a limit has ruled out. */
    @Bean
    TomcatConnectorCustomizer continueOnlyOnceTheBodyIsWanted() {
        return connector -> connector.setProperty("continueResponseTiming", "onRead");
    }

    @Bean
    WebServerFactoryCustomizer<TomcatServletWebServerFactory> watchForStalls(Stalls stalls, TaskScheduler chores) {
        return factory -> {
            factory.setProtocol(WatchedProtocol.class.getName());
            factory.addConnectorCustomizers(connector -> {
                WatchedProtocol server = (WatchedProtocol) connector.getProtocolHandler();
                var unused = chores.scheduleWithFixedDelay(() -> stalls.sweep(server), Stalls.SWEEP);
            });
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
