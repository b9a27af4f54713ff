package dev.sluice.spring.openapi;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import org.springframework.context.ApplicationContext;

/** Counts the requests of each operation by their outcome. */
final class OutcomeCounts {
  private final Map<List<String>, AtomicLong> counts = new ConcurrentHashMap<>();
  private final BiConsumer<String, String> meters;

  OutcomeCounts(BiConsumer<String, String> meters) {
    this.meters = meters;
  }

  /** Counts a request, and returns the new total for its operation and outcome. */
  long add(String operation, String outcome) {
    meters.accept(operation, outcome);
    return counts
        .computeIfAbsent(List.of(operation, outcome), unused -> new AtomicLong())
        .incrementAndGet();
  }

  /** A separate class, so that Micrometer is loaded only if it is present. */
  static final class Metered {
    private Metered() {}

    static BiConsumer<String, String> in(ApplicationContext application) {
      MeterRegistry registry = application.getBeanProvider(MeterRegistry.class).getIfUnique();
      return (operation, outcome) -> {
        if (registry != null) {
          registry
              .counter("sluice.openapi.requests", "operation", operation, "outcome", outcome)
              .increment();
        }
      };
    }
  }
}
