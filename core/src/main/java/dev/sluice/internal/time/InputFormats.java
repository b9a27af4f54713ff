package dev.sluice.internal.time;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Values;
import java.time.DateTimeException;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An explicit list of accepted date formats: {@code ISO8601}, {@code RFC3339} or patterns. The
 * first format that matches wins. Thread-safe.
 */
public final class InputFormats {
  /** What a locale reads if no pattern is named. */
  public static final List<String> OF_LOCALE =
      List.of(
          "ISO8601", "L", "l", "LL", "ll", "L LT", "l LT", "L LTS", "LLL", "lll", "LLLL", "llll");

  private static final List<String> RANGE_SEPARATORS = List.of("/", " - ", " – ");
  private static final int LONGEST = 200;

  private final List<Function<String, @Nullable DateFields>> standards = new ArrayList<>();
  private final List<Function<String, @Nullable DateFields>> all = new ArrayList<>();
  private final Part part;

  /**
   * Throws {@link IllegalArgumentException} for a pattern that cannot be read. Those of {@link
   * #OF_LOCALE} are left out instead.
   */
  public InputFormats(List<String> formats, DateLocale locale, Part part) {
    this.part = part;
    for (String format : formats) {
      switch (format.toUpperCase(Locale.ROOT)) {
        case "ISO8601" -> addStandard(IsoScanner::read);
        case "RFC3339" -> addStandard(text -> isRfc3339(text) ? IsoScanner.read(text) : null);
        default -> addPattern(format, locale, formats.equals(OF_LOCALE));
      }
    }
  }

  private void addStandard(Function<String, @Nullable DateFields> reader) {
    standards.add(reader);
    all.add(reader);
  }

  private void addPattern(String pattern, DateLocale locale, boolean isOptional) {
    try {
      all.add(new InputPattern(pattern, locale)::read);
    } catch (IllegalArgumentException unreadable) {
      if (!isOptional) {
        throw unreadable;
      }
    }
  }

  private boolean isRfc3339(String text) {
    return Rfc3339.isDateTime(text)
        || (part == Part.DATE && Rfc3339.isDate(text))
        || (part == Part.TIME && Rfc3339.isTime(text));
  }

  /** Parses the input into a form that {@link DateReader} accepts. Date objects pass unchanged. */
  public Object read(Object input) {
    if (input instanceof TemporalAccessor || input instanceof Date || input instanceof Calendar) {
      return input;
    }
    DateFields date =
        Values.isScalar(input)
            ? find(Texts.trim(Values.text(input)), input instanceof String)
            : null;
    if (date == null) {
      throw new DateException(DateException.Reason.UNREADABLE);
    }
    return date;
  }

  /**
   * Like {@link #read}, for a range: a list, or a string with a slash or a dash between the ends.
   */
  public Object readRange(Object input) {
    if (input instanceof List<?> ends && ends.size() == 2) {
      return ends.stream().map(end -> read(Nothing.wrap(end))).toList();
    }
    String text = input instanceof String given && given.length() <= LONGEST ? given : "";
    for (String separator : RANGE_SEPARATORS) {
      for (int at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, at + 1)) {
        DateFields start = find(Texts.trim(text.substring(0, at)), true);
        DateFields end =
            start == null ? null : find(Texts.trim(text.substring(at + separator.length())), true);
        if (start != null && end != null) {
          return List.of(start, end);
        }
      }
    }
    throw new DateException(DateException.Reason.UNREADABLE);
  }

  private @Nullable DateFields find(String text, boolean isText) {
    DateException refusal = null;
    for (Function<String, @Nullable DateFields> format : all) {
      try {
        DateFields date =
            text.length() <= LONGEST && (isText || !standards.contains(format))
                ? format.apply(text)
                : null;
        // A time alone would be taken for today's.
        if (date != null && (date.day() != null || part == Part.TIME)) {
          return date;
        }
      } catch (DateException e) {
        refusal = e;
      } catch (DateTimeException e) {
        refusal = new DateException(DateException.Reason.NONEXISTENT);
      }
    }
    if (refusal != null) {
      throw refusal;
    }
    return null;
  }
}
