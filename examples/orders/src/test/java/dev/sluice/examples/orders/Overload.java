package dev.sluice.examples.orders;

import dev.sluice.FoundIn;
import dev.sluice.spring.SluiceLookup;
import dev.sluice.spring.Sluiced;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Profile;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.netty.ByteBufFlux;
import reactor.netty.http.client.HttpClient;
import reactor.netty.resources.ConnectionProvider;

/**
 * Sends a service ten times the requests that its lookup can take, on 127.0.0.1, and prints how it
 * fares.
 */
public final class Overload {
  /** With four calls at once, the lookup takes 40 a second. */
  private static final Duration CALL = Duration.ofMillis(100);

  private static final int REQUESTS_A_TICK = 4;
  private static final Duration TICK = Duration.ofMillis(10);

  record Visit(@FoundIn("slow") long customer) {}

  /** An answer, and the second in which its request was sent. */
  record Timed(long second, int status, long millis) {}

  @Profile("overload")
  @RestController
  static class Routes {
    @Bean
    static SluiceLookup<Long> slow() {
      return ids -> Mono.delay(CALL).thenMany(Flux.fromIterable(ids));
    }

    @PostMapping("/visits")
    Visit visit(@Sluiced Visit visit) {
      return visit;
    }
  }

  private Overload() {}

  /** Takes about a minute. */
  public static void main(String[] args) {
    int seconds = 60;
    int step = 10;
    try (Service service = start("5s")) {
      Mono<List<Long>> heap =
          Flux.interval(Duration.ofSeconds(step), Schedulers.boundedElastic())
              .take(seconds / step)
              .map(tick -> usedMegabytes())
              .collectList();
      var run = Mono.zip(send(service, seconds), heap).block();
      System.out.println(
          "| Seconds | 200 | 503 | Other | Slowest | Heap |\n| --- | ---: | ---: | ---: | ---: | ---: |");
      for (int from = 0; from < seconds; from += step) {
        int part = from / step;
        List<Timed> answers =
            run.getT1().stream().filter(each -> each.second() / step == part).toList();
        long served = answers.stream().filter(each -> each.status() == 200).count();
        long shed = answers.stream().filter(each -> each.status() == 503).count();
        System.out.printf(
            Locale.ROOT,
            "| %d to %d | %,d | %,d | %d | %,d ms | %d MB |%n",
            from,
            from + step,
            served,
            shed,
            answers.size() - served - shed,
            answers.stream().mapToLong(Timed::millis).max().orElse(0),
            run.getT2().get(part));
      }
    }
  }

  static Service start(String maxWait) {
    return Service.start(
        List.of(),
        "--spring.profiles.active=overload",
        "--logging.level.dev.sluice=error",
        "--sluice.policies.slow.max-concurrency=4",
        "--sluice.policies.slow.max-wait=" + maxWait);
  }

  /** Sends at a fixed rate, whether or not answers come. */
  static Mono<List<Timed>> send(Service service, int seconds) {
    long ticksASecond = Duration.ofSeconds(1).dividedBy(TICK);
    return Mono.usingWhen(
        Mono.fromSupplier(() -> ConnectionProvider.create("overload", 5_000)),
        connections -> {
          HttpClient client =
              HttpClient.create(connections)
                  .baseUrl("http://127.0.0.1:" + service.port())
                  .headers(headers -> headers.set("Content-Type", Service.JSON));
          return Flux.interval(TICK)
              .take(seconds * ticksASecond)
              .flatMap(
                  tick ->
                      Flux.range(0, REQUESTS_A_TICK)
                          .flatMap(each -> post(client).elapsed())
                          .map(
                              answer ->
                                  new Timed(tick / ticksASecond, answer.getT2(), answer.getT1())),
                  Integer.MAX_VALUE)
              .collectList();
        },
        ConnectionProvider::disposeLater);
  }

  private static Mono<Integer> post(HttpClient client) {
    return client
        .post()
        .uri("/visits")
        .send(ByteBufFlux.fromString(Mono.just("{\"customer\": 1}")))
        .responseSingle((response, body) -> body.then(Mono.just(response.status().code())))
        .onErrorReturn(0);
  }

  private static long usedMegabytes() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20;
  }
}
