package dev.sluice.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs Jazzer on each target in turn. Arguments: the seconds for each, and a pattern for their
 * names.
 */
public final class Fuzzer {
  private Fuzzer() {}

  /** Loading and instrumenting classes must not count as the first input's time. */
  public static void fuzzerInitialize() {
    Target target = Target.valueOf(System.getProperty("target"));
    target.seeds.forEach(target::run);
  }

  /** Jazzer's entry point. */
  public static void fuzzerTestOneInput(byte[] input) {
    Target.valueOf(System.getProperty("target")).run(input);
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    List<Target> failed = new ArrayList<>();
    for (Target target : Target.values()) {
      if (target.name().matches(arguments[1]) && !fuzz(target, arguments[0])) {
        failed.add(target);
      }
    }
    if (!failed.isEmpty()) {
      throw new AssertionError("Findings in " + failed + "; see target/fuzz");
    }
  }

  private static boolean fuzz(Target target, String seconds)
      throws IOException, InterruptedException {
    Path folder = Path.of("target", "fuzz", target.name());
    Path corpus = Files.createDirectories(folder.resolve("corpus"));
    for (String seed : target.seeds) {
      Files.writeString(corpus.resolve("seed" + target.seeds.indexOf(seed)), seed);
    }
    System.out.println("Fuzzing " + target);
    return new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dtarget=" + target,
                "-Xmx512m",
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + Fuzzer.class.getName(),
                "--instrumentation_includes=dev.sluice.**",
                "--keep_going=10",
                "-max_total_time=" + seconds,
                "-max_len=400",
                "-timeout=30",
                "corpus")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log.txt").toFile())
            .start()
            .waitFor()
        == 0;
  }
}
