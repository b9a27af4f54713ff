package dev.sluice.reactor.internal.waiting;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.reactor.internal.sources.Batches;
import dev.sluice.reactor.internal.sources.Guard;
import dev.sluice.reactor.internal.sources.Relay;
import dev.sluice.reactor.internal.sources.SingleFlight;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;

/**
 * Decides when gathered keys are sent, so that no caller has to.
 *
 * <p>A validation works in turns: its subscription is one, and so is each answer that it gets. When
 * no turn is running, and all that it still waits for are keys that have not been sent, nothing can
 * add to them and they go at once. While more may come, from a stream or after another answer, a
 * batch goes when it is full or has waited long enough.
 */
final class Dispatcher implements Batches {
  /** The quiet time that ends a batch's wait early is this fraction of the longest wait. */
  private static final int TICKS = 10;

  private final Map<Guard, Batch> open = new LinkedHashMap<>();
  private int turns;
  private int waits;
  private boolean sendsAfterTurn;

  private Dispatcher(int waits, boolean sendsAfterTurn) {
    this.waits = waits;
    this.sendsAfterTurn = sendsAfterTurn;
  }

  /**
   * Returns a dispatcher for a single value. The keys known at subscription are sent at once, even
   * if the validation also waits for another source.
   */
  static Dispatcher forOneValue() {
    return new Dispatcher(0, true);
  }

  /**
   * Returns a dispatcher for a stream. The stream counts as an outstanding wait until it ends,
   * since it may bring more keys.
   */
  static Dispatcher forStream() {
    return new Dispatcher(1, false);
  }

  void endOfStream() {
    turn(() -> addWaits(-1));
  }

  /** Subscribes to a validation as a turn. */
  <T> Mono<T> start(Mono<T> validation) {
    return Mono.create(sink -> turn(() -> Relay.connect(validation, sink, Runnable::run)));
  }

  /** Counts a question as a wait, and hands on its answer as a turn. */
  <T> Mono<T> await(Mono<T> answer) {
    return Mono.create(
        sink -> {
          addWaits(1);
          var waiting = new AtomicBoolean(true);
          Executor end =
              signal ->
                  turn(
                      () -> {
                        addWaits(waiting.getAndSet(false) ? -1 : 0);
                        signal.run();
                      });
          Relay.connect(answer.doOnCancel(() -> end.execute(() -> {})), sink, end);
        });
  }

  @Override
  public Mono<Object> join(Guard lookup, ValueKey key, Object typedKey, Fetch fetch) {
    return Mono.defer(
        () -> {
          Batch batch;
          boolean full;
          synchronized (this) {
            batch = open.computeIfAbsent(lookup, unused -> new Batch(fetch));
            batch.keys.putIfAbsent(key, typedKey);
            batch.askers++;
            full = batch.keys.size() >= lookup.policy().batchSize() && open.remove(lookup, batch);
          }
          if (full) {
            batch.send();
          }
          // A cache shares this subscription, so it may happen after the last turn has ended. Run
          // an empty turn to make sure that the batch is sent.
          turn(() -> {});
          return batch.rows.map(rows -> rows.getOrDefault(key, Nothing.MISSING));
        });
  }

  private synchronized void addWaits(int more) {
    waits += more;
  }

  private void turn(Runnable work) {
    synchronized (this) {
      turns++;
    }
    try {
      work.run();
    } finally {
      endTurn().forEach(Batch::send);
    }
  }

  /** Returns the batches that are due, and starts the clock for the others. */
  private synchronized List<Batch> endTurn() {
    if (--turns > 0) {
      return List.of();
    }
    boolean due = sendsAfterTurn;
    sendsAfterTurn = false;
    if (open.isEmpty()) {
      return List.of();
    }
    if (due || waits <= askers()) {
      List<Batch> all = List.copyOf(open.values());
      open.clear();
      return all;
    }
    open.forEach(this::startClock);
    return List.of();
  }

  private int askers() {
    int askers = 0;
    for (Batch batch : open.values()) {
      askers += batch.askers;
    }
    return askers;
  }

  private void startClock(Guard lookup, Batch batch) {
    if (batch.askersAtLastTick == 0) {
      batch.askersAtLastTick = batch.askers;
      scheduleTick(lookup, batch, 1);
    }
  }

  private void scheduleTick(Guard lookup, Batch batch, int tick) {
    Schedulers.parallel()
        .schedule(
            () -> tick(lookup, batch, tick),
            Math.max(1, lookup.policy().batchWait().toNanos() / TICKS),
            TimeUnit.NANOSECONDS);
  }

  private void tick(Guard lookup, Batch batch, int tick) {
    synchronized (this) {
      if (open.get(lookup) != batch) {
        return;
      }
      if (tick < TICKS && (turns > 0 || batch.askers > batch.askersAtLastTick)) {
        batch.askersAtLastTick = batch.askers;
        scheduleTick(lookup, batch, tick + 1);
        return;
      }
      open.remove(lookup);
    }
    batch.send();
  }

  /** The keys for one call. The call is made only if somebody still waits for it. */
  private final class Batch {
    final Map<ValueKey, Object> keys = new LinkedHashMap<>();
    final Sinks.Empty<Void> sent = Sinks.empty();
    final Mono<Map<ValueKey, Object>> rows;
    int askers;
    int askersAtLastTick;

    Batch(Fetch fetch) {
      // All answers are delivered in one turn, so that the keys they lead to form one batch too.
      this.rows =
          SingleFlight.of(
              sent.asMono().then(Mono.defer(() -> fetch.apply(keys))), Dispatcher.this::turn);
    }

    void send() {
      sent.tryEmitEmpty();
    }
  }
}
