package dev.sluice.reactor;

import java.time.Duration;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import reactor.test.scheduler.VirtualTimeScheduler;

/** Puts all of Reactor's schedulers on virtual time for each test. */
final class StoppedClock implements BeforeEachCallback, AfterEachCallback {
  @Override
  public void beforeEach(ExtensionContext context) {
    VirtualTimeScheduler.getOrSet();
  }

  @Override
  public void afterEach(ExtensionContext context) {
    // A cache reads the clock on this pool. If that meets the next test's first use of a scheduler,
    // Reactor makes the scheduler twice and disposes one, which ends virtual time.
    ForkJoinPool.commonPool().awaitQuiescence(10, TimeUnit.SECONDS);
    VirtualTimeScheduler.reset();
  }

  void advanceTimeBy(Duration time) {
    VirtualTimeScheduler.get().advanceTimeBy(time);
  }
}
