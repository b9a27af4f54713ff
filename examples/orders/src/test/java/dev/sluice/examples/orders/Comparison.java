package dev.sluice.examples.orders;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.springframework.r2dbc.core.DatabaseClient;

/** Measures the same routes with Sluice and with {@code @Valid}, and prints a Markdown table. */
public final class Comparison {
  private static final int CONNECTIONS = 16;
  private static final int ROUNDS = 60;

  /** Short, so that both sides of a round meet the same load from the host's other guests. */
  private static final Duration TURN = Duration.ofMillis(200);

  private static final int ROUNDS_PER_WARM_UP_STEP = 5;
  private static final double SHARE_OF_A_QUIET_JIT = 0.03;
  private static final Duration LONGEST_WARM_UP = Duration.ofMinutes(10);

  private record Row(Scenario scenario, Turns sluice, Turns valid) {}

  private final Clients clients;

  private Comparison(Clients clients) {
    this.clients = clients;
  }

  /** Takes about five minutes. */
  public static void main(String[] args) throws Exception {
    try (Service service = start();
        var clients = new Clients(service.port(), CONNECTIONS)) {
      var comparison = new Comparison(clients);
      comparison.warmUp();
      print(comparison.measure(ROUNDS));
    }
  }

  /** Starts the service with the compared routes, and with a customer for each connection. */
  static Service start() {
    Service service =
        Service.start(
            List.of(),
            "--spring.profiles.active=compare",
            "--sluice.openapi.file=classpath:guarded.yaml",
            "--spring.webflux.problemdetails.enabled=true");
    service
        .context()
        .getBean(DatabaseClient.class)
        .sql("insert into customer select x from system_range(1, $1)")
        .bind(0, CONNECTIONS)
        .then()
        .block();
    return service;
  }

  /** The clients leave the JIT compiler little of two cores, so it is busy for minutes. */
  private void warmUp() throws InterruptedException, ExecutionException {
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    long end = System.nanoTime() + LONGEST_WARM_UP.toNanos();
    for (long start = System.nanoTime(); start - end < 0; start = System.nanoTime()) {
      long compiled = jit.getTotalCompilationTime();
      measure(ROUNDS_PER_WARM_UP_STEP);
      double millis = (System.nanoTime() - start) / 1e6;
      if (jit.getTotalCompilationTime() - compiled < SHARE_OF_A_QUIET_JIT * millis) {
        return;
      }
    }
    System.out.println("The warm-up was cut short: the machine is too busy for good figures.");
  }

  private List<Row> measure(int rounds) throws InterruptedException, ExecutionException {
    List<Row> rows =
        Stream.concat(Scenario.ALL.stream(), Stream.of(Scenario.GUARDED))
            .map(each -> new Row(each, new Turns(), new Turns()))
            .toList();
    for (int round = 0; round < rounds; round++) {
      for (Row row : rows) {
        Scenario scenario = row.scenario();
        if (round % 2 == 0) {
          row.sluice().add(turn(scenario, scenario.sluicePath()));
        }
        row.valid().add(turn(scenario, scenario.validPath()));
        if (round % 2 == 1) {
          row.sluice().add(turn(scenario, scenario.sluicePath()));
        }
      }
    }
    return rows;
  }

  private Clients.Turn turn(Scenario scenario, String path)
      throws InterruptedException, ExecutionException {
    return clients.send(
        connection -> Connection.post(path, Service.JSON, scenario.body(connection + 1)),
        scenario.status(),
        TURN);
  }

  private static void print(List<Row> rows) {
    System.out.println(
        "| Order | Sluice, requests/s | `@Valid`, requests/s | Ratio | Sluice, p99 | `@Valid`, p99 |");
    System.out.println("| --- | ---: | ---: | ---: | ---: | ---: |");
    for (Row row : rows) {
      if (row.scenario().equals(Scenario.GUARDED)) {
        System.out.println("\nThe first row with a contract, and without:");
      }
      System.out.printf(
          Locale.ROOT,
          "| %s | %,.0f | %,.0f | %.2f ± %.2f | %.1f ms | %.1f ms |%n",
          row.scenario().name(),
          row.sluice().perSecond(),
          row.valid().perSecond(),
          row.sluice().perSecond() / row.valid().perSecond(),
          row.sluice().marginOfRatioTo(row.valid()),
          row.sluice().p99Millis(),
          row.valid().p99Millis());
    }
  }
}
