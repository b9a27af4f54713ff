package dev.sluice.examples.benchmarks;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Formatter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The medians of all rounds, as the tables of docs/performance.md. */
final class Report {
  private final Map<String, List<Double>> times = new HashMap<>();
  private final Map<String, List<Double>> allocations = new HashMap<>();

  void add(String trial, double micros, double bytes) {
    times.computeIfAbsent(trial, unused -> new ArrayList<>()).add(micros);
    allocations.computeIfAbsent(trial, unused -> new ArrayList<>()).add(bytes);
  }

  String markdown() {
    return table("From bytes", "fromBytes")
        + table("From parsed values", "fromParsed")
        + format(
            "Plain read: order %.2f µs, earthquakes %.0f µs%n",
            median(times, plainRead(Workload.ORDER)),
            median(times, plainRead(Workload.EARTHQUAKES)))
        + format(
            "Lookups: %.2f ms batched, %.0f times as fast as one call each%n",
            median(times, "batched") / 1000, ratio(times, "oneCallEach", "batched"))
        + format(
            "Ten times the entries: %.1f times the time%n",
            ratio(times, "entries 10000", "entries 1000"))
        + format(
            "Ten times the keys: %.1f times the time%n", ratio(times, "keys 10000", "keys 1000"));
  }

  /** Returns each contender's time for the order from bytes, where the plain read is 1. */
  Map<String, Double> bars() {
    Map<String, Double> bars = new LinkedHashMap<>();
    for (Contender contender : Contender.values()) {
      bars.put(
          contender.label,
          ratio(times, trial("fromBytes", contender, Workload.ORDER), plainRead(Workload.ORDER)));
    }
    return bars;
  }

  private String table(String title, String method) {
    var table =
        new StringBuilder(
            "| " + title + " | Order | Invalid order | Earthquakes |\n| --- | --- | --- | --- |\n");
    for (Contender contender : Contender.values()) {
      if (contender != Contender.PLAIN_READ) {
        table.append(
            Stream.of(Workload.values())
                .map(workload -> cell(trial(method, contender, workload), plainRead(workload)))
                .collect(joining(" | ", "| " + contender.label + " | ", " |\n")));
      }
    }
    return table + "\n";
  }

  private String cell(String trial, String baseline) {
    return times.containsKey(trial)
        ? format("%.2f (%.2f)", ratio(times, trial, baseline), ratio(allocations, trial, baseline))
        : "not run";
  }

  private static String plainRead(Workload workload) {
    return trial("fromBytes", Contender.PLAIN_READ, workload);
  }

  private static String trial(String method, Contender contender, Workload workload) {
    return method + " " + contender + " " + workload;
  }

  private static double ratio(Map<String, List<Double>> scores, String trial, String baseline) {
    return median(scores, trial) / median(scores, baseline);
  }

  private static double median(Map<String, List<Double>> scores, String trial) {
    List<Double> sorted =
        scores.getOrDefault(trial, List.of(Double.NaN)).stream().sorted().toList();
    return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
  }

  private static String format(String template, Object... values) {
    return new Formatter(Locale.ROOT).format(template, values).toString();
  }
}
