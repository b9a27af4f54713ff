package dev.sluice.reactor.internal.waiting;

import static java.util.Objects.requireNonNull;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Result;
import dev.sluice.internal.data.Carrier;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.FluxSink;
import reactor.core.publisher.Operators;
import reactor.util.context.Context;
import reactor.util.context.ContextView;
import reactor.util.retry.Retry;

/**
 * Reads ahead of a stream's subscriber, so that the events can wait together, and emits them in
 * order.
 *
 * <p>The window is bounded in events and in bytes. When it is full, no further key can arrive, so
 * the batches are sent immediately. An event that was read but is not emitted goes to the discard
 * hook.
 */
final class StreamWindow<T, R> extends BaseSubscriber<T> implements Dispatcher.Feed {
  private static final long MAX_BYTES = 8 << 20;

  private final Runner runner;
  private final Runner.Events<T, R> events;
  private final FluxSink<R> sink;
  private final Map<String, ?> context;

  /**
   * The context for lookups and sources. It disables the subscriber's discard hook, which is meant
   * for events and not for the rows that a query drops.
   */
  private final Context forSources;

  private final Dispatcher dispatcher = Dispatcher.forStream(this);
  private final AtomicInteger drains = new AtomicInteger();
  private final AtomicInteger toRequest = new AtomicInteger();

  // Guarded by this.
  private final Deque<Slot> slots = new ArrayDeque<>();
  private long read;
  private long bytes;

  /** The size of the last event with a measurable size, at least 1; or 0 if there has been none. */
  private long lastSize;

  private boolean hasEnded;

  /** Whether a refill that takes several requests is under way. */
  private boolean isFilling;

  private @Nullable Throwable sourceError;

  /** The events that have been asked for, or are about to be, and have not come. */
  private volatile int expected;

  private volatile boolean sourceIsDone;

  StreamWindow(Runner runner, Runner.Events<T, R> events, FluxSink<R> sink) {
    this.runner = runner;
    this.events = events;
    this.sink = sink;
    this.context = new LayeredContext(Map.of(), sink.contextView());
    this.forSources = Operators.enableOnDiscard(currentContext(), dropped -> {});
  }

  @Override
  public Context currentContext() {
    return Context.of(sink.contextView());
  }

  @Override
  protected void hookOnSubscribe(Subscription subscription) {
    sink.onCancel(this::end);
    sink.onRequest(count -> dispatcher.turn(() -> {}));
    dispatcher.turn(() -> {});
  }

  @Override
  protected void hookOnNext(T event) {
    var slot = new Slot(event);
    if (!slot.enter()) {
      Operators.onDiscard(event, currentContext());
      return;
    }
    slot.begin();
    boolean wasLast;
    synchronized (this) {
      expected = expected - 1;
      if (expected == 0 && lastSize > 0 && slot.outcome == null) {
        // Events with a size are requested one at a time, and a turn for each would be slow.
        planRefill();
      }
      wasLast = expected == 0;
    }
    if (wasLast || slot.outcome != null) {
      dispatcher.turn(() -> {});
    } else {
      refill();
    }
  }

  @Override
  protected void hookOnComplete() {
    dispatcher.turn(() -> sourceIsDone = true);
  }

  /** The error comes after the events before it. */
  @Override
  protected void hookOnError(Throwable error) {
    synchronized (this) {
      sourceError = error;
    }
    hookOnComplete();
  }

  @Override
  public boolean expectsMore() {
    return expected > 0 && !sourceIsDone;
  }

  @Override
  public void refill() {
    int count = toRequest.get() == 0 ? 0 : toRequest.getAndSet(0);
    if (count > 0) {
      try {
        request(count);
      } catch (Throwable ofSource) {
        // Reactor rethrows fatal errors from request() instead of signalling them.
        cancel();
        hookOnError(ofSource);
      }
    }
  }

  @Override
  public void drain() {
    for (int missed = drains.getAndIncrement() == 0 ? 1 : 0;
        missed != 0;
        missed = drains.addAndGet(-missed)) {
      for (Slot slot = takeFinished(); slot != null; slot = takeFinished()) {
        emit(slot);
      }
      if (!completeIfDone()) {
        planRefill();
      }
    }
  }

  private synchronized @Nullable Slot takeFinished() {
    Slot head = slots.peek();
    if (head == null
        || head.outcome == null
        || (head.outcome instanceof Result && sink.requestedFromDownstream() == 0)) {
      return null;
    }
    bytes -= head.size;
    return slots.poll();
  }

