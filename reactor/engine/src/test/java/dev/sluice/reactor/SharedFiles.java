package dev.sluice.reactor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Path;

/** Conformance cases and workloads, which are other people's work and live outside the project. */
final class SharedFiles {
  private SharedFiles() {}

  /** Skips the test if the folder was not named. A file that is missing from it fails the test. */
  static Path get(String name) {
    String folder = System.getProperty("sluice.shared", "");
    assumeFalse(folder.isBlank(), "the property sluice.shared is not set");
    Path file = Path.of(folder, name);
    assertThat(file).exists();
    return file;
  }
}
