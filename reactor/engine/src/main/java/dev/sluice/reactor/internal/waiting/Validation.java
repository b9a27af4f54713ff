package dev.sluice.reactor.internal.waiting;

import static java.util.Objects.requireNonNull;

import dev.sluice.LimitException;
import dev.sluice.Result;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Question;
import dev.sluice.internal.run.Trampoline;
import dev.sluice.reactor.internal.sources.GuardedLookup;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Mono;
import reactor.util.context.Context;

/**
 * Takes one value to its result, and can be cancelled on the way.
 *
 * <p>Most values wait once, for one key of a lookup. In that case the validation registers directly
 * as a waiter of the {@link Batch}, without Reactor operators, so that a stream's batch is
 * completed in one pass. Any other wait goes to a {@link Settlement}.
 */
abstract class Validation implements Batch.Waiter, Disposable {
  private final Runner runner;
  private final Dispatcher dispatcher;
  private @Nullable Trampoline trampoline;
  private @Nullable Question asked;
  private @Nullable ValueKey key;
  private @Nullable Batch batch;
  private @Nullable Disposable subscription;
  private volatile boolean isGone;

  Validation(Runner runner, Dispatcher dispatcher) {
    this.runner = runner;
    this.dispatcher = dispatcher;
  }

  abstract void onResult(Result result);

  abstract void onError(Throwable error);

  final void start(@Nullable Object input, Map<String, ?> context) {
    Object outcome;
    try {
      outcome = runner.compiled().check(input, context);
    } catch (Throwable thrown) {
      fail(Runner.signal(thrown));
      return;
    }
    if (outcome instanceof Pending) {
      trampoline = new Trampoline();
      advance(outcome, null);
    } else {
      finish(outcome);
    }
  }

  @Override
  public final ValueKey key() {
    return requireNonNull(key);
  }

  @Override
  public final boolean isGone() {
    return isGone;
  }

  @Override
  public final void answer(Object row) {
    Object answer = GuardedLookup.answerTo(requireNonNull(asked), row);
    advance(answer, answer);
  }

  @Override
  public final void fail(Throwable error) {
    if (error instanceof LimitException exceeded) {
      finish(Failure.of(exceeded));
    } else {
      onError(runner.counted(error));
    }
  }

  @Override
  public final void dispose() {
    isGone = true;
    release();
  }

  /**
   * Subscribes to {@code work}, and runs its callback in a turn. Cancelling the validation cancels
   * the subscription.
   */
  final <T> void follow(Mono<T> work, Consumer<T> onValue, Consumer<Throwable> onError) {
    Disposable.Swap running = Disposables.swap();
    synchronized (this) {
      subscription = running;
    }
    dispatcher.turn(
        () ->
            running.update(
                work.subscribe(
                    value -> dispatcher.turn(() -> onValue.accept(value)),
                    error -> dispatcher.turn(() -> onError.accept(error)),
                    null,
                    Context.of(context()))));
    if (isGone) {
      release();
    }
  }

  /**
   * Runs the steps up to the next wait. {@code answer} is the answer to the previous question, if
   * there was one.
   */
  private void advance(Object from, @Nullable Object answer) {
    Trampoline steps = requireNonNull(trampoline);
    Object outcome;
    GuardedLookup lookup = null;
    Object typedKey = null;
    try {
      outcome = steps.advance(from);
      if (asked == null && outcome instanceof Pending.Ask ask) {
        lookup = runner.registry().lookupFor(ask.question);
        // A cached lookup cannot join the batch directly, and goes through a Settlement.
        typedKey =
            lookup == null || lookup.policy().cacheSize() > 0
                ? null
                : lookup.typedKey(ask.question.subject());
      }
    } catch (Throwable thrown) {
      fail(Runner.signal(thrown));
      return;
    }
    if (!(outcome instanceof Pending wait)) {
      finish(outcome);
    } else if (lookup != null && typedKey != null) {
      joinBatch(lookup, ((Pending.Ask) wait).question, typedKey);
    } else {
      Settlement settlement = runner.settlement(dispatcher);
      if (asked != null && answer != null) {
        settlement.remember(asked, answer);
      }
      follow(settlement.of(steps, wait), this::finish, this::fail);
    }
  }

  private void joinBatch(GuardedLookup lookup, Question question, Object typed) {
    asked = question;
    key = lookup.keyOf(typed);
    Batch joined = dispatcher.ask(lookup, typed, this);
    synchronized (this) {
      batch = joined;
    }
    if (isGone) {
      release();
    }
  }

  private void finish(Object outcome) {
    Result result;
    try {
      result = runner.result(outcome);
    } catch (Throwable thrown) {
      onError(Runner.signal(thrown));
      return;
    }
    onResult(result);
  }

  private void release() {
    Batch left;
    Disposable running;
    synchronized (this) {
      left = batch;
      running = subscription;
      batch = null;
    }
    if (running != null) {
      running.dispose();
    }
    if (left != null) {
      left.leave();
    }
  }
}
