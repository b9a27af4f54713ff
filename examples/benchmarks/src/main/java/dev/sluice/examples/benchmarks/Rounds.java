package dev.sluice.examples.benchmarks;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs every benchmark once a round, each time in a new JVM, so that a noisy spell of the machine
 * hits them all. Arguments: the rounds, a pattern for the names to run, and the folder to write to.
 */
public final class Rounds {
  private record Trial(Class<?> benchmark, String method, Map<String, String> parameters) {
    String name() {
      return Stream.concat(Stream.of(method), new TreeMap<>(parameters).values().stream())
          .collect(joining(" "));
    }
  }

  private Rounds() {}

  public static void main(String[] arguments) throws RunnerException, IOException {
    int rounds = Integer.parseInt(arguments[0]);
    Pattern wanted = Pattern.compile(arguments[1]);
    List<Trial> trials =
        trials().stream().filter(trial -> wanted.matcher(trial.name()).find()).toList();
    var report = new Report();
    for (int round = 1; round <= rounds; round++) {
      for (Trial trial : trials) {
        RunResult result = run(trial);
        // Other work on the machine only ever adds time.
        double micros = result.getPrimaryResult().getStatistics().getMin();
        double bytes =
            requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm")).getScore();
        report.add(trial.name(), micros, bytes);
        System.err.printf(
            Locale.ROOT, "round %d: %s: %.2f us, %.0f bytes%n", round, trial.name(), micros, bytes);
      }
    }
    System.out.print(report.markdown());
    Files.writeString(Path.of(arguments[2], "performance.svg"), Chart.svg(report.bars()));
  }

  private static List<Trial> trials() {
    List<Trial> trials = new ArrayList<>();
    for (Workload workload : Stream.of(Workload.values()).filter(Workload::isAvailable).toList()) {
      for (Contender contender : Contender.values()) {
        Verdicts.requireSame(contender, workload);
        var parameters = Map.of("workload", workload.name(), "contender", contender.name());
        trials.add(new Trial(CheckBenchmark.class, "fromBytes", parameters));
        if (contender != Contender.PLAIN_READ) {
          trials.add(new Trial(CheckBenchmark.class, "fromParsed", parameters));
        }
      }
    }
    Stream.of("batched", "oneCallEach")
        .forEach(method -> trials.add(new Trial(LookupBenchmark.class, method, Map.of())));
    for (String method : List.of("entries", "keys")) {
      Stream.of("1000", "10000")
          .forEach(
              size -> trials.add(new Trial(ScalingBenchmark.class, method, Map.of("size", size))));
    }
    return trials;
  }

  private static RunResult run(Trial trial) throws RunnerException {
    var options = new OptionsBuilder();
    trial.parameters.forEach(options::param);
    return new Runner(
            options
                .include(trial.benchmark.getSimpleName() + "\\." + trial.method + "$")
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MICROSECONDS)
                .forks(1)
                .jvmArgsAppend("-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch")
                .warmupIterations(4)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(15)
                .measurementTime(TimeValue.milliseconds(100))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build())
        .runSingle();
  }
}
