package dev.sluice.spi;

import dev.sluice.Limits;
import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** The arguments of a schema's options for the current value, with references resolved. */
public interface Arguments {
  /** Returns an option's argument, or null if it is not set. */
  <A> @Nullable A get(Option<?, A> option);

  /** Returns whether the option is set. */
  default boolean has(Option<?, ?> option) {
    return get(option) != null;
  }

  /** Returns whether this schema or an enclosing schema is {@code strict}. */
  boolean isStrict();

  /** Returns the limits in force. */
  Limits limits();

  /** Returns the time zone for input without one. */
  ZoneId zone();

  /**
   * Returns the time of this validation, the same for all its values.
   *
   * @throws IllegalStateException unless the type is declared {@link Type#contextual()}
   */
  Instant now();
}
