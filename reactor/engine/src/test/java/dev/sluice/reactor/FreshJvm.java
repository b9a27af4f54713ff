package dev.sluice.reactor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a test's main method in a JVM of its own. */
final class FreshJvm {
  private FreshJvm() {}

  /** Returns all that it printed. */
  static String run(Class<?> main, List<String> flags, String... arguments) throws IOException {
    return run(System.getProperty("java.class.path"), main, flags, arguments);
  }

  static String run(String classPath, Class<?> main, List<String> flags, String... arguments)
      throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1"));
    command.addAll(flags);
    command.addAll(List.of("-cp", classPath, main.getName()));
    command.addAll(List.of(arguments));
    Process jvm = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(jvm.getInputStream().readAllBytes(), UTF_8);
    assertThat(jvm.onExit().join().exitValue()).as(output).isZero();
    return output;
  }
}
