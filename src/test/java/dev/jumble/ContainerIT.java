package dev.jumble;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.testcontainers.containers.BindMode;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.images.builder.ImageFromDockerfile;

/** Builds the image, and so needs a container engine: {@code mvn verify -Pcontainer}. */
@Tag("container")
class ContainerIT extends DeploymentScenario {
    private final ImageFromDockerfile image =
            new ImageFromDockerfile().withDockerfile(Path.of("Dockerfile").toAbsolutePath());
    private final List<GenericContainer<?>> started = new ArrayList<>();

    /** A new container takes over the volume of the last, which is stopped but stays until the end. */
    @Override
    URI restart() {
        GenericContainer<?> container = new GenericContainer<>(image)
                .withEnv("JUMBLE_SECURITY_API_KEY", KEY)
                .withExposedPorts(8080)
                .waitingFor(Wait.forHealthcheck().withStartupTimeout(Duration.ofMinutes(3)));
        if (!started.isEmpty()) {
            container
                    .getDockerClient()
                    .stopContainerCmd(latest().getContainerId())
                    .exec();
            container.withVolumesFrom(latest(), BindMode.READ_WRITE);
        }
        started.add(container);
        container.start();
        return URI.create("http://" + container.getHost() + ":" + container.getMappedPort(8080));
    }

    private GenericContainer<?> latest() {
        return started.get(started.size() - 1);
    }

    @Override
    String log() {
        return latest().getLogs();
    }

    @AfterEach
    void removeContainers() {
        started.forEach(GenericContainer::stop);
    }
}
