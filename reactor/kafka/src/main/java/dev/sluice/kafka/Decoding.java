package dev.sluice.kafka;

import static java.util.Objects.requireNonNull;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.internal.data.Carrier;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.data.Plain;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/** Deserializes record values with the user's deserializer. */
final class Decoding {
  private static final String SOURCE = "the deserializer";

  private final Deserializer<?> deserializer;
  private final Predicate<? super Throwable> blamesBytes;

  /** A deserializer need not be thread-safe, and may return the same mutable object each time. */
  private final Lock turn = new ReentrantLock();

  private record Decoded(IncomingRecord record, Supplier<@Nullable Object> value)
      implements Carrier {
    @Override
    public @Nullable Object content() {
      return value.get();
    }

    @Override
    public long size() {
      return record.size();
    }

    @Override
    public Map<String, ?> context() {
      return record.context();
    }
  }

  Decoding(Deserializer<?> deserializer, Predicate<? super Throwable> blamesBytes) {
    this.deserializer = requireNonNull(deserializer);
    this.blamesBytes = requireNonNull(blamesBytes);
  }

  /**
   * Returns the record as a validator takes it, or throws {@link CouldNotCheckException}. It may
   * block.
   */
  Carrier decode(IncomingRecord record, Limits limits) {
    try {
      turn.lockInterruptibly();
    } catch (InterruptedException cancelled) {
      Thread.currentThread().interrupt();
      throw new CouldNotCheckException(SOURCE, "was interrupted", cancelled);
    }
    try {
      limits.require(Limit.DOCUMENT_SIZE, record.size());
      Object value = Plain.of(deserialized(record), limits);
      return new Decoded(record, () -> value);
    } catch (MalformedException | LimitException refused) {
      return new Decoded(
          record,
          () -> {
            throw refused;
          });
    } finally {
      turn.unlock();
    }
  }

  private @Nullable Object deserialized(IncomingRecord record) {
    try {
      // Pass copies: a deserializer may modify the headers and bytes, which are forwarded later.
      return deserializer.deserialize(
          record.position().topic(), new RecordHeaders(record.headers()), record.value().clone());
    } catch (Throwable failure) {
      // Report only the exception's class, since its message may contain record data.
      String cause = DecodingFailures.root(failure).getClass().getSimpleName();
      if (blamesBytes.test(failure)) {
        throw new MalformedException(SOURCE + " failed with " + cause);
      }
      throw new CouldNotCheckException(
          SOURCE,
          "failed with " + cause + ", which is not known to be a fault of the bytes",
          failure);
    }
  }
}
