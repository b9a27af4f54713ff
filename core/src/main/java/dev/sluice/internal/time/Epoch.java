package dev.sluice.internal.time;

import dev.sluice.Limits;
import dev.sluice.internal.data.Decimals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * Reads a timestamp since 1970.
 *
 * @param unit if null, numbers are milliseconds and strings are not timestamps
 */
record Epoch(@Nullable ChronoUnit unit, Limits limits) {
  /** Returns null unless the text is a timestamp. */
  @Nullable Instant read(String text) {
    BigDecimal count = unit == null ? null : Decimals.parse(text.strip(), limits);
    return count == null ? null : plus(count);
  }

  Instant plus(Number count) {
    ChronoUnit step = unit == null ? ChronoUnit.MILLIS : unit;
    if (Decimals.isSmallInteger(count)) {
      return Instant.EPOCH.plus(count.longValue(), step);
    }
    BigDecimal exact = Decimals.bounded(Decimals.exact(count), limits);
    BigDecimal whole = exact.setScale(0, RoundingMode.FLOOR);
    BigDecimal nanos =
        exact.subtract(whole).multiply(BigDecimal.valueOf(step.getDuration().toNanos()));
    return Instant.EPOCH.plus(whole.longValueExact(), step).plusNanos(nanos.longValue());
  }
}
