package dev.sluice.examples.events;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Starts a small JVM on the tests' class path. */
final class Jvm {
  private Jvm() {}

  static Process start(Class<?> main, Path temp, Path output, String... args) throws IOException {
    var command =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-XX:-UsePerfData",
            "-Xmx256m",
            "-Djava.io.tmpdir=" + temp,
            "-cp",
            System.getProperty("java.class.path"),
            main.getName());
    if (Runtime.version().feature() >= 24) {
      // The broker uses Unsafe, which these versions of Java warn of.
      command.command().add(1, "--sun-misc-unsafe-memory-access=allow");
    }
    command.command().addAll(List.of(args));
    return command.redirectErrorStream(true).redirectOutput(output.toFile()).start();
  }
}
