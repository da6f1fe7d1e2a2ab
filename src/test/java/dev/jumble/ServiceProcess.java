package dev.jumble;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The packaged jar as a process of its own, on loopback. */
public final class ServiceProcess extends Client implements AutoCloseable {
    public static final Path JAR = Path.of("target/jumble.jar").toAbsolutePath();
    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private static final Set<Integer> PORTS_GIVEN = ConcurrentHashMap.newKeySet();

    private final Process process;
    private final Path log;

    private ServiceProcess(int port, Process process, Path log) {
        super(URI.create("http://127.0.0.1:" + port));
        this.process = process;
        this.log = log;
    }

    /** The command that runs the jar with these options for the JVM. */
    public static List<String> java(String... options) {
        return Stream.of(
                        Stream.of(JAVA, "--add-modules=jdk.incubator.vector"),
                        Stream.of(options),
                        Stream.of("-jar", JAR.toString()))
                .flatMap(part -> part)
                .toList();
    }

    /** Starts a small one that is quick to come up, with its storage under the folder, and waits until it is ready. */
    public static ServiceProcess start(Path folder, String... settings) {
        return launch(folder, settings).awaitReady();
    }

    public static ServiceProcess launch(Path folder, String... settings) {
        return launch(
                new ProcessBuilder(java("-Xmx512m", "-XX:TieredStopAtLevel=1")).directory(folder.toFile()), settings);
    }

    /** It does not warm up unless a setting says so. */
    public static ServiceProcess launch(ProcessBuilder builder, String... settings) {
        int port = freePort();
        builder.environment().putIfAbsent("JUMBLE_WARMUP", "0");
        builder.command(Stream.concat(
                        builder.command().stream(),
                        Stream.concat(Stream.of("server.port=" + port), Stream.of(settings))
                                .map(setting -> "--" + setting))
                .toList());
        Path log = builder.directory().toPath().resolve(port + ".log");
        try {
            Process process = builder.redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
            return new ServiceProcess(port, process, log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A port below those that the system gives to outgoing connections, which could take it before its process is up. */
    public static int freePort() {
        while (true) {
            int port = ThreadLocalRandom.current().nextInt(20_000, 32_000);
            if (PORTS_GIVEN.add(port) && isFree(port)) {
                return port;
            }
        }
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException taken) {
            return false;
        }
    }

    public ServiceProcess awaitReady() {
        eventually("the service is ready", () -> {
            assertThat(process.isAlive()).as(this::log).isTrue();
            try {
                return get("/actuator/health/readiness").status() == 200;
            } catch (UncheckedIOException notListening) {
                return false;
            }
        });
        return this;
    }

    public String log() {
        try {
            return new String(Files.readAllBytes(log), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public int awaitExit() {
        return process.onExit().orTimeout(2, TimeUnit.MINUTES).join().exitValue();
    }

    /** Asks it to stop, as {@code docker stop} does, and does not wait. */
    public void terminate() {
        process.destroy();
    }

    /** Sends a signal by its name, such as STOP or CONT. */
    public void signal(String name) throws IOException {
        Process kill = new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start();
        assertThat(kill.onExit().join().exitValue()).isZero();
    }

    /** As {@code kill -9} does. */
    public void kill() {
        process.destroyForcibly();
        awaitExit();
    }

    @Override
    public void close() {
        kill();
    }
}
