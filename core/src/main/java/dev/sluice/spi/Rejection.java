package dev.sluice.spi;

import dev.sluice.internal.run.Failure;

/** What a rule returns for an invalid value. It becomes one or more violations. Immutable. */
public abstract class Rejection {
  /** For Sluice's own implementation; use {@link #of}. */
  protected Rejection() {}

  /**
   * Creates a rejection.
   *
   * @param key the key of the message. The part before the first dot is the violation's code, so
   *     {@code too_short.string} and {@code too_short.array} share one.
   */
  public static Rejection of(String key) {
    return Failure.of(key);
  }

  /** Adds a named parameter, which the message can show as <code>{name}</code>. */
  public abstract Rejection with(String name, Object parameter);

  /** Sets the message template for languages whose bundle does not have the key. */
  public abstract Rejection saying(String template);

  /** Returns a rejection located at a key or index inside the value. */
  public abstract Rejection at(String key);

  /** Returns a rejection that combines this one and the other. */
  public abstract Rejection and(Rejection other);
}
