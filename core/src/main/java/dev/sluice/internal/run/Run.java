package dev.sluice.internal.run;

import dev.sluice.internal.data.Values;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What all the nodes of one validation share. Branches that wait may use it from several threads.
 */
public final class Run {
  private record Remembered(Object input, Object output) {}

  private record Attempt(Node definition, Same value, int mode, @Nullable Place place) {}

  /** Compares a value by identity. */
  private record Same(Object value) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Same that && value == that.value;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(value);
    }
  }

  private final Settings settings;
  private final Map<String, ?> context;
  private @Nullable Instant now;
  private @Nullable Map<Object, Remembered> memory;

  Run(Settings settings, Map<String, ?> context) {
    this.settings = settings;
    this.context = context;
  }

  public Settings settings() {
    return settings;
  }

  public Map<String, ?> context() {
    return context;
  }

  synchronized Instant now() {
    if (now == null) {
      now = settings.clock().instant();
    }
    return now;
  }

  /**
   * Repeats the output that {@code owner} last computed if the input is the same object. This keeps
   * a long list that every entry of another one refers to from being read once for each entry.
   */
  public Object remember(Object owner, Object input, Supplier<Object> computation) {
    Remembered last = memory().get(owner);
    if (last == null || last.input != input) {
      last = new Remembered(input, computation.get());
      if (last.output instanceof Pending) {
        return last.output;
      }
      memory().put(owner, last);
    }
    return last.output;
  }

  /**
   * Checks a value against a recursive definition. The alternatives of an Or may each do that for
   * the same value at every level, which takes exponential time unless the outcome is kept.
   */
  public Object onceEach(Node definition, Object value, Scope scope) {
    if (!scope.is(Scope.TRIAL) || !Values.isContainer(value)) {
      return definition.check(value, scope);
    }
    var attempt = new Attempt(definition, new Same(value), scope.mode(), scope.place());
    return remember(attempt, value, () -> definition.check(value, scope));
  }

  private synchronized Map<Object, Remembered> memory() {
    if (memory == null) {
      memory = new ConcurrentHashMap<>();
    }
    return memory;
  }
}
