package dev.ampwire.acceptance;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.implement;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.library.Architectures;
import dev.ampwire.functions.Areas;
import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.misbuilt.Holder;
import dev.ampwire.functions.misbuilt.part.Part;
import dev.ampwire.functions.ports.Ports;
import dev.ampwire.functions.reports.Reports;
import dev.ampwire.functions.reports.ReportsFeature;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. Maven itself holds the order of the areas. */
class ArchitectureTest {
    private static final List<String> MODULES =
            List.of("model", "storage", "sqlite", "bridge", "functions", "simulator", "local", "infra");
    private static final Pattern TESTS = Pattern.compile(".*(/test-classes/|-tests\\.jar).*");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.matches(TESTS))
            .importPackages(
                    MODULES.stream().map(module -> "dev.ampwire." + module).toList());

    private static final ArchRule NO_CYCLES =
            slices().matching("dev.ampwire.(**)").should().beFreeOfCycles();

    private static final DescribedPredicate<JavaClass> WIRING = resideInAnyPackage(
                    "dev.ampwire.functions", "..functions.wiring..", "..functions.catalogue", "..functions.aws")
            .or(belongToAnyOf(Reports.class, ReportsFeature.class));

    /** Where docs/extending.md has users put theirs. */
    private static final DescribedPredicate<JavaClass> USERS_HANDLERS =
            resideInAPackage("..functions.reports").and(implement(ActionHandler.class));

    private static final ArchRule NO_BACKEND = noClasses()
            .that(resideInAPackage("dev.ampwire.functions..").and(DescribedPredicate.not(WIRING.or(USERS_HANDLERS))))
            .should()
            .dependOnClassesThat(
                    belongToAnyOf(Backend.class, Ports.class, Areas.class).or(resideInAPackage("..functions.wiring..")))
            .because("a class names what it needs in its constructor");

    @Test
    void noPackageIsInACycle() {
        NO_CYCLES.check(CLASSES);
    }

    @Test
    void onlyWiringAndUsersHandlersTakeTheBackend() {
        NO_BACKEND.check(CLASSES);
    }

    @Test
    void thoseRulesCatchWhatTheyForbid() {
        JavaClasses misbuilt = new ClassFileImporter().importClasses(Holder.class, Part.class);

        assertThatThrownBy(() -> NO_CYCLES.check(misbuilt)).hasMessageContaining("Cycle detected");
        assertThatThrownBy(() -> NO_BACKEND.check(misbuilt)).hasMessageContaining("Holder.backend> has type");
    }

    @Test
    void modulesUseOnlyThoseBelowThem() {
        Architectures.LayeredArchitecture layers =
                Architectures.layeredArchitecture().consideringOnlyDependenciesInLayers();
        for (String module : MODULES) {
            layers = layers.layer(module).definedBy("dev.ampwire." + module + "..");
        }
        layers.whereLayer("model")
                .mayNotAccessAnyLayer()
                .whereLayer("storage")
                .mayNotAccessAnyLayer()
                .whereLayer("sqlite")
                .mayOnlyAccessLayers("storage")
                .whereLayer("bridge")
                .mayOnlyAccessLayers("model", "storage")
                .whereLayer("functions")
                .mayOnlyAccessLayers("model", "storage")
                .whereLayer("simulator")
                .mayOnlyAccessLayers("model")
                .whereLayer("local")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("infra")
                .mayNotBeAccessedByAnyLayer()
                .check(CLASSES);
    }

    @Test
    void awsStaysInItsAdapters() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..aws..", "dev.ampwire.infra..")
                .and(DescribedPredicate.not(nameMatching("dev.ampwire.local.(check.Check|cli.Backup|cli.Restore)")
                        .as("the commands that choose their adapter")))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("software.amazon..", "com.amazonaws..", "dev.ampwire..aws..")
                .check(CLASSES);
    }

    @Test
    void businessLogicHasExactNumbersAndAnInjectedClock() {
        for (Class<?> inexact : List.of(double.class, Double.class, float.class, Float.class)) {
            noFields()
                    .that()
                    .areDeclaredInClassesThat()
                    .resideInAPackage("dev.ampwire.functions..")
                    .should()
                    .haveRawType(inexact)
                    .check(CLASSES);
        }
        noClasses()
                .that()
                .resideInAPackage("dev.ampwire.functions..")
                .should()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(CLASSES);
    }
}
