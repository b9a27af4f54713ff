package dev.sluice.cli.internal.check;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.cli.internal.check.Outcomes.Checked;
import dev.sluice.cli.internal.check.input.Entry;
import dev.sluice.cli.internal.check.input.Input;
import dev.sluice.cli.internal.check.input.InputFormat;
import dev.sluice.cli.internal.check.input.InputListener;
import dev.sluice.cli.internal.common.CommandException;
import dev.sluice.reactor.records.CsvOptions;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/**
 * Submits the records of one input to the workers in batches, and passes the outcomes on in input
 * order. Files are read and written on the command's thread only, so a slow pipe never holds up an
 * event loop. The batches under way are bounded in number and in bytes.
 */
final class CheckRun implements InputListener, AutoCloseable {
  private static final int BATCH_BYTES = 1 << 16;
  private static final int WINDOW_BYTES = 1 << 20;

  private record Batch(
      List<Entry> entries,
      long bytes,
      CompletableFuture<List<CompletableFuture<Checked>>> outcomes) {
    boolean isDone() {
      return outcomes.isDone()
          && (outcomes.isCompletedExceptionally() || outcomes.join().get(0).isDone());
    }
  }

  private final Input input;
  private final Workers workers;
  private final Outcomes outcomes;
  private final Advice advice;
  private final Deque<Batch> window = new ArrayDeque<>();
  private List<Entry> gathered = new ArrayList<>();
  private long gatheredBytes;
  private long windowBytes;
  private List<String> columns = List.of();

  CheckRun(Input input, Workers workers, Outcomes outcomes, boolean checksEntries) {
    this.input = input;
    this.workers = workers;
    this.outcomes = outcomes;
    this.advice = new Advice(checksEntries, text -> outcomes.notice(input, text));
  }

  @Override
  public void begin(InputFormat format, boolean isMarked) {
    outcomes.output().begin(input, format, isMarked);
  }

  @Override
  public void header(CsvOptions.Header header) {
    columns = header.keys();
    advice.columns(columns);
    outcomes.output().header(input, header);
  }

  @Override
  public void entry(Entry entry) {
    gathered.add(entry);
    gatheredBytes += entry.size();
    if (gathered.size() >= workers.batchRecords() || gatheredBytes >= BATCH_BYTES) {
      startGathered();
      while (!window.isEmpty() && (isFull() || window.element().isDone())) {
        finishOldest();
      }
      outcomes.report().flush(outcomes.tally());
    }
  }

  /** The report must not depend on how fast the workers are, so a notice waits for them. */
  @Override
  public void notice(String notice) {
    pause();
    outcomes.notice(input, notice);
  }

  @Override
  public void overflow(ByteBuffer piece, long index) {
    outcomes.overflow(piece, index);
  }

  @Override
  public void pause() {
    startGathered();
    while (!window.isEmpty()) {
      finishOldest();
    }
    outcomes.flush();
  }

  /** Returns the keys of the header, or none if the input is no table. */
  List<String> columns() {
    return columns;
  }

  /**
   * Finishes the pending records, so that they are reported even if the rest of the input is
   * unreadable.
   */
  @Override
  public void close() {
    pause();
  }

  private void startGathered() {
    if (!gathered.isEmpty()) {
      window.add(new Batch(gathered, gatheredBytes, workers.start(gathered)));
      windowBytes += gatheredBytes;
      gathered = new ArrayList<>();
      gatheredBytes = 0;
    }
  }

  private boolean isFull() {
    return window.size() >= workers.batchesAtOnce() || windowBytes >= WINDOW_BYTES;
  }

  private void finishOldest() {
    Batch oldest = window.remove();
    windowBytes -= oldest.bytes;
    int index = 0;
    try {
      for (CompletableFuture<Checked> outcome : oldest.outcomes.join()) {
        outcomes.add(input, outcome.join(), advice);
        index++;
      }
    } catch (CompletionException e) {
      abandon();
      throw new CommandException(
          input.name()
              + ":"
              + oldest.entries.get(index).line()
              + ": "
              + CommandException.explain(requireNonNullElse(e.getCause(), e)).orElseThrow(() -> e));
    } catch (RuntimeException unwritten) {
      abandon();
      throw unwritten;
    }
  }

  /**
   * Cancels the pending batches: once a record could not be checked, no later record may be
   * written.
   */
  private void abandon() {
    window.stream()
        .map(later -> later.outcomes)
        .filter(started -> started.isDone() && !started.isCompletedExceptionally())
        .flatMap(started -> started.join().stream())
        .forEach(outcome -> outcome.cancel(false));
    window.clear();
    gathered.clear();
  }
}
