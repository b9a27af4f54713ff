package dev.sluice.internal.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.Limits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The limits of one validation, plus its remaining {@link Limit#DOCUMENT_WORK}. Thread-safe.
 *
 * <p>Costly code calls {@link #spend} with the limits that it was given, which does nothing outside
 * a validation. A step is about 10 ns, like one step of regex matching.
 */
public final class WorkBudget extends Limits {
  /** Up to this size a document is checked on the caller's thread, which may be an event loop. */
  private static final int SMALL_DOCUMENT = 64 << 10;

  private static final int SMALL_SHARE = 10;
  private static final int MAX_REMEMBERED = 256;
  private static final int FREE_WEIGHT = 64;

  private final Limits plain;
  private final int bytes;
  private final @Nullable Object parsed;
  private long size = -1;
  private long spent;
  private @Nullable Map<Object, Object> remembered;

  /** The document's size is estimated from {@code parsed}, or is {@code bytes} if that is null. */
  public WorkBudget(Limits limits, int bytes, @Nullable Object parsed) {
    super(limits);
    this.plain = limits;
    this.bytes = bytes;
    this.parsed = parsed;
  }

  /**
   * Charges work, if the limits are a {@code WorkBudget}.
   *
   * @throws LimitException if the budget is exhausted
   */
  public static void spend(Limits limits, long steps) {
    if (limits instanceof WorkBudget budget && !budget.take(steps)) {
      throw exceeded(limits);
    }
  }

  /** Charges for traversing a value again, as when every entry of a list refers to one field. */
  public static void spendOnReading(Limits limits, @Nullable Object value) {
    spendOnWeight(limits, SizeEstimates.of(value), 1);
  }

  /** Charges for the given bytes of heap or output. */
  public static void spendOnRoom(Limits limits, long bytes) {
    // A small document has a lower budget only to keep its thread free, so memory costs it less.
    spendOnWeight(limits, bytes, limits instanceof WorkBudget budget && budget.isSmall() ? 1 : 4);
  }

  private static void spendOnWeight(Limits limits, long weight, int halfSteps) {
    if (weight > FREE_WEIGHT) {
      spend(limits, (weight - FREE_WEIGHT) * halfSteps / 2);
    }
  }

  public static LimitException exceeded(Limits limits) {
    return new LimitException(Limit.DOCUMENT_WORK, limits.get(Limit.DOCUMENT_WORK));
  }

  /** Returns the limits without the budget, for objects that outlive the validation. */
  public static Limits detached(Limits limits) {
    return limits instanceof WorkBudget budget ? budget.plain : limits;
  }

  /** Returns the cached result of costly work for this key, or null. */
  public synchronized @Nullable Object recall(Object key) {
    return remembered == null ? null : remembered.get(key);
  }

  public synchronized void remember(Object key, Object result) {
    if (remembered == null || remembered.size() == MAX_REMEMBERED) {
      remembered = new HashMap<>();
    }
    remembered.put(key, result);
  }

  private synchronized boolean take(long steps) {
    spent += steps;
    return spent <= allowance();
  }

  private synchronized boolean isSmall() {
    if (size < 0) {
      size = parsed == null ? bytes : sizeWith(parsed, 0);
    }
    return size <= SMALL_DOCUMENT;
  }

  private long allowance() {
    long share = get(Limit.DOCUMENT_WORK) / (isSmall() ? SMALL_SHARE : 1);
    // If the user has raised REGEX_STEPS, the budget must allow one match of that size.
    int oneUse = get(Limit.REGEX_STEPS);
    return oneUse > Limits.defaults().get(Limit.REGEX_STEPS) ? share + oneUse : share;
  }

  /** Adds about the size of a value as JSON, and stops once the sum is no longer small. */
  private static long sizeWith(@Nullable Object value, long before) {
    if (Values.isScalar(value)) {
      String text = String.valueOf(value);
      int length = text.length() > SMALL_DOCUMENT ? text.length() : text.getBytes(UTF_8).length;
      return before + length + (value instanceof String ? 3 : 1);
    }
    long size = before + 2;
    Iterable<?> parts =
        value instanceof Map<?, ?> map
            ? map.entrySet()
            : value instanceof List<?> list ? list : List.of();
    for (Object part : parts) {
      size =
          part instanceof Map.Entry<?, ?> entry
              ? sizeWith(entry.getValue(), sizeWith(entry.getKey(), size))
              : sizeWith(part, size);
      if (size > SMALL_DOCUMENT) {
        break;
      }
    }
    return size;
  }
}
