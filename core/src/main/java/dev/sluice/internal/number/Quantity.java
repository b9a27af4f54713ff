package dev.sluice.internal.number;

import dev.sluice.internal.data.Decimals;
import org.jspecify.annotations.Nullable;

/** A number, and the unit that was written with it, if any. */
public record Quantity(Number amount, @Nullable Unit unit) {
  public static final Unit SECOND = Units.get("s");

  /** Returns the amount in another unit, or null if it cannot be converted to that. */
  public @Nullable Number in(@Nullable Unit target) {
    if (unit == null) {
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
