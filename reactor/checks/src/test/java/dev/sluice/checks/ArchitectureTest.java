package dev.sluice.checks;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final String[] CORE = {
    "dev.sluice", "dev.sluice.spi", "dev.sluice.types", "dev.sluice.internal.."
  };
  private static final JavaClasses SLUICE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.sluice");

  @Test
  void dependenciesPointOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("core")
        .definedBy(CORE)
        .layer("engine")
        .definedBy("dev.sluice.reactor..")
        .layer("webflux")
        .definedBy("dev.sluice.spring..")
        .layer("kafka")
        .definedBy("dev.sluice.kafka..")
        .layer("service-tests")
        .definedBy("dev.sluice.servicetests..")
        .layer("cli")
        .definedBy("dev.sluice.cli..")
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .whereLayer("engine")
        .mayOnlyAccessLayers("core")
        .whereLayer("webflux")
        .mayOnlyAccessLayers("core", "engine")
        .whereLayer("kafka")
        .mayOnlyAccessLayers("core", "engine")
        .whereLayer("service-tests")
        .mayOnlyAccessLayers("core", "engine")
        .whereLayer("cli")
        .mayOnlyAccessLayers("core", "engine", "service-tests")
        .check(SLUICE);
  }

  @Test
  void coreKnowsNoReactor() {
    noClasses()
        .that()
        .resideInAnyPackage(CORE)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("reactor..", "io.netty..")
        .check(SLUICE);
  }

  @ParameterizedTest
  @CsvSource({
    "org.springframework.., dev.sluice.spring..",
    "org.apache.kafka.., dev.sluice.kafka..",
    "org.junit.., dev.sluice.servicetests",
    "picocli.., dev.sluice.cli..",
    "org.natty.., dev.sluice.internal.time..",
    "com.github.jknack.., dev.sluice.internal.template.."
  })
  void aHeavyLibraryStaysInItsPackage(String library, String home) {
    noClasses()
        .that()
        .resideOutsideOfPackage(home)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(SLUICE);
    assertThat(SLUICE.stream().flatMap(each -> each.getDirectDependenciesFromSelf().stream()))
        .anyMatch(use -> resideInAnyPackage(library).test(use.getTargetClass()));
  }

  @Test
  void whatRunsOnEventLoopsNeverCallsBlock() {
    assertThat(
            SLUICE.that(resideInAnyPackage("dev.sluice.reactor..", "dev.sluice.spring..")).stream()
                .flatMap(each -> each.getMethodCallsFromSelf().stream()))
        .noneMatch(
            call ->
                call.getTargetOwner().getPackageName().startsWith("reactor.")
                    && call.getName().matches("block.*|toIterable|toStream"));
  }

  @Test
  void publicMethodsShowNoInternalType() {
    assertThat(
            SLUICE.stream()
                .filter(
                    each -> each.getModifiers().contains(JavaModifier.PUBLIC) && !isInternal(each))
                .flatMap(each -> each.getCodeUnits().stream())
                .filter(method -> method.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(
                    method ->
                        method.getAllInvolvedRawTypes().stream()
                            .anyMatch(ArchitectureTest::isInternal)))
        .isEmpty();
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().matches("dev\\.sluice.*\\.internal\\b.*");
  }
}
