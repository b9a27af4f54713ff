package dev.sluice.cli.internal.check;

import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.cli.internal.check.Outcomes.Checked;
import dev.sluice.cli.internal.check.input.Entry;
import dev.sluice.internal.data.Carrier;
import dev.sluice.reactor.Validator;
import dev.sluice.reactor.internal.waiting.ValidatorAccess;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

/** Checks batches of records on all cores. */
final class Workers implements AutoCloseable {
  private static final int THREADS = Runtime.getRuntime().availableProcessors();
  private static final int BATCH_RECORDS = 256;

  /**
   * The maximum number of records that wait for sources at once, if the heap has room for the
   * answers.
   */
  private static final int WAITING_RECORDS = 32;

  /** Reading and decoding an answer takes about this multiple of its size in memory. */
  private static final long ANSWER_COPIES = 6;

  private final Validator validator;
  private final Map<String, ?> context;
  private final Outcomes outcomes;
  private final boolean waits;
  private final boolean asksOnlyFiles;
  private final int waitingRecords;
  private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);

  /**
   * {@code asksOnlyFiles} is true if the schema's only asynchronous checks are in-memory lookups.
   */
  Workers(
      Validator validator,
      Map<String, ?> context,
      Outcomes outcomes,
      Limits limits,
      boolean asksOnlyFiles) {
    this.validator = validator;
    this.context = context;
    this.outcomes = outcomes;
    this.waits = ValidatorAccess.of(validator).waits() && !asksOnlyFiles;
    this.asksOnlyFiles = asksOnlyFiles;
    long fitting =
        Runtime.getRuntime().maxMemory() / (ANSWER_COPIES * limits.get(Limit.REFERENCE_SIZE));
    this.waitingRecords = (int) Math.max(2, Math.min(WAITING_RECORDS, fitting));
  }

  int batchRecords() {
    return waits ? 1 : BATCH_RECORDS;
  }

  int batchesAtOnce() {
    return waits ? waitingRecords : 4 * THREADS;
  }

  /** Starts a batch, and gives one outcome for each of its records. */
  CompletableFuture<List<CompletableFuture<Checked>>> start(List<Entry> batch) {
    return CompletableFuture.supplyAsync(
        () -> asksOnlyFiles ? together(batch) : batch.stream().map(this::start).toList(),
        waits ? Runnable::run : threads);
  }

  private List<CompletableFuture<Checked>> together(List<Entry> batch) {
    List<CompletableFuture<Checked>> all =
        Stream.<CompletableFuture<Checked>>generate(CompletableFuture::new)
            .limit(batch.size())
            .toList();
    Flux.fromIterable(batch)
        .transform(validator.checked(entry -> new InContext(entry.carrier(), context)))
        .subscribe(
            each ->
                all.get((int) each.index()).complete(outcomes.prepare(each.event(), each.result())),
            error -> all.forEach(open -> open.completeExceptionally(error)));
    return all;
  }

  /** A record together with the run's context. */
  private record InContext(Carrier record, Map<String, ?> context) implements Carrier {
    @Override
    public @Nullable Object content() {
      return record.content();
    }

    @Override
    public long line() {
      return record.line();
    }

    @Override
    public long column() {
      return record.column();
    }
  }

  private CompletableFuture<Checked> start(Entry entry) {
    return validator
        .apply(entry.carrier(), context)
        .map(result -> outcomes.prepare(entry, result))
        .toFuture();
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
