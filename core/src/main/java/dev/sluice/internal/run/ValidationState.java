package dev.sluice.internal.run;

import static java.util.Objects.requireNonNullElseGet;

import dev.sluice.Limits;
import dev.sluice.internal.data.BoundObjects;
import dev.sluice.internal.data.SizeEstimates;
import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import java.time.Instant;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/**
 * What all the nodes of one validation share. Branches that wait may use it from several threads.
 */
public final class ValidationState {
  private record Remembered(Object input, Object output) {}

  /** One owner's cached results: for its last input, and for some earlier large inputs. */
  private static final class Memory {
    /** Caps the cached inputs beyond the first two, since each row may create a large one. */
    private static final int MAX_WEIGHT = 1 << 20;

    private long weight;
    private Remembered last;
    private @Nullable IdentityHashMap<Object, Remembered> large;

    Memory(Remembered first) {
      last = first;
    }

    @Nullable Remembered recall(Object input) {
      return isSame(last.input, input) ? last : large == null ? null : large.get(input);
    }

    void keep(Remembered next) {
      if (weight < MAX_WEIGHT && SizeEstimates.isLarge(last.input)) {
        large = requireNonNullElseGet(large, IdentityHashMap::new);
        weight += large.size() < 2 ? 0 : SizeEstimates.of(last.input);
        large.put(last.input, last);
      }
      last = next;
    }

    private static boolean isSame(Object one, Object other) {
      return one == other
          || (one instanceof Object[] these
              && other instanceof Object[] those
              && IntStream.range(0, these.length)
                  .allMatch(
                      at ->
                          these[at] == those[at]
                              || (Values.isScalar(these[at]) && these[at].equals(those[at]))));
    }
  }

  private final Settings settings;
  private final Map<String, ?> context;
  private final Limits work;
  private @Nullable Instant now;
  private @Nullable RecursionCache recursionCache;
  private volatile @Nullable BoundObjects bound;
  private @Nullable IdentityHashMap<Object, Memory> memory;

  // Not volatile: the flags are set before a typed value is passed to another thread.
  private boolean hasTyped;
  private boolean hasShown;
  private boolean hasExcused;

  public ValidationState(Settings settings, Map<String, ?> context, Limits work) {
    this.settings = settings;
    this.context = context;
    this.work = work;
  }

  public Settings settings() {
    return settings;
  }

  public Map<String, ?> context() {
    return context;
  }

  Limits work() {
    return work;
  }

  public synchronized Instant now() {
    if (now == null) {
      now = settings.clock().instant();
    }
    return now;
  }

  /**
   * Runs a computation, unless {@code owner} last ran it for this very input. If every entry of one
   * list refers to another long list, that list is thus read once and not once for each entry.
   */
  public Object remember(Object owner, Object input, Supplier<Object> computation) {
    Remembered last = recall(owner, input);
    if (last == null) {
      last = new Remembered(input, Pending.reusable(computation.get()));
      keep(owner, last);
    }
    return last.output;
  }

  /** Like {@link #remember}, for a fixed number of inputs, of which one has to be large. */
  public Object rememberAll(Object owner, List<?> inputs, Supplier<Object> computation) {
    for (Object input : inputs) {
      if (SizeEstimates.isLarge(input)) {
        return remember(owner, inputs.toArray(), computation);
      }
    }
    return computation.get();
  }

  public synchronized RecursionCache recursionCache() {
    if (recursionCache == null) {
      recursionCache = new RecursionCache();
    }
    return recursionCache;
  }

  /** Records the object that a valid value was deserialized to and validated as. */
  public synchronized void keepBound(Object value, JavaType type, Object object) {
    BoundObjects all = requireNonNullElseGet(bound, BoundObjects::new);
    all.add(value, type, object);
    bound = all;
  }

  public @Nullable BoundObjects bound() {
    return bound;
  }

  public void markTyped() {
    hasTyped = true;
  }

  /** Pairs a value with the output that replaces it in the result. */
  public Object shown(Object value, Object output) {
    if (output.equals(value)) {
      return output;
    }
    markShown();
    return new Typed.Shown(value, output);
  }

  /** Pairs an input that passes with warnings with its partly cleaned value, for references. */
  public Object excused(Object cleanedSoFar, Object input) {
    if (input.equals(cleanedSoFar)) {
      return input;
    }
    markShown();
    hasExcused = true;
    return new Typed.Shown(input, input, cleanedSoFar);
  }

  /** Returns a field as a reference sees it. {@code owner} is the cache key of the reference. */
  public Object referenced(Object owner, Object field) {
    return hasExcused ? remember(owner, field, () -> Views.referenced(field)) : field;
  }

  public void markShown() {
    hasTyped = true;
    hasShown = true;
  }

  /** Whether an output option has yet to be applied to any value of this validation. */
  public boolean hasShown() {
    return hasShown;
  }

  /** Whether any value of this validation may be, or hold, a {@link Typed}. */
  public boolean hasTyped() {
    return hasTyped;
  }

  private synchronized @Nullable Remembered recall(Object owner, Object input) {
    Memory own = memory == null ? null : memory.get(owner);
    return own == null ? null : own.recall(input);
  }

  private synchronized void keep(Object owner, Remembered last) {
    if (memory == null) {
      memory = new IdentityHashMap<>(4);
    }
    Memory own = memory.get(owner);
    if (own == null) {
      memory.put(owner, new Memory(last));
    } else {
      own.keep(last);
    }
  }
}
