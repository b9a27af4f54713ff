package dev.sluice.examples.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs each group of trials in a JVM of its own. Arguments: the rounds to measure, a pattern for
 * the groups to run, and the folder to write the chart to.
 */
public final class Rounds {
  private static final long TURN_MILLIS = 40;

  /** The serial calls take more than a second, so lookups get fewer and longer turns. */
  private static final int SLOW = 20;

  private Rounds() {}

  public static void main(String[] arguments) throws RunnerException, IOException {
    int rounds = Integer.parseInt(arguments[0]);
    List<String> groups = new ArrayList<>();
    for (Workload workload : Stream.of(Workload.values()).filter(Workload::isAvailable).toList()) {
      Stream.of(Contender.values()).forEach(contender -> Verdicts.requireSame(contender, workload));
      groups.add(workload.name());
    }
    groups.addAll(
        List.of(Trial.CLASSES, Trial.LOOKUPS, Trial.STREAMS, Trial.SCALING, Trial.ASSERT));
    if (Workload.EARTHQUAKES.isAvailable()) {
      groups.add(Trial.JSON_SCHEMA);
    }
    if (!RealSchemas.SCHEMA_STORE.isBlank()) {
      groups.add(Trial.SCHEMA_STORE);
    }
    var report = new Report();
    for (String group : groups.stream().filter(each -> each.matches(arguments[1])).toList()) {
      System.err.println("Measuring " + group);
      int stretch = group.equals(Trial.LOOKUPS) ? SLOW : 1;
      measure(
          group,
          Math.max(5, rounds / stretch),
          TimeValue.milliseconds(TURN_MILLIS * stretch),
          report);
    }
    System.out.print(report.markdown());
    Files.writeString(Path.of(arguments[2], "performance.svg"), Chart.svg(report.bars()));
  }

  private static void measure(String group, int rounds, TimeValue time, Report report)
      throws RunnerException {
    List<Trial> trials = Trial.of(group);
    var options =
        new OptionsBuilder()
            .include(Turns.class.getName())
            .param("group", group)
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.MICROSECONDS)
            .forks(1)
            .jvmArgsAppend("-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch")
            .warmupIterations(rounds * trials.size())
            .warmupTime(time)
            .measurementIterations(rounds * trials.size())
            .measurementTime(time)
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    int turn = 0;
    for (IterationResult result :
        new Runner(options)
            .runSingle()
            .getBenchmarkResults()
            .iterator()
            .next()
            .getIterationResults()) {
      report.add(
          trials.get(turn++ % trials.size()).name(),
          result.getPrimaryResult().getScore(),
          requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm")).getScore());
    }
  }
}
