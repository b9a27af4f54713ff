package dev.sluice.cli.internal.check;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.Result;
import dev.sluice.cli.internal.check.input.Entry;
import dev.sluice.cli.internal.check.input.Input;
import dev.sluice.cli.internal.check.input.InputListener;
import dev.sluice.cli.internal.common.CommandException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import reactor.core.publisher.Mono;

/**
 * Checks the records of one input and hands on the outcomes in order. Files are read and written on
 * the command's thread only, so a slow pipe never holds up an event loop. Records that wait for a
 * source overlap, within a window that is bounded in bytes too.
 */
final class CheckRun implements InputListener {
  private static final int WINDOW_RECORDS = 32;
  private static final int WINDOW_BYTES = 1 << 20;

  private record Started(Entry entry, CompletableFuture<Result> result) {}

  private final Input input;
  private final Function<Object, Mono<Result>> validator;
  private final Outcomes outcomes;
  private final Deque<Started> window = new ArrayDeque<>();
  private long windowBytes;

  CheckRun(Input input, Function<Object, Mono<Result>> validator, Outcomes outcomes) {
    this.input = input;
    this.validator = validator;
    this.outcomes = outcomes;
  }

  @Override
  public void entry(Entry entry) {
    window.add(new Started(entry, validator.apply(entry.carrier()).toFuture()));
    windowBytes += entry.size();
    while (!window.isEmpty() && (isFull() || window.element().result().isDone())) {
      finishOldest();
    }
  }

  @Override
  public void notice(String notice) {
    outcomes.notice(input, notice);
  }

  @Override
  public void overflow(ByteBuffer piece, long index) {
    outcomes.overflow(piece, index);
  }

  @Override
  public void pause() {
    while (!window.isEmpty()) {
      finishOldest();
    }
    outcomes.flush();
  }

  private boolean isFull() {
    return window.size() >= WINDOW_RECORDS || windowBytes >= WINDOW_BYTES;
  }

  private void finishOldest() {
    Started oldest = window.remove();
    windowBytes -= oldest.entry().size();
    outcomes.add(input, oldest.entry(), await(oldest));
  }

  private Result await(Started started) {
    try {
      return started.result().join();
    } catch (CompletionException e) {
      window.forEach(later -> later.result().cancel(false));
      String place = input.name() + ":" + started.entry().line() + ": ";
      throw new CommandException(
          place
              + CommandException.explain(requireNonNullElse(e.getCause(), e)).orElseThrow(() -> e));
    }
  }
}
