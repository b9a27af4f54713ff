package dev.sluice.examples.orders;

import static dev.sluice.examples.orders.Connection.post;
import static dev.sluice.examples.orders.Connection.postChunked;
import static dev.sluice.examples.orders.Service.JSON;
import static dev.sluice.examples.orders.Service.NDJSON;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBufAllocator;
import io.netty.util.ResourceLeakDetector;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.http.server.reactive.HttpHandlerDecoratorFactory;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Mixed requests over 200 connections. The property {@code load.requests} sets how many. */
class LoadTest {
  private static final int REQUESTS = Integer.getInteger("load.requests", 1_000);
  private static final int CONNECTIONS = 200;
  private static final int HANG_UP = 0;
  private static final Watchers WATCHERS = new Watchers();

  /** A request with the status that it must get, and its share of the load in percent. */
  private record Kind(String name, int percent, String request, int status) {}

  /** Not a {@code @Configuration}, which the service would find in other tests too. */
  static class Watching {
    @Bean
    HttpHandlerDecoratorFactory statusWatcher() {
      return WATCHERS.statusWatcher();
    }
  }

  private final List<Kind> mix = mix();
  private final Map<String, LongAdder> done = new ConcurrentHashMap<>();
  private final AtomicInteger started = new AtomicInteger();

  @Test
  void endsWithNoServerErrorNoBlockingAndNoLeak() throws Exception {
    assertThat(ResourceLeakDetector.getLevel()).isEqualTo(ResourceLeakDetector.Level.PARANOID);
    WATCHERS.watchBlocking();
    try (var service =
        Service.start(
            List.of(Watching.class),
            "--sluice.max-body-size=16KB",
            "--sluice.policy.timeout=60s")) {
      WATCHERS.watchLog();
      runClients(service.port());
    }
    WATCHERS.reportLeaks();

    System.out.println("Load: " + REQUESTS + " requests, " + new TreeMap<>(done));
    assertThat(done.values().stream().mapToLong(LongAdder::sum).sum()).isEqualTo(REQUESTS);
    assertThat(WATCHERS.serverErrors).isEmpty();
    assertThat(Set.copyOf(WATCHERS.loggedErrors)).isEmpty();
    assertThat(Set.copyOf(WATCHERS.blockingCalls)).isEmpty();
    assertThat(WATCHERS.leaks).isEmpty();
    assertThatTheWatchersWereAwake();
  }

  private static void assertThatTheWatchersWereAwake() throws InterruptedException {
    Mono.fromRunnable(() -> LockSupport.parkNanos(1)).subscribeOn(Schedulers.parallel()).block();
    ByteBufAllocator.DEFAULT.directBuffer().writeByte(1);
    WATCHERS.reportLeaks();
    assertThat(WATCHERS.blockingCalls).isNotEmpty();
    assertThat(WATCHERS.leaks).hasSize(1);
  }

  private void runClients(int port) throws Exception {
    ExecutorService clients = Executors.newFixedThreadPool(CONNECTIONS);
    try {
      List<Callable<Void>> all = Collections.nCopies(CONNECTIONS, () -> runClient(port));
      for (Future<Void> client : clients.invokeAll(all, 30, TimeUnit.MINUTES)) {
        client.get();
      }
    } finally {
      clients.shutdownNow();
    }
  }

  private Void runClient(int port) throws IOException {
    var connection = new Connection(port);
    try {
      for (int n = started.getAndIncrement(); n < REQUESTS; n = started.getAndIncrement()) {
        Kind kind = mix.get(n % mix.size());
        if (kind.status() == HANG_UP) {
          var random = new Random(n);
          connection.hangUp(
              kind.request(),
              kind.request().length() - random.nextInt(10, 300),
              random.nextBoolean());
          connection = new Connection(port);
        } else {
          assertThat(connection.exchange(kind.request()).status())
              .as(kind.name())
              .isEqualTo(kind.status());
        }
        done.computeIfAbsent(kind.name(), name -> new LongAdder()).increment();
      }
    } finally {
      connection.close();
    }
    return null;
  }

  private static List<Kind> mix() {
    String good = Service.sample("good");
    String bad = Service.sample("bad");
    String lines = String.join("\n", good, bad, "{]", good);
    String large = good + " ".repeat(20_000);
    List<Kind> mix = new ArrayList<>();
    Stream.of(
            new Kind("valid", 40, post("/orders", JSON, good), 201),
            new Kind("valid, chunked", 5, postChunked("/orders", JSON, good), 201),
            new Kind("invalid", 20, post("/orders", JSON, bad), 400),
            new Kind("malformed", 8, post("/orders", JSON, good.substring(0, 200)), 400),
            new Kind("empty", 2, post("/orders", JSON, ""), 400),
            new Kind("null", 2, post("/orders", JSON, "null"), 400),
            new Kind("too large", 2, post("/orders", JSON, large), 413),
            new Kind("too large, chunked", 2, postChunked("/orders", JSON, large), 413),
            new Kind("wrong type", 4, post("/orders", "text/plain", good), 415),
            new Kind("bulk", 5, post("/orders/bulk", NDJSON, lines), 200),
            new Kind("hung up", 4, post("/orders", JSON, good), HANG_UP),
            new Kind("hung up, chunked", 2, postChunked("/orders", JSON, good), HANG_UP),
            new Kind("hung up, bulk", 4, post("/orders/bulk", NDJSON, lines), HANG_UP))
        .forEach(kind -> mix.addAll(Collections.nCopies(kind.percent(), kind)));
    Collections.shuffle(mix, new Random(1));
    return mix;
  }
}
