package dev.sluice.internal.types.scalar;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.time.DateLocale;
import dev.sluice.internal.time.InputFormats;
import dev.sluice.internal.time.Part;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Rejection;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The argument of a date's {@code inputFormat}. What it compiles to depends on other options, which
 * can be references, so it keeps the last compiled form.
 */
public final class DateInput {
  private record Compiled(Locale locale, Part part, InputFormats formats) {}

  private final List<String> formats;
  private volatile @Nullable Compiled last;

  /** Throws {@link IllegalArgumentException} for a pattern that cannot be read. */
  DateInput(List<String> formats) {
    this.formats = formats;
    if (formats.isEmpty()) {
      throw new IllegalArgumentException("must not be empty");
    }
    compiled(Locale.ENGLISH, Part.DATETIME);
  }

  /** Returns how a schema reads its data, or null if it reads every form. */
  static @Nullable DateInput of(Arguments arguments) {
    DateInput own = arguments.get(DatetimeType.INPUT_FORMAT);
    Local local = own == null ? arguments.get(DatetimeType.INPUT_LOCALE) : null;
    return local == null ? own : local.usual;
  }

  /** The argument of {@code inputLocale}, with the forms that it reads on its own. */
  public record Local(Locale locale, DateInput usual) {
    Local(Locale locale) {
      this(locale, new DateInput(InputFormats.OF_LOCALE));
    }
  }

  /** Compiles the patterns along with the schema, and returns an objection or null. */
  @Nullable String prepare(Arguments arguments) {
    try {
      compiled(arguments);
      return null;
    } catch (IllegalArgumentException unreadable) {
      return unreadable.getMessage();
    }
  }

  Object read(Object input, Arguments arguments) {
    return arguments.has(DatetimeType.RANGE)
        ? compiled(arguments).readRange(input)
        : compiled(arguments).read(input);
  }

  Rejection refusal() {
    return formats.equals(InputFormats.OF_LOCALE)
        ? Rejection.of("format.datetime")
        : Rejection.of("format.datetime.input").with("formats", formats);
  }

  boolean isOnlyRfc3339() {
    return formats.stream().allMatch("RFC3339"::equalsIgnoreCase);
  }

  private InputFormats compiled(Arguments arguments) {
    Local local = arguments.get(DatetimeType.INPUT_LOCALE);
    return compiled(local == null ? Locale.ENGLISH : local.locale, DatetimeType.part(arguments));
  }

  private InputFormats compiled(Locale locale, Part part) {
    Compiled known = last;
    if (known == null || !known.locale.equals(locale) || known.part != part) {
      known =
          new Compiled(
              locale, part, new InputFormats(formats, requireNonNull(DateLocale.of(locale)), part));
      last = known;
    }
    return known.formats;
  }
}
