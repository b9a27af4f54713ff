package dev.sluice.reactor.internal.sources;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * Time-outs of one fixed duration. They expire in the order that they started, so a single timer
 * serves them all. A timer per time-out would wake a scheduler thread for every call.
 */
final class Deadlines {
  private final long nanos;
  private final Set<Deadline> waiting = new LinkedHashSet<>();

  /**
   * Where the timer runs, or null if there is none. Tests replace the scheduler to get virtual
   * time.
   */
  private @Nullable Scheduler armedOn;

  Deadlines(Duration length) {
    // Half of Long.MAX_VALUE is over a century, and leaves room to add the current time.
    this.nanos = Math.min(TimeUnit.NANOSECONDS.convert(length), Long.MAX_VALUE / 2);
  }

  /** Completes when the time has passed from its subscription on. */
  Mono<Void> expiry() {
    return Mono.create(sink -> sink.onCancel(after(sink::success)));
  }

  /** Runs an action when the time has passed, unless it is disposed first. */
  synchronized Disposable after(Runnable action) {
    Scheduler scheduler = Schedulers.parallel();
    var deadline = new Deadline(scheduler.now(TimeUnit.NANOSECONDS) + nanos, action);
    waiting.add(deadline);
    if (!scheduler.equals(armedOn)) {
      arm(scheduler, nanos);
    }
    return deadline;
  }

  private void arm(Scheduler scheduler, long delay) {
    scheduler.schedule(() -> expire(scheduler), delay, TimeUnit.NANOSECONDS);
    armedOn = scheduler;
  }

  private void expire(Scheduler scheduler) {
    for (Deadline due : takeDue(scheduler)) {
      // Each action resumes a validation, so it gets its own task and cannot delay or fail the
      // others.
      scheduler.schedule(due);
    }
  }

  private synchronized List<Deadline> takeDue(Scheduler scheduler) {
    long now = scheduler.now(TimeUnit.NANOSECONDS);
    List<Deadline> due = waiting.stream().takeWhile(deadline -> deadline.time - now <= 0).toList();
    due.forEach(waiting::remove);
    armedOn = null;
    if (!waiting.isEmpty()) {
      arm(scheduler, Math.min(nanos, waiting.iterator().next().time - now));
    }
    return due;
  }

  private final class Deadline implements Runnable, Disposable {
    final long time;
    private final Runnable action;
    private volatile boolean isDisposed;

    Deadline(long time, Runnable action) {
      this.time = time;
      this.action = action;
    }

    @Override
    public void run() {
      if (!isDisposed) {
        action.run();
      }
    }

    @Override
    public void dispose() {
      isDisposed = true;
      synchronized (Deadlines.this) {
        waiting.remove(this);
      }
    }
  }
}
