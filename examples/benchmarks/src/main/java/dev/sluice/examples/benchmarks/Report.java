package dev.sluice.examples.benchmarks;

import static java.util.stream.Collectors.joining;

import dev.sluice.examples.benchmarks.ClassShape.Way;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.Formatter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The medians of all rounds, as the tables of docs/operations/performance.md. */
final class Report {
  private static final List<Double> NOT_RUN = List.of(Double.NaN);

  private final Map<String, List<Double>> times = new HashMap<>();
  private final Map<String, List<Double>> allocations = new HashMap<>();

  void add(String trial, double micros, double bytes) {
    times.computeIfAbsent(trial, unused -> new ArrayList<>()).add(micros);
    allocations.computeIfAbsent(trial, unused -> new ArrayList<>()).add(bytes);
  }

  String markdown() {
    return table("From bytes", "fromBytes", List.of(Workload.values()))
        + table(
            "From parsed values",
            "fromParsed",
            Stream.of(Workload.values()).filter(Workload::isAlsoParsed).toList())
        + classes("Classes that were profiled", ClassShape.TUNED)
        + classes("Other classes", ClassShape.FRESH)
        + realSchemas(RealSchemas.WITH_DOCUMENTS)
        + realSchemas(RealSchemas.OF_SCHEMA_STORE)
        + format(
            "Plain read: order %.2f µs, earthquakes %.0f µs%n",
            median(times, plainRead(Workload.ORDER)),
            median(times, plainRead(Workload.EARTHQUAKES)))
        + format(
            "Lookups: %.2f ms batched, %.0f times as fast as one call each%n",
            median(times, "batched") / 1000, ratio(times, "oneCallEach", "batched"))
        + stream(1)
        + stream(0)
        + format(
            "One assert on the order of %.1f µs: %.2f times the time for two keys, %.2f for a sum over its items%n",
            median(times, "no rule"),
            ratio(times, "rule on keys", "no rule"),
            ratio(times, "rule on items", "no rule"))
        + format(
            "Ten times the entries: %.1f times the time%n",
            ratio(times, "entries 10000", "entries 1000"))
        + format(
            "Ten times the keys: %.1f times the time%n", ratio(times, "keys 10000", "keys 1000"));
  }

  private String classes(String title, List<ClassShape> shapes) {
    var table =
        new StringBuilder(
            "| "
                + title
                + " | Checked | As an object | With the application's mapper |\n"
                + "| --- ".repeat(4)
                + "|\n");
    shapes.forEach(shape -> table.append(classRow(shape.label(), List.of(shape))));
    return table + classRow("Geometric mean", shapes) + "\n";
  }

  private String classRow(String label, List<ClassShape> shapes) {
    return Stream.of(Way.CHECKED, Way.OWN_MAPPER, Way.GIVEN_MAPPER)
        .map(way -> mean(shapes, shape -> ratio(times, shape.name(way), shape.name(Way.JACKSON))))
        .map(ratio -> format("%.2f", ratio))
        .collect(joining(" | ", "| " + label + " | ", " |\n"));
  }

  private String realSchemas(List<String> names) {
    ToDoubleFunction<String> gain =
        name -> ratio(times, "real NETWORKNT " + name, "real SLUICE " + name);
    return names.stream()
        .sorted(Comparator.comparingDouble(gain))
        .map(name -> format("%s %.2f", name, gain.applyAsDouble(name)))
        .collect(
            joining(
                ", ",
                format(
                    "Times networknt's speed: %.2f in the geometric mean of ", mean(names, gain)),
                format(
                    "; reading a tree alone: %.2f%n%n",
                    mean(
                        names,
                        name -> ratio(times, "real NETWORKNT " + name, "real TREE " + name)))));
  }

  private static <T> double mean(List<T> all, ToDoubleFunction<T> ratio) {
    return Math.exp(all.stream().mapToDouble(ratio).map(Math::log).average().orElseThrow());
  }

  private String stream(int millis) {
    return format(
        "A stream with a lookup of %d ms: %.2f µs an event, %.2f times the time by hand, and %.2f times without the lookup%n",
        millis,
        median(times, "stream " + millis) / EventStream.EVENTS,
        ratio(times, "stream " + millis, "streamByHand " + millis),
        ratio(times, "streamWithoutLookup " + millis, "streamByHand " + millis));
  }

  /** Returns each contender's time for the order from bytes, where the plain read is 1. */
  Map<String, Double> bars() {
    Map<String, Double> bars = new LinkedHashMap<>();
    for (Contender contender : EnumSet.complementOf(EnumSet.of(Contender.TOKENS))) {
      bars.put(
          contender.label,
          ratio(
              times,
              Trial.name("fromBytes", contender, Workload.ORDER),
              plainRead(Workload.ORDER)));
    }
    return bars;
  }

  private String table(String title, String method, List<Workload> workloads) {
    var table =
        new StringBuilder(
            workloads.stream()
                    .map(workload -> workload.label)
                    .collect(joining(" | ", "| " + title + " | ", " |\n"))
                + "| --- ".repeat(workloads.size() + 1)
                + "|\n");
    for (Contender contender : Contender.values()) {
      if (contender.checks() || (contender == Contender.TOKENS && method.equals("fromBytes"))) {
        table.append(
            workloads.stream()
                .map(workload -> cell(Trial.name(method, contender, workload), plainRead(workload)))
                .collect(joining(" | ", "| " + contender.label + " | ", " |\n")));
      }
    }
    return table + "\n";
  }

  private String cell(String trial, String baseline) {
    return times.containsKey(trial)
        ? format("%.2f (%.1f)", ratio(times, trial, baseline), ratio(allocations, trial, baseline))
        : "–";
  }

  private static String plainRead(Workload workload) {
    return Trial.name("fromBytes", Contender.PLAIN_READ, workload);
  }

  /** Divides round by round, since the scores of one round were taken under the same conditions. */
  private static double ratio(Map<String, List<Double>> scores, String trial, String baseline) {
    List<Double> own = scores.getOrDefault(trial, NOT_RUN);
    List<Double> base = scores.getOrDefault(baseline, NOT_RUN);
    return median(
        IntStream.range(0, Math.min(own.size(), base.size()))
            .mapToObj(round -> own.get(round) / base.get(round))
            .toList());
  }

  private static double median(Map<String, List<Double>> scores, String trial) {
    return median(scores.getOrDefault(trial, NOT_RUN));
  }

  private static double median(List<Double> scores) {
    List<Double> sorted = scores.stream().sorted().toList();
    return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
  }

  private static String format(String template, Object... values) {
    return new Formatter(Locale.ROOT).format(template, values).toString();
  }
}
