package dev.sluice.reactor;

import java.time.Duration;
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
    VirtualTimeScheduler.reset();
  }

  void advanceTimeBy(Duration time) {
    VirtualTimeScheduler.get().advanceTimeBy(time);
  }
}
