package dev.sluice.spring;

import org.springframework.boot.SpringBootVersion;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * Stops an application on a Spring Boot before 4. It runs before any bean is defined, and must name
 * no class that those versions lack.
 */
final class BootVersionCheck
    implements ApplicationContextInitializer<ConfigurableApplicationContext> {
  @Override
  public void initialize(ConfigurableApplicationContext context) {
    require(String.valueOf(SpringBootVersion.getVersion()));
  }

  static void require(String version) {
    if (version.matches("[1-3]\\..*")) {
      throw new IllegalStateException(
          "sluice-spring-boot-starter needs Spring Boot 4, but this application runs on Spring Boot "
              + version
              + ". Upgrade Spring Boot, or remove the starter.");
    }
  }
}
