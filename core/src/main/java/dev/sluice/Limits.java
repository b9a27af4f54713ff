package dev.sluice;

import java.util.Arrays;
import java.util.Map;

/** A value for each {@link Limit}. Immutable. */
@SuppressWarnings("EnumOrdinal") // The positions are never stored.
public class Limits {
  private static final Limits DEFAULTS =
      new Limits(Arrays.stream(Limit.values()).mapToInt(Limit::defaultValue).toArray());

  private final int[] values;

  private Limits(int[] values) {
    this.values = values;
  }

  /** For Sluice's own implementation; use {@link #defaults}. */
  protected Limits(Limits same) {
    this.values = same.values;
  }

  /** Returns the limits that apply unless others are set. */
  public static Limits defaults() {
    return DEFAULTS;
  }

  /**
   * Returns a copy with one limit changed.
   *
   * @throws IllegalArgumentException if {@code max} is below 1
   */
  public Limits with(Limit limit, int max) {
    if (max < 1) {
      throw new IllegalArgumentException("The limit " + limit + " must be at least 1, not " + max);
    }
    int[] copy = values.clone();
    copy[limit.ordinal()] = max;
    return new Limits(copy);
  }

  /** Returns the highest amount that the limit still allows. */
  public int get(Limit limit) {
    return values[limit.ordinal()];
  }

  /**
   * Checks that an amount does not exceed the limit.
   *
   * @throws LimitException if {@code amount} is too high
   */
  public void require(Limit limit, long amount) {
    if (amount > get(limit)) {
      throw new LimitException(limit, get(limit));
    }
  }

  @Override
  public String toString() {
    return Arrays.stream(Limit.values())
        .map(each -> Map.entry(each, get(each)))
        .toList()
        .toString();
  }
}
