package dev.sluice.internal.time;

import dev.sluice.internal.data.Cases;
import dev.sluice.internal.time.Zones.Zone;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.function.Function;

/** Writes dates by a moment.js pattern or by the name of a standard. Thread-safe. */
public final class DateFormat {
  private final Function<ZonedDateTime, Object> writer;
  private final Zone zone;

  private DateFormat(Function<ZonedDateTime, Object> writer, Zone zone) {
    this.writer = writer;
    this.zone = zone;
  }

  /** Compiles a format, and loads the zone names that it needs. Any text is a valid pattern. */
  public static DateFormat of(String format, Part part, DateLocale locale, Zone zone) {
    var compiled = new DateFormat(writer(format, part, locale, zone), zone);
    compiled.format(Instant.EPOCH);
    return compiled;
  }

  /** Returns text, or a {@code Long} for the format {@code unix}. */
  public Object format(Instant instant) {
    return writer.apply(instant.atZone(zone.id()));
  }

  /** Writes the start of a day. */
  public Object format(LocalDate day) {
    return writer.apply(day.atStartOfDay(zone.id()));
  }

  /** Writes a time on today's date with the current offset, so that no DST gap can shift it. */
  public Object format(LocalTime time, Instant now) {
    return writer.apply(now.atZone(zone.id()).withFixedOffsetZone().with(time));
  }

  private static Function<ZonedDateTime, Object> writer(
      String format, Part part, DateLocale locale, Zone zone) {
    return switch (Cases.upper(format)) {
      case "UNIX" -> ZonedDateTime::toEpochSecond;
      case "ISO8601" -> iso(part)::format;
      case "RFC1123" ->
          english("ddd, DD MMM YYYY HH:mm:ss [GMT]", zone)
              .compose(
                  time ->
                      part == Part.DATE
                          ? time.withZoneSameLocal(ZoneOffset.UTC)
                          : time.withZoneSameInstant(ZoneOffset.UTC));
      case "RFC2822" -> english("ddd, DD MMM YYYY HH:mm:ss ZZ", zone);
      case "RFC822" -> english("ddd, DD MMM YY HH:mm:ss ZZ", zone);
      case "RFC1036" -> english("ddd, D MMM YY HH:mm:ss ZZ", zone);
      default -> new MomentPattern(format, locale, zone)::format;
    };
  }

  private static DateTimeFormatter iso(Part part) {
    return switch (part) {
      case DATE -> DateTimeFormatter.ISO_LOCAL_DATE;
      case TIME -> DateTimeFormatter.ISO_LOCAL_TIME;
      case DATETIME -> DateTimeFormatter.ISO_OFFSET_DATE_TIME;
    };
  }

  private static Function<ZonedDateTime, Object> english(String pattern, Zone zone) {
    return new MomentPattern(pattern, DateLocale.english(), zone)::format;
  }
}
