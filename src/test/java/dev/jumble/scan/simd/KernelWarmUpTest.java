package dev.jumble.scan.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** What is compiled depends on the JVM's flags, so each case has a JVM of its own. */
class KernelWarmUpTest {
    private static final String MODULE = "--add-modules=jdk.incubator.vector";

    /** Warms up, waits until the loops that are named run on vectors, and prints all that do. */
    static final class Child {
        private Child() {}

        public static void main(String[] awaited) {
            System.out.println("before: " + onVectors());
            KernelWarmUp.run();
            for (int i = 0; i < 1800 && !onVectors().containsAll(List.of(awaited)); i++) {
                LockSupport.parkNanos(100_000_000);
            }
            System.out.println("after: " + onVectors());
        }

        private static List<String> onVectors() {
            return Arrays.stream(Loop.values())
                    .filter(loop -> !(loop.kernel() instanceof PortableKernel))
                    .map(Loop::name)
                    .toList();
        }
    }

    private static String run(List<String> flags, Loop... awaited) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(flags);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Child.class.getName()));
        Arrays.stream(awaited).map(Loop::name).forEach(command::add);
        Process child = new ProcessBuilder(command).redirectErrorStream(true).start();
        return new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    @Test
    void everyLoopOfTheKernelsHasATrial() {
        assertThat(Stream.of(Kernel.class, CountKernel.class, PlaneKernel.class)
                        .flatMap(kernel -> Arrays.stream(kernel.getDeclaredMethods()))
                        .filter(method -> Modifier.isAbstract(method.getModifiers()) && method.getParameterCount() > 0))
                .hasSameSizeAs(Loop.values());
    }

    @Test
    @EnabledIfSystemProperty(named = "os.arch", matches = "amd64|x86_64")
    void withAvxEveryLoopStartsPortableAndMovesToVectors() throws IOException {
        assumeTrue(Kernel.vectors().lanes() >= 16);

        assertThat(run(List.of(MODULE), Loop.values()))
                .contains(
                        "before: []",
                        "after: " + Arrays.stream(Loop.values()).map(Loop::name).toList());
    }

    /** SSE 3 can shift ints, but has no instruction for the lesser of two. */
    @Test
    @EnabledIfSystemProperty(named = "os.arch", matches = "amd64|x86_64")
    void aLoopThatCannotBeCompiledStaysPortableWhileOthersMove() throws IOException {
        String output = run(List.of(MODULE, "-XX:UseAVX=0", "-XX:UseSSE=3"), Loop.SHIFT);

        assertThat(output).contains("portable kernel");
        assertThat(output.substring(output.indexOf("after: ")))
                .contains("SHIFT")
                .doesNotContain("SIFT", "EXTREMES");
    }

    @Test
    void withoutTheModuleOrTheCompilerTheLogSaysWhatToChange() throws IOException {
        assertThat(run(List.of())).contains("portable kernel", "--add-modules", "after: []");
        assertThat(run(List.of(MODULE, "-XX:TieredStopAtLevel=1"))).contains("portable kernel", "C2", "after: []");
    }
}
