package dev.sluice.reactor.internal.waiting;

import dev.sluice.internal.data.ValueKey;
import dev.sluice.reactor.internal.sources.Batches;
import dev.sluice.reactor.internal.sources.GuardedLookup;
import dev.sluice.reactor.internal.sources.Relay;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;
import reactor.core.scheduler.Schedulers;
import reactor.util.context.ContextView;

/**
 * Collects lookup keys into batches, and decides when each batch is sent.
 *
 * <p>A validation works in turns, which are stretches of synchronous work: the subscription starts
 * one, and so does each answer. If no turn is running and the validation waits only for unsent
 * keys, no further key can arrive, so the batches are sent immediately. While more keys may arrive,
 * from a stream or after another answer, a batch is sent when it is full or has waited long enough.
 */
final class Dispatcher implements Batches {
  /**
   * A batch's maximum wait is divided into this many ticks. A tick without new keys sends it early.
   */
  private static final int TICKS = 10;

  /** A stream of events, which takes part in every turn. */
  interface Feed {
    /** Emits what a turn has finished. */
    void drain();

    /** Whether events have been asked for, or are about to be. */
    boolean expectsMore();

    /** Asks for more events. It is called outside all turns, since a source may take its time. */
    void refill();
  }

  /** The members of arrays, objects and alternatives that have begun and not ended. */
  final AtomicInteger openMembers = new AtomicInteger();

  private final Map<GuardedLookup, Batch> open = new LinkedHashMap<>();
  private final @Nullable Feed feed;
  private int turns;
  private int waits;
  private boolean sendsAfterTurn;

  private Dispatcher(@Nullable Feed feed) {
    this.feed = feed;
    this.sendsAfterTurn = feed == null;
  }

  /**
   * Returns a dispatcher for a single value. The keys known at subscription are sent at once, even
   * if the validation also waits for another source.
   */
  static Dispatcher forOneValue() {
    return new Dispatcher(null);
  }

  /**
   * Returns a dispatcher for a stream. A key that makes a query fail is an outage for its own event
   * alone.
   */
  static Dispatcher forStream(Feed feed) {
    return new Dispatcher(feed);
  }

  /** Counts a question as a wait, and hands on its answer as a turn. */
  <T> Mono<T> await(Mono<T> answer) {
    return Mono.create(
        sink -> {
          addWaits(1);
          Executor end = ending(1);
          Relay.connect(answer.doOnCancel(() -> end.execute(() -> {})), sink, end);
        });
  }

  @Override
  public Mono<Object> join(GuardedLookup lookup, ValueKey key, Object typedKey) {
    return Mono.create(
        sink -> {
          var waiter = new Subscribed(key, sink, new AtomicBoolean());
          Batch batch = add(lookup, typedKey, waiter, 0);
          sink.onCancel(
              () -> {
                waiter.gone.set(true);
                batch.leave();
              });
          // A cache shares this subscription, so it may happen after the last turn has ended.
          turn(() -> {});
        });
  }

  /**
   * Adds a key to its lookup's open batch, and counts it as a wait. Unlike {@link #join}, this
   * needs no {@code Mono} or subscription.
   */
  Batch ask(GuardedLookup lookup, Object typedKey, Batch.Waiter waiter) {
    return add(lookup, typedKey, waiter, 1);
  }

  void turn(Runnable work) {
    synchronized (this) {
      turns++;
    }
    try {
      work.run();
      if (feed != null) {
        feed.drain();
      }
    } finally {
      List<Batch> due = endTurn();
      if (due != null) {
        due.forEach(this::send);
        if (feed != null) {
          feed.refill();
        }
      }
    }
  }

  private Batch add(GuardedLookup lookup, Object typedKey, Batch.Waiter waiter, int ownWaits) {
    Batch batch;
    boolean isFull;
    synchronized (this) {
      batch = open.computeIfAbsent(lookup, Batch::new);
      batch.keys.putIfAbsent(waiter.key(), typedKey);
      batch.waiters.add(waiter);
      batch.ownWaits += ownWaits;
      waits += ownWaits;
      isFull = batch.keys.size() >= lookup.policy().batchSize() && open.remove(lookup, batch);
      if (!isFull && turns == 0) {
        startClock(batch);
      }
    }
    if (isFull) {
      send(batch);
    }
    return batch;
  }

  /** All answers are delivered in one turn, so that the keys they lead to form one batch too. */
  private void send(Batch batch) {
    batch.send(
        feed == null
            ? batch.lookup.fetch(batch.keys, this)
            : batch.lookup.fetchApart(batch.keys, this),
        ending(batch.ownWaits));
  }

  /**
   * Returns an executor that runs each signal as a turn. Its first signal ends {@code count} waits.
   */
  private Executor ending(int count) {
    var left = new AtomicInteger(count);
    return signal ->
        turn(
            () -> {
              addWaits(-left.getAndSet(0));
              signal.run();
            });
  }

  private synchronized void addWaits(int more) {
    waits += more;
  }

  /**
   * Returns the batches that are due, and starts the clock for the others. Returns null if another
   * turn is running.
   */
  private synchronized @Nullable List<Batch> endTurn() {
    if (--turns > 0) {
      return null;
    }
    boolean due = sendsAfterTurn;
    sendsAfterTurn = false;
    if (open.isEmpty()) {
      return List.of();
    }
    if (due || (waits <= waiters() && (feed == null || !feed.expectsMore()))) {
      List<Batch> all = List.copyOf(open.values());
      open.clear();
      return all;
    }
    open.values().forEach(this::startClock);
    return List.of();
  }

  private int waiters() {
    int waiters = 0;
    for (Batch batch : open.values()) {
      waiters += batch.waiters.size();
    }
    return waiters;
  }

  private void startClock(Batch batch) {
    if (batch.waitersAtLastTick == 0) {
      batch.waitersAtLastTick = batch.waiters.size();
      scheduleTick(batch, 1);
    }
  }

  private void scheduleTick(Batch batch, int tick) {
    Schedulers.parallel()
        .schedule(
            () -> tick(batch, tick),
            Math.max(1, batch.lookup.policy().batchWait().toNanos() / TICKS),
            TimeUnit.NANOSECONDS);
  }

  private void tick(Batch batch, int tick) {
    synchronized (this) {
      if (!batch.equals(open.get(batch.lookup))) {
        return;
      }
      if (tick < TICKS && (turns > 0 || batch.waiters.size() > batch.waitersAtLastTick)) {
        batch.waitersAtLastTick = batch.waiters.size();
        scheduleTick(batch, tick + 1);
        return;
      }
      open.remove(batch.lookup);
    }
    send(batch);
  }

  /** A waiter that is a subscriber. */
  private record Subscribed(ValueKey key, MonoSink<Object> sink, AtomicBoolean gone)
      implements Batch.Waiter {
    @Override
    public ContextView context() {
      return sink.contextView();
    }

    @Override
    public boolean isGone() {
      return gone.get();
    }

    @Override
    public void answer(Object row) {
      sink.success(row);
    }

    @Override
    public void fail(Throwable outage) {
      sink.error(outage);
    }
  }
}
