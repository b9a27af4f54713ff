package dev.sluice.reactor.internal.sources;

import java.util.concurrent.Executor;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;
import reactor.util.context.Context;

/** Connects a {@code Mono} that gives a value to a sink. */
public final class Relay {
  private Relay() {}

  /** Subscribes with the sink's context and cancellation, and signals through {@code delivery}. */
  public static <T> void connect(Mono<T> source, MonoSink<T> sink, Executor delivery) {
    sink.onCancel(
        source.subscribe(
            value -> delivery.execute(() -> sink.success(value)),
            error -> delivery.execute(() -> sink.error(error)),
            null,
            Context.of(sink.contextView())));
  }
}
