package dev.sluice.internal.jsonschema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Path;

/**
 * The official tests and real schemas, which are other people's work and live outside the project.
 */
final class SharedFolder {
  private SharedFolder() {}

  static Path get(String name) {
    String folder = System.getProperty("sluice.shared", "");
    assumeFalse(folder.isBlank(), "the property sluice.shared is not set");
    Path path = Path.of(folder, "json-schema", name);
    assertThat(path).exists();
    return path;
  }
}
