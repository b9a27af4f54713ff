package dev.sluice.reactor.internal.sources;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;

/** A semaphore that queues subscriptions instead of blocking threads. */
final class AsyncSemaphore {
  private final Set<Ticket> queue = new LinkedHashSet<>();
  private final AtomicLong answers = new AtomicLong();
  private int free;
  private boolean admitting;

  AsyncSemaphore(int permits) {
    this.free = permits;
  }

  /** Subscribes to the call when a permit is free, and frees that however the call ends. */
  <T> Mono<T> withPermit(Mono<T> call) {
    return Mono.using(
        this::enter,
        ticket ->
            ticket.queued
                ? ticket.admitted.asMono().then(Mono.defer(() -> watched(call, ticket)))
                : watched(call, ticket),
        this::leave);
  }

  /**
   * Watches a call for a time-out. If no call was answered during that whole time, the source is
   * taken to hang and all queued calls fail at once, instead of each waiting through the time-outs
   * before its own.
   */
  private <T> Mono<T> watched(Mono<T> call, Ticket ticket) {
    long before = answers.get();
    return call.doOnSuccess(
            answer -> {
              ticket.ended = true;
              answers.incrementAndGet();
            })
        .doOnError(
            error -> {
              ticket.ended = true;
              if (error instanceof SourceTimeoutException && answers.get() == before) {
                takeQueue()
                    .forEach(next -> next.admitted.tryEmitError(new SourceTimeoutException()));
              }
            });
  }

  private synchronized Ticket enter() {
    var ticket = new Ticket(free == 0 || !queue.isEmpty());
    if (ticket.queued) {
      queue.add(ticket);
    } else {
      grant(ticket);
    }
    return ticket;
  }

  private void leave(Ticket ticket) {
    synchronized (this) {
      queue.remove(ticket);
      free += ticket.holdsPermit ? 1 : 0;
      if (!ticket.holdsPermit || queue.isEmpty()) {
        return;
      }
    }
    if (ticket.ended) {
      admit();
    } else {
      // Admit the next call later, because the cancellation that ended this one is probably about
      // to cancel the queued ones too.
      Schedulers.parallel().schedule(this::admit);
    }
  }

  private void admit() {
    synchronized (this) {
      // A call that completes synchronously re-enters this method. Leave the work to the running
      // loop, to avoid unbounded recursion.
      if (admitting) {
        return;
      }
      admitting = true;
    }
    try {
      for (Ticket next = next(); next != null; next = next()) {
        next.admitted.tryEmitEmpty();
      }
    } catch (VirtualMachineError | LinkageError fatal) {
      // Reactor rethrows these fatal errors from a subscriber. Reset the flag and reschedule, or no
      // call would ever be admitted again.
      synchronized (this) {
        admitting = false;
      }
      Schedulers.parallel().schedule(this::admit);
      throw fatal;
    }
  }

  private synchronized @Nullable Ticket next() {
    if (free == 0 || queue.isEmpty()) {
      admitting = false;
      return null;
    }
    Ticket next = queue.iterator().next();
    queue.remove(next);
    grant(next);
    return next;
  }

  private void grant(Ticket ticket) {
    free--;
    ticket.holdsPermit = true;
  }

  private synchronized List<Ticket> takeQueue() {
    List<Ticket> all = List.copyOf(queue);
    queue.clear();
    return all;
  }

  private static final class Ticket {
    final Sinks.Empty<Void> admitted = Sinks.empty();
    final boolean queued;
    boolean holdsPermit;
    volatile boolean ended;

    Ticket(boolean queued) {
      this.queued = queued;
    }
  }
}
