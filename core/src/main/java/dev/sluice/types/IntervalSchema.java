package dev.sluice.types;

import dev.sluice.Schemas;
import dev.sluice.internal.types.scalar.IntervalType;
import dev.sluice.internal.types.scalar.NumberOptions;
import java.time.Duration;
import java.util.Map;

/**
 * A length of time such as {@code 1h 30m}, {@code 01:30:00}, {@code PT5M} or a {@link Duration}, in
 * milliseconds. A whole result is an integer, as in {@link IntegerSchema}.
 */
public final class IntervalSchema extends NumberSchema<IntervalSchema> {
  /** Creates a schema with no options. Prefer the factory method in {@link Schemas}. */
  public IntervalSchema() {
    this(Map.of());
  }

  private IntervalSchema(Map<String, Object> options) {
    super(IntervalType.TYPE, options);
  }

  @Override
  protected IntervalSchema copy(Map<String, Object> options) {
    return new IntervalSchema(options);
  }

  /** Sets the shortest time. */
  public IntervalSchema min(Duration min) {
    return with(NumberOptions.PLAIN.bounds.min, min);
  }

  /** Sets the longest time. */
  public IntervalSchema max(Duration max) {
    return with(NumberOptions.PLAIN.bounds.max, max);
  }
}
