package dev.sluice.reactor.internal.sources;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;
import reactor.util.context.ContextView;

/**
 * Lets a limited number of calls run, and queues the others without blocking a thread.
 *
 * <p>Each caller, which is a validation or a stream, has a queue of its own, and the callers take
 * turns. If a caller has had no call running for {@code maxWait}, its queued calls fail (load
 * shedding).
 *
 * <p>A caller in a transaction holds a pooled connection, which the running calls may be waiting
 * for. To avoid that deadlock, callers may exceed the default limit, though not one that the user
 * has set: immediately in a Spring transaction, and with any other non-empty {@code Context} once
 * no call has finished for a while.
 */
final class SourceQueue {
  private static final String SPRING_TRANSACTION =
      "org.springframework.transaction.reactive.TransactionContext";

  /** Calls count as stuck if none has finished within the time-out divided by this number. */
  private static final int STALL_SHARE = 5;

  /**
   * While calls are stuck, callers that may hold a connection can exceed the limit by this factor.
   */
  private static final int MAX_OVERDRAFT = 4;

  private final String name;
  private final Policy policy;
  private final Observer observer;
  private final Deadlines patience;
  private final Deadlines stalls;
  private final Map<Object, Caller> callers = new HashMap<>();

  /** The callers with queued calls, the next in turn first. */
  private final Set<Caller> inLine = new LinkedHashSet<>();

  /** The calls that have a permit, but have not been signalled to start yet. */
  private final Deque<Ticket> granted = new ArrayDeque<>();

  private int running;
  private long ends;
  private long answers;
  private boolean admitting;

  SourceQueue(String name, Policy policy, Observer observer) {
    this.name = name;
    this.policy = policy;
    this.observer = observer;
    this.patience = new Deadlines(policy.maxWait());
    this.stalls = new Deadlines(policy.timeout().dividedBy(STALL_SHARE));
  }

  /** Subscribes to the call when it has a permit, and frees that however the call ends. */
  <T> Mono<T> withPermit(Object caller, Mono<T> call) {
    return Mono.deferContextual(
        context ->
            Mono.using(
                () -> enter(caller, context),
                ticket -> {
                  Mono<T> watched =
                      call.doOnSuccess(answer -> ticket.answered = true)
                          .doOnError(error -> failed(ticket, error));
                  return ticket.admission == null
                      ? watched
                      : ticket.admission.asMono().then(watched);
                },
                this::leave));
  }

  /**
   * Whether a caller may exceed the limit immediately: it is in a Spring transaction, and the limit
   * is the default.
   */
  boolean yieldsTo(ContextView context) {
    return !policy.limitIsSet()
        && context.stream()
            .anyMatch(
                entry ->
                    entry.getKey() instanceof Class<?> key
                        && key.getName().equals(SPRING_TRANSACTION));
  }

  private synchronized Ticket enter(Object identity, ContextView context) {
    Caller caller = callers.computeIfAbsent(identity, unused -> new Caller(identity, context));
    var ticket = new Ticket(caller);
    if ((running < policy.maxConcurrency() && inLine.isEmpty())
        || (caller.running == 0 && caller.queue.isEmpty() && yieldsTo(context))) {
      permit(ticket);
    } else {
      ticket.admission = Sinks.empty();
      ticket.queuedAt = AnswerCache.nanoTime();
      caller.queue.add(ticket);
      inLine.add(caller);
      observer.queued(name);
      watch(caller);
    }
    return ticket;
  }

  /**
   * If no call was answered during a whole time-out, the source hangs. Then all queued calls fail
   * at once.
   */
  private void failed(Ticket ticket, Throwable error) {
    ticket.failed = true;
    if (error instanceof SourceTimeoutException) {
      refuse(
          () -> answers == ticket.answersBefore ? List.copyOf(inLine) : List.of(),
          SourceTimeoutException::new);
    }
  }

  private void leave(Ticket ticket) {
    synchronized (this) {
      Caller caller = ticket.caller;
      if (ticket.holdsPermit) {
        running--;
        caller.running--;
        ends++;
        answers += ticket.answered ? 1 : 0;
      } else if (caller.queue.contains(ticket)) {
        dequeue(ticket, "cancelled");
      }
      watch(caller);
      if (!ticket.holdsPermit || inLine.isEmpty()) {
        return;
      }
      if (caller.running == 0
          && !caller.queue.isEmpty()
          && ticket.hasEnded()
          && yieldsTo(caller.context)) {
        grantNext(caller);
      }
    }
    if (ticket.hasEnded()) {
      admit();
    } else {
      // The cancellation that ended this call is probably about to cancel the queued ones too.
      Schedulers.parallel().schedule(this::admit);
    }
  }