  private void emit(Slot slot) {
    try {
      if (slot.outcome instanceof Result result) {
        sink.next(events.emission().of(slot.index, slot.event, result));
      } else if (slot.outcome instanceof CouldNotCheckException outage && events.aside() != null) {
        events.aside().accept(slot.event, outage);
      } else {
        stopAt(slot, (Throwable) requireNonNull(slot.outcome));
      }
    } catch (Throwable ofHandler) {
      stopAt(slot, ofHandler);
    }
  }

  private void stopAt(Slot slot, Throwable error) {
    Operators.onDiscard(slot.event, currentContext());
    try {
      end();
    } finally {
      sink.error(error);
    }
  }

  private boolean completeIfDone() {
    Throwable error;
    synchronized (this) {
      if (hasEnded || !sourceIsDone || !slots.isEmpty()) {
        return hasEnded || sourceIsDone;
      }
      hasEnded = true;
      error = sourceError;
    }
    if (error == null) {
      sink.complete();
    } else {
      sink.error(error);
    }
    return true;
  }

  /**
   * Decides how many events to request. While finished events wait for demand, the window is
   * refilled only once it is half empty, so that a slow subscriber does not cause tiny batches.
   */
  private synchronized void planRefill() {
    Slot head = slots.peek();
    int share = head != null && head.outcome != null ? 2 : 1;
    int window = runner.concurrency();
    int room = window - slots.size() - expected;
    if (read == 0 || lastSize > 0) {
      // The first event tells whether events have a size. If so, any may be far larger than the
      // last, so each is seen before the next is asked for.
      boolean fits = slots.isEmpty() || bytes + lastSize <= MAX_BYTES;
      room = Math.min(room, (fits ? 1 : 0) - expected);
    }
    boolean isDue = isFilling || (slots.size() * share <= window && bytes * share <= MAX_BYTES);
    isFilling = isDue && (room > 0 || expected > 0);
    if (isDue && room > 0) {
      expected = expected + room;
      toRequest.addAndGet(room);
    }
  }

  private void end() {
    List<Slot> unemitted;
    synchronized (this) {
      hasEnded = true;
      unemitted = List.copyOf(slots);
      slots.clear();
    }
    cancel();
    for (Slot slot : unemitted) {
      slot.dispose();
      Operators.onDiscard(slot.event, currentContext());
    }
  }

  /** Returns about how many bytes a value holds, or -1 if it is of a type whose size is unknown. */
  private static long sizeOf(@Nullable Object value) {
    if (value instanceof String text) {
      return text.length();
    }
    return value instanceof Carrier document ? document.size() : -1;
  }

  /** One event in the window. */
  private final class Slot extends Validation {
    final T event;
    long index;
    long size;
    private boolean canHaveSize;
    private @Nullable Object payload;

    /** The result or the error, once there is one. */
    volatile @Nullable Object outcome;

    Slot(T event) {
      super(runner, dispatcher);
      this.event = event;
      try {
        payload = events.payload().apply(event);
        long known = payload == event ? sizeOf(event) : Math.max(sizeOf(event), sizeOf(payload));
        canHaveSize = known >= 0;
        size = Math.max(0, known);
      } catch (Throwable thrown) {
        canHaveSize = sizeOf(event) >= 0;
        outcome = thrown;
      }
    }

    /** Returns false if the stream has ended. */
    boolean enter() {
      synchronized (StreamWindow.this) {
        index = read++;
        bytes += size;
        if (canHaveSize) {
          lastSize = Math.max(1, size);
        }
        return !hasEnded && slots.add(this);
      }
    }

    void begin() {
      if (outcome == null) {
        guarded(() -> start(payload, context));
      }
    }

    /**
     * Records any exception as the outcome, since an event without an outcome would stall the
     * stream.
     */
    private void guarded(Runnable work) {
      try {
        work.run();
      } catch (Throwable failure) {
        outcome = failure;
      }
    }

    @Override
    public ContextView context() {
      return forSources;
    }

    @Override
    void onResult(Result result) {
      outcome = result;
    }

    @Override
    void onError(Throwable error) {
      Retry retry = events.retry();
      if (retry == null || !(error instanceof CouldNotCheckException outage)) {
        outcome = error;
      } else {
        guarded(
            () ->
                follow(
                    Retries.after(outage, runner.validation(payload, context, dispatcher), retry),
                    result -> outcome = result,
                    last -> outcome = last));
      }
    }
  }
}
