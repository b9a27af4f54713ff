package dev.sluice.internal.types.scalar;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.Views;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Interceptor.Chain;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.time.DateFormat;
import dev.sluice.internal.time.DateLocale;
import dev.sluice.internal.time.ForeignPattern;
import dev.sluice.internal.time.Part;
import dev.sluice.internal.time.Zones.Zone;
import dev.sluice.spi.Arguments;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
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
  private final AtomicReference<Compiled> last;

  /** The input of one validation, if the format needs its date to find the zone offset. */
  private final @Nullable Object input;

  DateOutput(String pattern) {
    this.pattern = pattern;
    this.showsZone = !noonIn(ZoneOffset.UTC).equals(noonIn(ZoneOffset.ofHours(1)));
    this.last = new AtomicReference<>();
    this.input = null;
  }

  private DateOutput(DateOutput shared, Object input) {
    this.pattern = shared.pattern;
    this.showsZone = shared.showsZone;
    this.last = shared.last;
    this.input = input;
  }

  /** Passes the input to the format, which needs the date for the offset of a time of day. */
  static Object keepInput(Object input, Args args, Scope scope, Chain chain) {
    DateOutput output = args.get(DatetimeType.FORMAT);
    if (output == null || !output.showsZone || DatetimeType.part(args) != Part.TIME) {
      return chain.proceed(input, args, scope);
    }
    int index = args.options().indexOf(DatetimeType.FORMAT);
    return chain.proceed(input, args.with(index, new DateOutput(output, input)), scope);
  }

  /** Compiles the pattern along with the schema, and returns an objection or null. */
  @Nullable String prepare(Arguments arguments) {
    compiled(arguments, DatetimeType.shownIn(arguments));
    return pattern.isEmpty() ? "must not be empty" : null;
  }

  /** Whether the format shows the zone or the instant, and so needs the time's offset. */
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
    return text(
        input == null
            ? value
            : ((Args) arguments).without(DatetimeType.PART).convert(Views.result(input)),
        arguments);
  }

  private Object text(Object value, Arguments arguments) {
    if (value instanceof List<?> ends) {
      return ends.stream().map(end -> text(end, arguments)).toList();
    }
    DateFormat format =
        compiled(
            arguments,
            arguments.has(DatetimeType.KEEP_OFFSET) && value instanceof OffsetDateTime time
                ? Zone.of(time.getOffset())
                : DatetimeType.shownIn(arguments));
    if (value instanceof LocalDate day) {
      return format.format(day);
    }
    return value instanceof LocalTime time
        ? format.format(time, arguments.now())
        : format.format(Instant.from((TemporalAccessor) value));
  }

  private DateFormat compiled(Arguments arguments, Zone zone) {
    var setting =
        new Setting(
            DatetimeType.part(arguments),
            requireNonNullElse(arguments.get(DatetimeType.LOCALE), Locale.ENGLISH),
            zone);
    Compiled known = last.get();
    if (known == null || !known.setting().equals(setting)) {
      DateLocale words = requireNonNull(DateLocale.of(setting.locale()));
      known = new Compiled(setting, DateFormat.of(pattern, setting.part(), words, setting.zone()));
      last.set(known);
    }
    return known.format();
  }

  @Override
  public String toString() {
    return pattern;
  }
}