  /**
   * Runs a caller's timers while it has queued calls but no running call, and removes a caller that
   * has neither.
   */
  private void watch(Caller caller) {
    boolean waits = caller.running == 0 && !caller.queue.isEmpty();
    if (waits && caller.clocks == null) {
      Disposable.Composite clocks = Disposables.composite();
      caller.clocks = clocks;
      clocks.add(
          patience.after(
              () ->
                  refuse(
                      () -> clocks.isDisposed() ? List.of() : List.of(caller),
                      SourceOverloadedException::new)));
      if (!policy.limitIsSet() && !caller.context.isEmpty()) {
        watchForStall(caller, clocks);
      }
    } else if (!waits && caller.clocks != null) {
      caller.clocks.dispose();
      caller.clocks = null;
    }
    if (caller.running == 0 && caller.queue.isEmpty()) {
      callers.remove(caller.identity, caller);
    }
  }

  private void watchForStall(Caller caller, Disposable.Composite clocks) {
    long endsBefore = ends;
    clocks.add(
        stalls.after(
            () -> {
              synchronized (this) {
                if (clocks.isDisposed()) {
                  return;
                } else if (ends == endsBefore
                    && running < MAX_OVERDRAFT * policy.maxConcurrency()) {
                  grantNext(caller);
                } else {
                  watchForStall(caller, clocks);
                }
              }
              admit();
            }));
  }

  /** Ends the queued calls of some callers, who are chosen under the lock. */
  private void refuse(Supplier<List<Caller>> chosen, Supplier<Throwable> reason) {
    List<Ticket> refused = new ArrayList<>();
    synchronized (this) {
      for (Caller caller : chosen.get()) {
        for (Ticket ticket : List.copyOf(caller.queue)) {
          dequeue(ticket, "shed");
          refused.add(ticket);
        }
        watch(caller);
      }
    }
    refused.forEach(ticket -> requireNonNull(ticket.admission).tryEmitError(reason.get()));
  }

  private void admit() {
    synchronized (this) {
      // A call that completes synchronously re-enters this method. The active drain loop does the
      // work, which avoids recursion.
      if (admitting) {
        return;
      }
      admitting = true;
    }
    try {
      for (Ticket next = next(); next != null; next = next()) {
        requireNonNull(next.admission).tryEmitEmpty();
      }
    } catch (VirtualMachineError | LinkageError fatal) {
      // Reactor rethrows these from a subscriber. No call would be admitted again if the flag
      // stayed set.
      synchronized (this) {
        admitting = false;
      }
      Schedulers.parallel().schedule(this::admit);
      throw fatal;
    }
  }

  private synchronized @Nullable Ticket next() {
    if (running < policy.maxConcurrency() && !inLine.isEmpty()) {
      grantNext(inLine.iterator().next());
    }
    admitting = !granted.isEmpty();
    return granted.poll();
  }

  /** Gives a caller's oldest call a permit, and sends the caller to the end of the line. */
  private void grantNext(Caller caller) {
    Ticket ticket = caller.queue.iterator().next();
    dequeue(ticket, "admitted");
    if (inLine.remove(caller)) {
      inLine.add(caller);
    }
    permit(ticket);
    watch(caller);
    granted.add(ticket);
  }

  private void dequeue(Ticket ticket, String outcome) {
    Caller caller = ticket.caller;
    caller.queue.remove(ticket);
    if (caller.queue.isEmpty()) {
      inLine.remove(caller);
    }
    observer.dequeued(name, Duration.ofNanos(AnswerCache.nanoTime() - ticket.queuedAt), outcome);
  }

  private void permit(Ticket ticket) {
    running++;
    ticket.caller.running++;
    ticket.holdsPermit = true;
    ticket.answersBefore = answers;
  }

  private static final class Caller {
    final Object identity;
    final ContextView context;
    final Set<Ticket> queue = new LinkedHashSet<>();
    int running;
    @Nullable Disposable clocks;

    Caller(Object identity, ContextView context) {
      this.identity = identity;
      this.context = context;
    }
  }

  /** One call's claim to a permit. */
  private static final class Ticket {
    final Caller caller;

    /** Null for a call that did not have to queue. */
    Sinks.@Nullable Empty<Void> admission;

    long queuedAt;
    long answersBefore;
    boolean holdsPermit;
    volatile boolean answered;
    volatile boolean failed;

    Ticket(Caller caller) {
      this.caller = caller;
    }

    boolean hasEnded() {
      return answered || failed;
    }
  }
}
