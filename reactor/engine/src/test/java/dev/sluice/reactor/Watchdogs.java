package dev.sluice.reactor;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import reactor.blockhound.BlockHound;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Fails a test in which an event loop blocked, even if the code under test swallowed the error. */
final class Watchdogs implements BeforeAllCallback, AfterEachCallback {
  static final List<Throwable> BLOCKING_CALLS = new CopyOnWriteArrayList<>();

  static void install() {
    BlockHound.install(
        builder ->
            builder.blockingMethodCallback(method -> note(new Error("blocked in " + method))));
  }

  /** A worker that was idling before the installation is not known to be allowed to. */
  private static void note(Error call) {
    if (Stream.of(call.getStackTrace())
        .noneMatch(frame -> frame.getMethodName().equals("getTask"))) {
      BLOCKING_CALLS.add(call);
    }
  }

  @Override
  public void beforeAll(ExtensionContext context) {
    install();
    // A thread that was idling before the installation would count as blocked.
    Schedulers.shutdownNow();
  }

  @Override
  public void afterEach(ExtensionContext context) {
    List<Throwable> calls = List.copyOf(BLOCKING_CALLS);
    BLOCKING_CALLS.clear();
    if (!calls.isEmpty()) {
      throw new AssertionError("An event loop blocked", calls.get(0));
    }
  }

  /** Subscribes on a thread that must not block, and waits on this one. */
  static <T> T await(Mono<T> mono) {
    return mono.subscribeOn(Schedulers.parallel()).block(Duration.ofSeconds(60));
  }

  /** Waits for something that another thread is about to make true. */
  static void eventually(BooleanSupplier condition) {
    Flux.interval(Duration.ofMillis(10), Schedulers.boundedElastic())
        .onBackpressureDrop()
        .any(tick -> condition.getAsBoolean())
        .block(Duration.ofSeconds(30));
  }
}
