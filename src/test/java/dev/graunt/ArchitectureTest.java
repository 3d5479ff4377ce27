package dev.graunt;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the layers of docs/architecture.md. */
class ArchitectureTest {
    /** A package may import those after it, and none before. */
    private static final List<String> ORDER = List.of(
            "cli",
            "web",
            "feed",
            "pipeline.review",
            "pipeline.analysis",
            "pipeline.intake",
            "platform",
            "format",
            "basis",
            "trigger",
            "actuarial");

    private static final String[] PURE = packages(ORDER.subList(ORDER.indexOf("format"), ORDER.size()));
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.graunt");

    @Test
    void importsRunDownTheLayers() {
        for (int layer = 1; layer < ORDER.size(); layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(List.of(ORDER.get(layer))))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(ORDER.subList(0, layer)))
                    .check(SOURCE);
        }
    }

    @Test
    void everyClassBelongsToALayer() {
        noClasses()
                .that()
                .doNotHaveSimpleName("package-info")
                .should()
                .resideOutsideOfPackages(packages(ORDER))
                .check(SOURCE);
    }

    @Test
    void noPackagesImportEachOtherInACircle() {
        slices().matching("dev.graunt.(**)").should().beFreeOfCycles().check(SOURCE);
    }

    @Test
    void thePlatformKnowsNothingOfMortality() {
        noClasses()
                .that()
                .resideInAPackage("dev.graunt.platform..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(PURE)
                .check(SOURCE);
    }

    @Test
    void theLowerLayersUseNoFramework() {
        noClasses()
                .that()
                .resideInAnyPackage(PURE)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.quarkus..", "jakarta..", "org.hibernate..", "org.apache.kafka..", "kafka..")
                .check(SOURCE);
    }

    @Test
    void theDoorsHoldNoFormulaAndNoSql() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(List.of("cli", "web")))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("jakarta.persistence..", "org.hibernate..", "org.apache.commons.math3..")
                .check(SOURCE);
    }

    @Test
    void noResultDependsOnThePlatformsOwnMathematics() {
        noClasses()
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "Math's exp, log or pow, which differ between processors",
                        call -> call.getTargetOwner().isEquivalentTo(Math.class)
                                && call.getName().matches("exp|expm1|log|log1p|log10|pow|cbrt|sin|cos|tan")))
                .check(SOURCE);
    }

    @Test
    void dependenciesComeThroughConstructors() {
        noFields().should().beAnnotatedWith(Inject.class).check(SOURCE);
    }

    @Test
    void everyPackageSaysWhatItIsFor() {
        assertThat(SOURCE.stream()
                        .map(type -> type.getPackageName().replace('.', '/'))
                        .distinct())
                .allSatisfy(folder -> assertThat(Path.of("src/main/java", folder, "package-info.java"))
                        .exists());
    }

    private static String[] packages(List<String> names) {
        return names.stream().map(name -> "dev.graunt." + name + "..").toArray(String[]::new);
    }
}
