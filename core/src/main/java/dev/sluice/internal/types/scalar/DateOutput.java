package dev.sluice.internal.types.scalar;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.time.DateFormat;
import dev.sluice.internal.time.DateLocale;
import dev.sluice.internal.time.ForeignPattern;
import dev.sluice.internal.time.Part;
import dev.sluice.internal.time.Zones.Zone;
import dev.sluice.spi.Arguments;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The argument of a date's {@code format}. What it compiles to depends on other options, which can
 * be references, so it keeps the last compiled form.
 */
public final class DateOutput {
  private record Setting(Part part, Locale locale, Zone zone) {}

  private record Compiled(Setting setting, DateFormat format) {}

  private final String pattern;
  private final boolean showsZone;
  private volatile @Nullable Compiled last;

  DateOutput(String pattern) {
    this.pattern = pattern;
    this.showsZone = !noonIn(ZoneOffset.UTC).equals(noonIn(ZoneOffset.ofHours(1)));
  }

  /** Compiles the pattern along with the schema, and returns an objection or null. */
  @Nullable String prepare(Arguments arguments) {
    compiled(arguments);
    return pattern.isEmpty() ? "must not be empty" : null;
  }

  /**
   * Whether the text tells the zone or the instant, which a time without its offset would falsify.
   */
  boolean showsZone() {
    return showsZone;
  }

  private Object noonIn(ZoneOffset offset) {
    return DateFormat.of(pattern, Part.TIME, DateLocale.english(), Zone.of(offset))
        .format(LocalTime.NOON, Instant.EPOCH);
  }

  @Nullable String warning() {
    return ForeignPattern.warning(pattern);
  }

  boolean isNumber() {
    return pattern.equalsIgnoreCase("unix");
  }

  Object write(Object value, Arguments arguments) {
    if (value instanceof List<?> ends) {
      return ends.stream().map(end -> write(end, arguments)).toList();
    }
    DateFormat format = compiled(arguments);
    if (value instanceof LocalDate day) {
      return format.format(day);
    }
    return value instanceof LocalTime time
        ? format.format(time, arguments.now())
        : format.format(Instant.from((TemporalAccessor) value));
  }

  private DateFormat compiled(Arguments arguments) {
    var setting =
        new Setting(
            DatetimeType.part(arguments),
            requireNonNullElse(arguments.get(DatetimeType.LOCALE), Locale.ENGLISH),
            DatetimeType.shownIn(arguments));
    Compiled known = last;
    if (known == null || !known.setting().equals(setting)) {
      DateLocale words = requireNonNull(DateLocale.of(setting.locale()));
      known = new Compiled(setting, DateFormat.of(pattern, setting.part(), words, setting.zone()));
      last = known;
    }
    return known.format();
  }

  @Override
  public String toString() {
    return pattern;
  }
}
