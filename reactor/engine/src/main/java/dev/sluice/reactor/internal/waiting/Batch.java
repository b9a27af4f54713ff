package dev.sluice.reactor.internal.waiting;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.reactor.internal.sources.GuardedLookup;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Mono;
import reactor.util.context.Context;
import reactor.util.context.ContextView;

/**
 * The keys for one call of a lookup, and their waiters. The call is skipped or cancelled once all
 * waiters have cancelled.
 */
final class Batch {
  /** Somebody who waits for the row of a key. */
  interface Waiter {
    ValueKey key();

    ContextView context();

    /** Whether the waiter has been cancelled. A cancelled waiter calls {@link #leave()} once. */
    boolean isGone();

    /** Takes the row, or {@link Nothing#MISSING}. */
    void answer(Object row);

    void fail(Throwable outage);
  }

  final GuardedLookup lookup;

  // The dispatcher's lock guards these while the batch is open. Afterwards they do not change.
  final Map<ValueKey, Object> keys = new LinkedHashMap<>();
  final List<Waiter> waiters = new ArrayList<>();

  /**
   * How many of the dispatcher's waits end with this batch: one for each waiter that was added with
   * {@link Dispatcher#ask}.
   */
  int ownWaits;

  /** How many waiters there were at the timer's last tick; 0 if the timer has not started. */
  int waitersAtLastTick;

  private final AtomicInteger gone = new AtomicInteger();
  private volatile @Nullable Disposable call;

  Batch(GuardedLookup lookup) {
    this.lookup = lookup;
  }

  /**
   * Makes the call, in the context of whoever has waited longest.
   *
   * @param delivery runs the one task that tells all waiters
   */
  void send(Mono<Map<ValueKey, Object>> rows, Executor delivery) {
    Waiter oldest = oldestWaiter();
    Disposable.Swap running = Disposables.swap();
    call = running;
    if (oldest == null) {
      delivery.execute(() -> {});
      return;
    }
    // The dispatcher's waits must end on cancellation too, hence the empty delivery.
    running.update(
        rows.doOnCancel(() -> delivery.execute(() -> {}))
            .subscribe(
                found ->
                    delivery.execute(() -> tell(key -> found.getOrDefault(key, Nothing.MISSING))),
                outage -> delivery.execute(() -> tell(key -> outage)),
                null,
                Context.of(oldest.context())));
    cancelIfDeserted();
  }

  private @Nullable Waiter oldestWaiter() {
    for (Waiter waiter : waiters) {
      if (!waiter.isGone()) {
        return waiter;
      }
    }
    return null;
  }

  void leave() {
    gone.incrementAndGet();
    cancelIfDeserted();
  }

  private void cancelIfDeserted() {
    Disposable running = call;
    if (running != null && gone.get() >= waiters.size()) {
      running.dispose();
    }
  }

  private void tell(Function<ValueKey, Object> answers) {
    for (Waiter waiter : waiters) {
      Object answer = waiter.isGone() ? null : answers.apply(waiter.key());
      if (answer instanceof Throwable outage) {
        waiter.fail(outage);
      } else if (answer != null) {
        waiter.answer(answer);
      }
    }
  }
}
