package dev.sluice;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/** A value for each {@link Limit}. Immutable. */
public class Limits {
  private static final Limits DEFAULTS = new Limits(new EnumMap<>(Limit.class));

  private final EnumMap<Limit, Integer> changed;

  private Limits(EnumMap<Limit, Integer> changed) {
    this.changed = changed;
  }

  /** For Sluice's own implementation; use {@link #defaults}. */
  protected Limits(Limits same) {
    this.changed = same.changed;
  }

  /** Returns the limits that apply unless others are set. */
  public static Limits defaults() {
    return DEFAULTS;
  }

  /**
   * Returns these limits with one of them changed.
   *
   * @throws IllegalArgumentException if {@code max} is below 1
   */
  public Limits with(Limit limit, int max) {
    if (max < 1) {
      throw new IllegalArgumentException("The limit " + limit + " must be at least 1, not " + max);
    }
    var copy = new EnumMap<>(changed);
    copy.put(limit, max);
    return new Limits(copy);
  }

  /** Returns the highest amount that the limit still allows. */
  public int get(Limit limit) {
    Integer max = changed.get(limit);
    return max == null ? limit.defaultValue() : max;
  }

  /**
   * Refuses an amount above the limit.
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
