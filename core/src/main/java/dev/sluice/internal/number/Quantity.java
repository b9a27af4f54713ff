package dev.sluice.internal.number;

import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Unit;
import org.jspecify.annotations.Nullable;

/**
 * A number, and its unit if it has one.
 *
 * @param isOfField whether the unit is that of another field, and was not written with the number
 */
public record Quantity(Number amount, @Nullable Unit unit, boolean isOfField) {
  public static final Unit SECOND = Units.get("s");

  public Quantity(Number amount, @Nullable Unit unit) {
    this(amount, unit, false);
  }

  /** Returns the amount in another unit, or null if it cannot be converted to that. */
  public @Nullable Number in(@Nullable Unit target) {
    if (unit == null || unit.equals(target)) {
      return amount;
    }
    return target != null && unit.measuresLike(target)
        ? unit.convert(Decimals.exact(amount), target)
        : null;
  }

  @Override
  public String toString() {
    return Decimals.text(amount) + (unit == null ? "" : " " + unit);
  }
}
