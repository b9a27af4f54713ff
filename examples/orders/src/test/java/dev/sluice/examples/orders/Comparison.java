package dev.sluice.examples.orders;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Measures the same routes with Sluice and with {@code @Valid}, and prints a Markdown table. */
public final class Comparison {
  private static final int CONNECTIONS = 16;
  private static final List<String> SIDES = List.of("", "/valid");
  private static final int WARM_UP_REQUESTS = 30_000;
  private static final Duration LONGEST_WARM_UP = Duration.ofMinutes(4);
  private static final int ROUNDS = 9;
  private static final Duration ROUND = Duration.ofSeconds(1);

  /**
   * A request that is sent to {@code path} for Sluice, and to {@code /valid} + path for the other.
   */
  record Scenario(String name, String path, String body, int status) {}

  private record Round(double perSecond, double p99Millis) {}

  private final Map<String, List<Round>> rounds = new HashMap<>();
  private final ExecutorService clients = Executors.newFixedThreadPool(CONNECTIONS);
  private final int port;

  private Comparison(int port) {
    this.port = port;
  }

  /** Takes two to six minutes. */
  public static void main(String[] args) throws Exception {
    try (Service service = start()) {
      var comparison = new Comparison(service.port());
      try {
        comparison.run(scenarios());
      } finally {
        comparison.clients.shutdownNow();
      }
    }
  }

  static Service start() {
    return Service.start(
        List.of(),
        "--spring.profiles.active=compare",
        "--spring.webflux.problemdetails.enabled=true");
  }

  static List<Scenario> scenarios() {
    var order = (ObjectNode) JsonMapper.shared().readTree(Service.sample("good"));
    var items = order.withArrayProperty("items");
    while (items.size() < 10) {
      items.add(items.get(items.size() % 2));
    }
    String good = order.toString();
    String bad =
        good.replace("stores@", "stores.")
            .replace("\"DE\"", "\"Germany\"")
            .replaceFirst("\"quantity\":4", "\"quantity\":0");
    return List.of(
        new Scenario("Valid order, looked up and stored", "/orders", good, 201),
        new Scenario("Valid order, no database", "/checked", good, 201),
        new Scenario("Order with three faults, no database", "/checked", bad, 400),
        new Scenario(
            "Order with three faults, on the route with the database", "/orders", bad, 400));
  }

  private void run(List<Scenario> scenarios) throws Exception {
    warmUp(scenarios);
    for (int round = 0; round < ROUNDS; round++) {
      for (Scenario scenario : scenarios) {
        for (String side : round % 2 == 0 ? SIDES : List.of(SIDES.get(1), SIDES.get(0))) {
          rounds
              .computeIfAbsent(side + scenario.name(), key -> new ArrayList<>())
              .add(measure(side, scenario));
        }
      }
    }
    System.out.println(
        "| Request | Sluice, requests/s | `@Valid`, requests/s | Sluice, p99 | `@Valid`, p99 |");
    System.out.println("| --- | ---: | ---: | ---: | ---: |");
    for (Scenario scenario : scenarios) {
      String name = scenario.name();
      System.out.printf(
          Locale.ROOT,
          "| %s | %,.0f | %,.0f | %.1f ms | %.1f ms |%n",
          name,
          median(name, Round::perSecond),
          median("/valid" + name, Round::perSecond),
          median(name, Round::p99Millis),
          median("/valid" + name, Round::p99Millis));
    }
  }

  /** The JIT compiler goes by calls and not by time, so the slow routes need more rounds. */
  private void warmUp(List<Scenario> scenarios) throws Exception {
    Map<String, Double> sent = new HashMap<>();
    long end = System.nanoTime() + LONGEST_WARM_UP.toNanos();
    for (boolean cold = true; cold; ) {
      if (System.nanoTime() - end > 0) {
        System.out.println("The warm-up was cut short: the machine is too busy for good figures.");
        return;
      }
      cold = false;
      for (Scenario scenario : scenarios) {
        for (String side : SIDES) {
          String key = side + scenario.name();
          if (sent.getOrDefault(key, 0.0) < WARM_UP_REQUESTS) {
            sent.merge(key, measure(side, scenario).perSecond() * ROUND.toSeconds(), Double::sum);
            cold = true;
          }
        }
      }
    }
  }

  private Round measure(String prefix, Scenario scenario) throws Exception {
    String request = Connection.post(prefix + scenario.path(), Service.JSON, scenario.body());
    long start = System.nanoTime();
    Callable<long[]> client = () -> latencies(request, scenario.status(), start + ROUND.toNanos());
    LongStream.Builder all = LongStream.builder();
    for (Future<long[]> each : clients.invokeAll(Collections.nCopies(CONNECTIONS, client))) {
      LongStream.of(each.get()).forEach(all);
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    long[] sorted = all.build().sorted().toArray();
    return new Round(sorted.length / seconds, sorted[(int) (sorted.length * 0.99)] / 1e6);
  }

  private long[] latencies(String request, int status, long end) throws IOException {
    LongStream.Builder latencies = LongStream.builder();
    try (var connection = new Connection(port)) {
      for (long sent = System.nanoTime(); sent - end < 0; sent = System.nanoTime()) {
        Connection.Answer answer = connection.exchange(request);
        latencies.add(System.nanoTime() - sent);
        if (answer.status() != status) {
          throw new IllegalStateException("Expected " + status + " and got " + answer);
        }
      }
    }
    return latencies.build().toArray();
  }

  private double median(String key, ToDoubleFunction<Round> figure) {
    double[] sorted = rounds.get(key).stream().mapToDouble(figure).sorted().toArray();
    return sorted[sorted.length / 2];
  }
}
