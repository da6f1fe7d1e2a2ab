package dev.jumble;

import dev.jumble.command.Commands;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;
import org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.error.ErrorMvcAutoConfiguration;

/** Runs a command, or starts the service. That has no users to log in, and every error is a problem document, never an error page. */
@SpringBootApplication(exclude = {UserDetailsServiceAutoConfiguration.class, ErrorMvcAutoConfiguration.class})
@ConfigurationPropertiesScan
public class JumbleApplication {
    public static void main(String[] args) {
        if (!Commands.startsService(args)) {
            System.exit(Commands.runAsProcess(args));
        }
        Thread.setDefaultUncaughtExceptionHandler(new VitalThreads());
        SpringApplication.run(JumbleApplication.class, args);
    }
}
