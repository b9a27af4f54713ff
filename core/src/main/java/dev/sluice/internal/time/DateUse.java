package dev.sluice.internal.time;

import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * What a date is read for.
 *
 * @param shownIn the zone in which the part will be taken
 * @param countedIn the zone whose calendar a phrase follows, if the schema or the settings name one
 */
public record DateUse(Part part, ZoneId shownIn, @Nullable ZoneId countedIn) {
  static final DateUse INSTANT = new DateUse(Part.DATETIME, ZoneOffset.UTC, null);
}
