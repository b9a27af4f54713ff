package dev.sluice.internal.types.common;

import dev.sluice.internal.run.Args;
import dev.sluice.internal.time.DateReader;
import dev.sluice.spi.Arguments;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Warns of small numbers as a date's bound, default or list entry, since they mean 1970. */
public final class SmallDates {
  private SmallDates() {}

  public static @Nullable String warning(Object literal, Arguments others) {
    List<?> dates = literal instanceof List<?> list ? list : List.of(literal);
    return ((Args) others).type().name().equals("datetime")
            && !Args.schemaHas(others, "epoch")
            && dates.stream().anyMatch(DateReader::isSmallNumber)
        ? "counts milliseconds, and so lies in 1970; write it like 2024-12-31, or set epoch"
        : null;
  }
}
