package dev.sluice.reactor;

import static java.util.Objects.requireNonNull;

import dev.sluice.Result;
import dev.sluice.Violation;
import dev.sluice.reactor.internal.sources.Observer;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Micrometer meters for {@link Sluice.Builder#meters}. Only this class needs Micrometer on the
 * class path. The tag {@code schema} is the schema's title.
 *
 * <ul>
 *   <li>{@code sluice.validations}, by {@code schema} and {@code outcome}: valid, invalid,
 *       unchecked
 *   <li>{@code sluice.violations} and {@code sluice.warnings}, by {@code schema} and {@code code}
 *   <li>{@code sluice.source.calls}, a timer, by {@code source} and {@code outcome}: success,
 *       failure
 *   <li>{@code sluice.source.queued}, a gauge of the calls that wait for their turn, by {@code
 *       source}
 *   <li>{@code sluice.source.waits}, a timer of those calls, by {@code source} and {@code outcome}:
 *       admitted, shed, cancelled
 *   <li>{@code sluice.source.cache}, by {@code source} and {@code result}: hit, miss
 * </ul>
 */
public final class Meters {
  private final MeterRegistry registry;
  private final Map<String, AtomicInteger> queues = new ConcurrentHashMap<>();

  private Meters(MeterRegistry registry) {
    this.registry = registry;
  }

  /** Returns meters that record to the registry. */
  public static Meters of(MeterRegistry registry) {
    return new Meters(requireNonNull(registry));
  }

  Observer observer() {
    return new Observer() {
      @Override
      public void validated(String schema, Result result) {
        countValidation(schema, result.isValid() ? "valid" : "invalid");
        for (Violation violation : result.violations()) {
          registry
              .counter("sluice.violations", "schema", schema, "code", violation.code())
              .increment();
        }
        for (Violation warning : result.warnings()) {
          registry.counter("sluice.warnings", "schema", schema, "code", warning.code()).increment();
        }
      }

      @Override
      public void couldNotCheck(String schema) {
        countValidation(schema, "unchecked");
      }

      @Override
      public void called(String source, Duration time, boolean succeeded) {
        registry
            .timer(
                "sluice.source.calls",
                "source",
                source,
                "outcome",
                succeeded ? "success" : "failure")
            .record(time);
      }

      @Override
      public void queued(String source) {
        queue(source).incrementAndGet();
      }

      @Override
      public void dequeued(String source, Duration wait, String outcome) {
        queue(source).decrementAndGet();
        registry.timer("sluice.source.waits", "source", source, "outcome", outcome).record(wait);
      }

      @Override
      public void cacheAsked(String source, boolean hit) {
        registry
            .counter("sluice.source.cache", "source", source, "result", hit ? "hit" : "miss")
            .increment();
      }
    };
  }

  private AtomicInteger queue(String source) {
    return queues.computeIfAbsent(
        source,
        name ->
            requireNonNull(
                registry.gauge(
                    "sluice.source.queued", Tags.of("source", name), new AtomicInteger())));
  }

  private void countValidation(String schema, String outcome) {
    registry.counter("sluice.validations", "schema", schema, "outcome", outcome).increment();
  }
}
