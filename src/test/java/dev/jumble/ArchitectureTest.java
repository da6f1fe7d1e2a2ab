package dev.jumble;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;

/** The package rules of docs/architecture.md. */
@AnalyzeClasses(packages = "dev.jumble", importOptions = ImportOption.DoNotIncludeTests.class)
class ArchitectureTest {
    private static final Map<String, String> MAY_USE = Map.ofEntries(
            Map.entry("limits", ""),
            Map.entry("strings", "limits"),
            Map.entry("text", "limits"),
            Map.entry("ingest", "limits text"),
            Map.entry("store", "limits text"),
            Map.entry("online", "limits strings text"),
            Map.entry("words", "limits strings text"),
            Map.entry("formula", "limits text"),
            Map.entry("query", "limits strings text formula"),
            Map.entry("scan", "limits strings text formula query"),
            Map.entry("index", "limits strings text query scan"),
            Map.entry("search", "limits text formula query scan index"),
            Map.entry("registry", "limits text index search online store"),
            Map.entry("api", "limits text store query index online words"),
            Map.entry("request", "limits text ingest words formula query index registry api"),
            Map.entry("export", "limits text formula search api"),
            Map.entry("answer", "limits text words formula query scan search api request export"),
            Map.entry(
                    "node",
                    "limits text ingest store online words query index search registry api request export answer"),
            Map.entry("command", "limits text ingest store query scan search registry api request export node"),
            Map.entry("settings", ""),
            Map.entry("server", "limits text ingest store query scan search registry api export node settings"),
            Map.entry("cluster", "limits store registry api node settings"),
            Map.entry("web", "limits text online api export node settings"));

    private static final int MOST_FILES_IN_A_FOLDER = 25;

    @ArchTest
    static void eachPackageUsesOnlyThoseBelowIt(JavaClasses classes) {
        assertThat(classes.getPackage("dev.jumble").getSubpackages())
                .allMatch(found -> MAY_USE.containsKey(found.getRelativeName()));
        MAY_USE.forEach((user, allowed) -> noClasses()
                .that()
                .resideInAPackage("dev.jumble." + user + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(MAY_USE.keySet().stream()
                        .filter(other -> !other.equals(user)
                                && !List.of(allowed.split(" ")).contains(other))
                        .map(other -> "dev.jumble." + other + "..")
                        .toArray(String[]::new))
                .check(classes));
    }

    @ArchTest
    static final ArchRule aNodeRunsWithoutSpring = noClasses()
            .that()
            .resideOutsideOfPackages(
                    "dev.jumble", "dev.jumble.settings", "dev.jumble.server", "dev.jumble.cluster", "dev.jumble.web..")
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage("org.springframework..", "jakarta..", "io.micrometer..");

    @ArchTest
    static final ArchRule theAlgorithmsKnowNoJson = noClasses()
            .that()
            .resideOutsideOfPackages("dev.jumble.api..", "dev.jumble.export", "dev.jumble.cluster", "dev.jumble.web..")
            .should()
            .dependOnClassesThat()
            .resideInAPackage("tools.jackson..");

    private static Stream<JavaClass> files(JavaClasses classes) {
        return classes.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"));
    }

    @ArchTest
    static void noTwoClassesShareAName(JavaClasses classes) {
        assertThat(files(classes).map(JavaClass::getSimpleName)).doesNotHaveDuplicates();
    }

    @ArchTest
    static void everyFolderIsSmallAndSaysWhatItIsFor(JavaClasses classes) {
        files(classes)
                .collect(Collectors.groupingBy(JavaClass::getPackage, Collectors.counting()))
                .forEach((folder, count) -> {
                    assertThat(count).as(folder.getName()).isLessThanOrEqualTo(MOST_FILES_IN_A_FOLDER);
                    assertThat(folder.isAnnotatedWith(NullMarked.class))
                            .as(folder.getName())
                            .isTrue();
                });
    }

    @ArchTest
    static final ArchRule vectorsStayInOnePackage = noClasses()
            .that()
            .resideOutsideOfPackage("dev.jumble.scan.simd")
            .should()
            .dependOnClassesThat()
            .resideInAPackage("jdk.incubator..");

    @ArchTest
    static final ArchRule hazelcastStaysInOnePackage = noClasses()
            .that()
            .resideOutsideOfPackage("dev.jumble.cluster")
            .should()
            .dependOnClassesThat()
            .resideInAPackage("com.hazelcast..");

    @ArchTest
    static final ArchRule noControllerKnowsItsNode = noClasses()
            .that()
            .resideInAPackage("dev.jumble.web..")
            .should()
            .dependOnClassesThat()
            .haveSimpleName("LocalNode");

    @ArchTest
    static final ArchRule onlyTheWebKnowsServlets = noClasses()
            .that()
            .resideOutsideOfPackage("dev.jumble.web..")
            .should()
            .dependOnClassesThat()
            .resideInAPackage("jakarta.servlet..");
}
