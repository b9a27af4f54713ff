package dev.sluice.spi;

import dev.sluice.Limits;
import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** A schema's options as they stand for one value, with their references resolved. */
public interface Arguments {
  /** Returns an option's argument, or null if it is not set. */
  <A> @Nullable A get(Option<?, A> option);

  /** Whether the option is set. */
  default boolean has(Option<?, ?> option) {
    return get(option) != null;
  }

  /** Whether this schema or one around it is {@code strict}. */
  boolean isStrict();

  /** Returns the limits in force. */
  Limits limits();

  /** Returns the zone for times that name none. */
  ZoneId zone();

  /**
   * Returns the time of this validation, the same for all its values.
   *
   * @throws IllegalStateException unless the type is declared {@link Type#contextual()}
   */
  Instant now();
}
