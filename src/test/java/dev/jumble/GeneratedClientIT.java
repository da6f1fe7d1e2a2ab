package dev.jumble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Has openapi-generator write its Java, TypeScript and Python clients from the service's document, and runs a program that uses each. */
class GeneratedClientIT {
    private static final Path JARS = Path.of("target/client-jars").toAbsolutePath();
    private static final Path GENERATOR = JARS.resolve("openapi-generator-cli.jar");
    private static final Path TOURS = Path.of("src/test/resources/client").toAbsolutePath();
    private static final String KEY = "a-key-for-the-generated-client";

    private static final String REQUIRED = "clients.required";
    private static final String SHORT_TOUR = """
        upload: dna 11
        search: 2 AT
        export: odd_distance chr 7 11 tour 0 +
        tokens: 1
        """;

    @TempDir
    Path folder;

    private static EmbeddedService start() {
        return EmbeddedService.start("server.servlet.context-path=/jumble", "jumble.security.api-key=" + KEY);
    }

    /** Writes a client into the folder "client", and returns the server that the document names. */
    private String generate(EmbeddedService service, String generator) throws IOException, InterruptedException {
        String address = "/jumble/v3/api-docs";
        Client.Reply document = service.get(address);
        Files.writeString(folder.resolve("api.json"), document.body());
        java("-jar", GENERATOR.toString(), "generate", "-g", generator, "-i", "api.json", "-o", "client");
        return service.base()
                .resolve(address)
                .resolve(document.json().at("/servers/0/url").asString())
                .toString();
    }

    @Test
    void theTypeScriptClientCompilesAndDoesTheJobs() throws Exception {
        String npx = Programs.find("npx", REQUIRED).getPath();
        try (EmbeddedService service = start()) {
            String server = generate(service, "typescript-fetch");
            Files.copy(TOURS.resolve("tour.ts"), folder.resolve("tour.ts"));
            run(
                    npx,
                    "--yes",
                    "--package=typescript@5.9.3",
                    "tsc",
                    "--strict",
                    "--target",
                    "es2022",
                    "--module",
                    "commonjs",
                    "tour.ts");

            assertThat(run("node", "tour.js", server, KEY)).isEqualToNormalizingNewlines(SHORT_TOUR);
        }
    }

    @Test
    void thePythonClientDoesTheJobs() throws Exception {
        String python = Programs.find("python3", REQUIRED).getPath();
        Process imports = new ProcessBuilder(python, "-c", "import dateutil, urllib3, pydantic.v1").start();
        assumeTrue(
                Boolean.getBoolean(REQUIRED) || imports.waitFor() == 0,
                "The client needs pydantic 2, urllib3 and dateutil");
        try (EmbeddedService service = start()) {
            String server = generate(service, "python");
            Path tour = Files.copy(TOURS.resolve("tour.py"), folder.resolve("client/tour.py"));

            assertThat(run(python, tour.toString(), server, KEY)).isEqualToNormalizingNewlines(SHORT_TOUR);
        }
    }

    @Test
    void theJavaClientCompilesAndDoesTheJobsUnderAContextPath() throws Exception {
        try (EmbeddedService service = start()) {
            String server = generate(service, "java");
            String classpath = compile();

            assertThat(java("-cp", classpath, "Tour", server, KEY)).isEqualToNormalizingNewlines("""
                    upload: 201 fasta dna 11
                    upload: 200 fasta dna 11
                    inline: 6
                    texts: 2 null
                    record: a title
                    slice: GATT
                    members: 1
                    index: 202 ready null
                    search: 2 1 3 AT
                    page: TA null
                    indexed: k-encoding
                    batch: 1 invalid_request
                    profile: [null, 1, 0.5]
                    export: odd_distance chr 7 11 genome 0 +
                    stream: 201 1 3 204
                    anagram: 1
                    same: null
                    shuffle: [abab] 1
                    shuffled: >chr_shuffled_1 GATTACAGGCC
                    problem: 404 not_found urn:jumble:problem:not_found
                    """);
        }
    }

    /** Compiles all of the client and the tour, and gives their classpath. */
    private String compile() throws IOException, InterruptedException {
        String classpath = Stream.concat(Stream.of("classes"), files(JARS).stream())
                .filter(entry -> !entry.equals(GENERATOR.toString()))
                .collect(Collectors.joining(File.pathSeparator));
        List<String> arguments = new ArrayList<>(List.of("-m", "jdk.compiler/com.sun.tools.javac.Main", "-proc:none"));
        arguments.addAll(List.of(
                "-encoding",
                "UTF-8",
                "-cp",
                classpath,
                "-d",
                "classes",
                TOURS.resolve("Tour.java").toString()));
        arguments.addAll(files(folder.resolve("client/src/main/java")));
        java(arguments.toArray(String[]::new));
        return classpath;
    }

    private static List<String> files(Path root) throws IOException {
        try (Stream<Path> all = Files.walk(root)) {
            return all.filter(Files::isRegularFile).map(Path::toString).toList();
        }
    }

    private String java(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(ServiceProcess.JAVA, "-Xmx512m", "-XX:TieredStopAtLevel=1"));
        command.addAll(List.of(arguments));
        return run(command.toArray(String[]::new));
    }

    /** What a program that must succeed prints. */
    private String run(String... command) throws IOException, InterruptedException {
        Path output = folder.resolve("output");
        Path errors = folder.resolve("errors");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(output.toFile())
                .redirectError(errors.toFile())
                .start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("it ends").isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(process.exitValue())
                .as(Files.readString(errors) + Files.readString(output))
                .isZero();
        return Files.readString(output);
    }
}
