package dev.sluice.internal.template;

import dev.sluice.internal.number.NumeralFormat;
import dev.sluice.internal.template.Helper.Call;
import dev.sluice.internal.template.Helper.Misuse;
import dev.sluice.internal.time.DateException;
import dev.sluice.internal.time.DateFormat;
import dev.sluice.internal.time.DateLocale;
import dev.sluice.internal.time.DateReader;
import dev.sluice.internal.time.Part;
import dev.sluice.internal.time.Zones;
import dev.sluice.internal.time.Zones.Zone;
import java.math.BigDecimal;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The helpers {@code date} and {@code format}: a value, then a pattern, then a locale. */
record FormatHelpers(InstantSource clock, ZoneId defaultZone) {
  /** Compiling a pattern is relatively expensive, and its tokens expand in the output. */
  private static final int STEPS_PER_PATTERN_CHARACTER = 4;

  private static final int STEPS_PER_PHRASE = 500;
  private static final int LONGEST_TAG = 35;

  @Nullable Object format(Call call) {
    BigDecimal number = TemplateValues.number(call.get(0), call.budget());
    if (number != null) {
      return numeral(call, 1, "0,0.[000]").format(number);
    }
    // A missing value could be a number or a date, and dates accept fewer locales, so skip it.
    return call.get(0) == null ? null : date(call);
  }

  /** Reads the pattern at an index, and the locale after it. */
  static NumeralFormat numeral(Call call, int index, String fallback) {
    String pattern = pattern(call, index, fallback);
    try {
      return NumeralFormat.of(pattern, locale(call, index + 1, "en"));
    } catch (IllegalArgumentException quotesThePattern) {
      throw new Misuse("a number format such as 0,0.00");
    }
  }

  @Nullable Object date(Call call) {
    DateLocale locale = DateLocale.of(locale(call, 2, "en"));
    if (locale == null) {
      throw new Misuse("a known locale");
    }
    Zone zone = zone(call);
    String pattern = pattern(call, 1, "ISO8601");
    if (NumeralFormat.isPattern(pattern)) {
      throw new Misuse("a date format such as LL for a date");
    }
    Object value = call.get(0);
    if (value == null) {
      return null;
    }
    Part part =
        value instanceof LocalDate
            ? Part.DATE
            : value instanceof LocalTime ? Part.TIME : Part.DATETIME;
    return DateFormat.of(pattern, part, locale, zone).format(read(call, zone).toInstant());
  }

  /** Reads the first argument, and leaves it in the zone that it names, if it names one. */
  ZonedDateTime read(Call call, Zone zone) {
    if (DateReader.isSmallNumber(call.get(0))) {
      throw new Misuse("a date, and so small a number may count seconds, milliseconds or neither");
    }
    if (call.get(0) instanceof String text) {
      call.budget().spendOn(text);
      if (text.chars().filter(Character::isLetter).count() > "TZ".length()) {
        call.budget().spend(STEPS_PER_PHRASE);
      }
    }
    try {
      return new DateReader(zone.id(), null, null, call.budget().limits())
          .readAsWritten(call.get(0), clock);
    } catch (DateException noDate) {
      throw new Misuse("a date");
    }
  }

  Zone zone(Call call) {
    Object name = call.get("timezone");
    if (name != null) {
      Zone zone = Zones.named(call.budget().text(name));
      if (zone == null) {
        throw new Misuse("a known time zone");
      }
      return zone;
    }
    if (call.get(0) instanceof OffsetDateTime time) {
      return Zone.of(time.getOffset());
    }
    return Zone.of(call.get(0) instanceof ZonedDateTime time ? time.getZone() : defaultZone);
  }

  private static String pattern(Call call, int index, String fallback) {
    String pattern = call.text(index, "format", fallback);
    call.budget().spend((long) STEPS_PER_PATTERN_CHARACTER * pattern.length());
    return pattern;
  }

  static Locale locale(Call call, int index, String fallback) {
    String tag = call.text(index, "locale", fallback);
    if (tag.length() > LONGEST_TAG) {
      throw new Misuse("a known locale");
    }
    return Locale.forLanguageTag(tag.replace('_', '-'));
  }
}
