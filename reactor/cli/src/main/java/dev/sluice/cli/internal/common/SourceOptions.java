package dev.sluice.cli.internal.common;

import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.SourcePolicy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The mixin that lets references reach outside. Each option can be repeated. */
final class SourceOptions {
  /** Keeps answers, so that a million records make one call and see the same value. */
  static final SourcePolicy ONCE_A_RUN =
      SourcePolicy.defaults().cache(Duration.ofDays(365), 10_000);

  @Option(
      names = "--allow-env",
      paramLabel = "NAME",
      description = "Lets references read a variable; APP_* stands for a prefix.")
  private List<String> variables = new ArrayList<>();

  @Option(
      names = "--allow-file",
      paramLabel = "FOLDER",
      description = "Lets references read the files inside a folder.")
  private List<Path> folders = new ArrayList<>();

  @Option(
      names = "--allow-host",
      paramLabel = "HOST",
      description = "Lets references GET from example.com, example.com:8080 or *.example.com.")
  private List<String> hosts = new ArrayList<>();

  @Option(
      names = "--allow-command",
      paramLabel = "PROGRAM",
      description = "Lets references run a program, without a shell.")
  private List<String> programs = new ArrayList<>();

  boolean allowAny() {
    return Stream.of(variables, folders, hosts, programs).anyMatch(allowed -> !allowed.isEmpty());
  }

  Sluice.Builder allow(Sluice.Builder builder) {
    return builder
        .allowEnv(variables.toArray(String[]::new))
        .allowFiles(folders.toArray(Path[]::new))
        .allowHosts(hosts.toArray(String[]::new))
        .allowCommands(programs.toArray(String[]::new));
  }
}
