package dev.sluice.reactor.internal.sources;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;
import reactor.util.context.Context;

/**
 * One subscription for many subscribers. Reactor's caching operators copy their array of
 * subscribers for each one that comes or goes, so nested arrays that repeat one key would take
 * quadratic time.
 */
public final class SingleFlight<T> {
  private final Mono<T> call;
  private final Executor delivery;
  private @Nullable T value;
  private @Nullable Flight underWay;

  private SingleFlight(Mono<T> call, Executor delivery) {
    this.call = call;
    this.delivery = delivery;
  }

  /**
   * Shares a call and replays its value. Unlike {@link Mono#cache()} it is cancelled when its last
   * subscriber leaves, and it does not replay an error.
   */
  public static <T> Mono<T> of(Mono<T> call) {
    return of(call, Runnable::run);
  }

  /** Like {@link #of(Mono)}, but signals all subscribers in a single task on {@code delivery}. */
  public static <T> Mono<T> of(Mono<T> call, Executor delivery) {
    return Mono.create(new SingleFlight<>(call, delivery)::join);
  }

  private void join(MonoSink<T> sink) {
    T known;
    Flight flight = null;
    boolean first = false;
    synchronized (this) {
      known = value;
      if (known == null) {
        if (underWay == null) {
          underWay = new Flight(sink);
          first = true;
        }
        flight = underWay;
        flight.waiting.add(sink);
      }
    }
    if (flight == null) {
      sink.success(known);
      return;
    }
    Flight joined = flight;
    sink.onCancel(() -> joined.leave(sink));
    if (first && !joined.isDisposed()) {
      call.subscribe(joined);
    }
  }

  /** One subscription to the call. It has the context of whoever has waited longest. */
  private final class Flight extends BaseSubscriber<T> {
    final Set<MonoSink<T>> waiting = new LinkedHashSet<>();
    private volatile MonoSink<T> oldest;

    Flight(MonoSink<T> first) {
      this.oldest = first;
    }

    @Override
    public Context currentContext() {
      return Context.of(oldest.contextView());
    }

    void leave(MonoSink<T> sink) {
      synchronized (SingleFlight.this) {
        if (!waiting.remove(sink) || underWay != this) {
          return;
        } else if (!waiting.isEmpty()) {
          oldest = waiting.iterator().next();
          return;
        }
        underWay = null;
      }
      cancel();
    }

    @Override
    protected void hookOnNext(T answer) {
      end(answer, sink -> sink.success(answer));
    }

    @Override
    protected void hookOnError(Throwable error) {
      end(null, sink -> sink.error(error));
    }

    @Override
    protected void hookOnComplete() {
      end(null, MonoSink::success);
    }

    private void end(@Nullable T answer, Consumer<MonoSink<T>> signal) {
      synchronized (SingleFlight.this) {
        if (underWay != this) {
          return;
        }
        underWay = null;
        value = answer;
      }
      delivery.execute(() -> tellAll(signal));
    }

    /**
     * Signals the subscribers, taking them one at a time, since a signal to one may cancel others.
     */
    private void tellAll(Consumer<MonoSink<T>> signal) {
      for (MonoSink<T> sink = next(); sink != null; sink = next()) {
        signal.accept(sink);
      }
    }

    private @Nullable MonoSink<T> next() {
      synchronized (SingleFlight.this) {
        if (waiting.isEmpty()) {
          return null;
        }
        MonoSink<T> sink = waiting.iterator().next();
        waiting.remove(sink);
        return sink;
      }
    }
  }
}
