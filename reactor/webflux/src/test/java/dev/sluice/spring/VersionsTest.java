package dev.sluice.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;

class VersionsTest {
  /**
   * Core and engine are compiled against a newer Jackson, Reactor and Netty than Boot may bring.
   */
  @Test
  void allThatSluiceCallsIsInTheLibrariesOfThisBoot() {
    var calls =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("dev.sluice")
                .stream()
                .flatMap(type -> type.getAccessesFromSelf().stream())
                .filter(call -> !call.getTargetOwner().getName().matches("(\\[|java\\.|dev\\.).*"))
                // From Java 18 on, these calls name the interface and not Object.
                .filter(
                    call ->
                        !call.getTarget()
                            .getFullName()
                            .matches(
                                ".*\\.(equals\\(java.lang.Object|(hashCode|toString|getClass)\\()\\)"))
                .toList();

    assertThat(calls).anyMatch(call -> call.getOriginOwner().getSimpleName().equals("Plain"));
    assertThat(calls)
        .filteredOn(call -> call.getTarget().resolveMember().isEmpty())
        .map(JavaAccess::getDescription)
        .isEmpty();
  }

  @Test
  void refusesAnOlderBoot() {
    assertThat(new SpringApplication().getInitializers())
        .hasAtLeastOneElementOfType(BootVersionCheck.class);
    assertThatThrownBy(() -> BootVersionCheck.require("3.5.16"))
        .hasMessageContaining(
            "needs Spring Boot 4, but this application runs on Spring Boot 3.5.16");
  }
}
