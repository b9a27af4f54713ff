package dev.sluice.spi;

import dev.sluice.internal.run.Failure;

/** A rule's refusal of a value. It becomes one or more violations. Immutable. */
public abstract class Rejection {
  /** For Sluice's own implementation; use {@link #of}. */
  protected Rejection() {}

  /**
   * Refuses the value.
   *
   * @param key the key of the message. The part before the first dot is the violation's code, so
   *     {@code too_short.string} and {@code too_short.array} share one.
   */
  public static Rejection of(String key) {
    return Failure.of(key);
  }

  /** Adds a named parameter, which the message can show as <code>{name}</code>. */
  public abstract Rejection with(String name, Object parameter);

  /** Gives the message for languages whose bundle does not have the key. */
  public abstract Rejection saying(String template);

  /** Moves the refusal to a key or index inside the value. */
  public abstract Rejection at(String key);

  /** Returns both refusals as one. */
  public abstract Rejection and(Rejection other);
}
