package dev.posterra.command;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("test-support"))
            .importPackages("dev.posterra");

    private static DescribedPredicate<JavaClass> in(String module) {
        return DescribedPredicate.describe(
                "in " + module,
                type -> type.getSource()
                        .map(source -> source.getUri().toString().matches(".*/" + module + "(/target/|/\\d|-\\d).*"))
                        .orElse(false));
    }

    @Test
    void modulesDependOnlyAlongTheArrows() {
        Architectures.layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("core")
                .definedBy(in("solver-core"))
                .layer("model")
                .definedBy(in("job-model"))
                .layer("store")
                .definedBy(in("job-store"))
                .layer("bridge")
                .definedBy(in("um-bridge"))
                .layer("guard")
                .definedBy(in("http-guard"))
                .layer("api")
                .definedBy(in("api-service"))
                .layer("runner")
                .definedBy(in("job-runner"))
                .layer("database")
                .definedBy(in("embedded-database"))
                .layer("command")
                .definedBy(in("standalone"))
                .whereLayer("core")
                .mayNotAccessAnyLayer()
                .whereLayer("database")
                .mayNotAccessAnyLayer()
                .whereLayer("model")
                .mayOnlyAccessLayers("core")
                .whereLayer("bridge")
                .mayOnlyAccessLayers("model", "core")
                .whereLayer("store")
                .mayOnlyAccessLayers("model", "core")
                .whereLayer("guard")
                .mayOnlyAccessLayers("model")
                .whereLayer("api")
                .mayOnlyAccessLayers("guard", "store", "bridge", "model", "core")
                .whereLayer("runner")
                .mayOnlyAccessLayers("guard", "store", "bridge", "model", "core")
                .whereLayer("command")
                .mayOnlyAccessLayers("api", "runner", "store", "database", "model")
                .ensureAllClassesAreContainedInArchitecture()
                .check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource({
        "solver-core, org.springframework.. tools.jackson.. java.nio.file.. java.io.. java.sql.. java.net..",
        "job-model, org.springframework.. java.sql.. jakarta.. java.net..",
        "job-store, org.springframework.web.. org.springframework.http.. jakarta.servlet.. java.net.http..",
        "api-service, org.springframework.batch.. dev.posterra.inference..",
        "job-runner, org.springframework.web.. jakarta.servlet.."
    })
    void eachModuleKnowsNothingOf(String module, String packages) {
        noClasses()
                .that(in(module))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages.split(" "))
                .check(CLASSES);
    }

    @Test
    void onlyTheGridKnowsIgniteAndTheCommandDoesNotCarryIt() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.posterra.runner.grid")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.ignite..")
                .check(CLASSES);
        assertThat(ClassLoader.getSystemResource("org/apache/ignite/Ignite.class"))
                .isNull();
    }

    @Test
    void packagesAreNamedForSubjectsAndFormNoCycles() {
        classes()
                .should()
                .resideOutsideOfPackages("..util..", "..dto..", "..impl..", "..target..")
                .check(CLASSES);
        slices().matching("dev.posterra.(*)..").should().beFreeOfCycles().check(CLASSES);
    }
}
