package dev.sluice.internal.types.scalar;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.Limits;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.describe.Outline;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Interceptor.Phase;
import dev.sluice.internal.run.Role;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.time.DateException;
import dev.sluice.internal.time.DateLocale;
import dev.sluice.internal.time.DateOrder;
import dev.sluice.internal.time.DateReader;
import dev.sluice.internal.time.DateUse;
import dev.sluice.internal.time.Part;
import dev.sluice.internal.time.Zones;
import dev.sluice.internal.time.Zones.Zone;
import dev.sluice.internal.types.common.ClassOptions;
import dev.sluice.internal.types.common.SmallDates;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Export;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Stage;
import dev.sluice.spi.Type;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The type {@code datetime}. Its value is an {@link Instant}, {@link OffsetDateTime}, {@link
 * LocalDate} or {@link LocalTime}, or for a range a list of two.
 */
public final class DatetimeType {
  private static final Reader<Object> BOUND =
      Role.of(Reader.of(Forms.text("date"), DateBounds::read)).warns(SmallDates::warning);

  public static final Option<Object, Boolean> RANGE =
      Option.named("range", Reader.flag())
          .says("It is a range: a start, and an end that is not before it.")
          .exports(ExportContext::nothing);

  public static final Option<Object, DateInput> INPUT_FORMAT =
      Option.named("inputFormat", Reader.text().list().map(DateInput::new))
          .constrained(DateInput::prepare)
          .says("It is read only in {|the format|the formats} {}.")
          .exports(ExportContext::nothing);

  public static final Option<Object, DateInput.Local> INPUT_LOCALE =
      Option.named("inputLocale", Reader.text().map(tag -> new DateInput.Local(locale(tag))))
          .constrained(
              (local, others) ->
                  Args.schemaHas(others, "dateOrder")
                          && !Args.schemaHas(others, INPUT_FORMAT.name())
                      ? "has its own order of day and month; for another, use inputFormat instead of dateOrder"
                      : local.usual().prepare(others))
          .says("It is read in the words and patterns of the locale {}.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Zone> TIMEZONE =
      Option.named("timezone", Reader.of(Forms.text("time zone"), DatetimeType::readZone))
          .says("If it names no time zone, it is read in {}.")
          .exports(ExportContext::nothing);

  public static final Option<Object, DateOrder> DATE_ORDER =
      Option.named(
              "dateOrder", Reader.oneOf("dmy", "mdy").map(word -> constant(DateOrder.class, word)))
          .says("A date with slashes is read in the order {}.")
          .saysFor("dmy", "A date with slashes has the day first.")
          .saysFor("mdy", "A date with slashes has the month first.")
          .exports(ExportContext::nothing);

  public static final Option<Object, ChronoUnit> EPOCH =
      Option.named(
              "epoch",
              Reader.oneOf("milliseconds", "seconds")
                  .map(word -> word.equals("seconds") ? ChronoUnit.SECONDS : ChronoUnit.MILLIS))
          .says("A number counts the time since 1970 in {}.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Zone> TO_TIMEZONE =
      Option.named("toTimezone", Reader.of(Forms.text("time zone"), DatetimeType::readZone))
          .says("It is converted to the time zone {}.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Boolean> KEEP_OFFSET =
      Option.named("keepOffset", Reader.flag())
          .constrained(
              (on, others) ->
                  Args.schemaHas(others, TO_TIMEZONE.name()) ? "contradicts toTimezone" : null)
          .says("It keeps the offset that it was written with.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Part> PART =
      Option.named(
              "part",
              Reader.oneOf("date", "time", "datetime").map(word -> constant(Part.class, word)))
          .says("The part that is kept is {}.")
          .saysFor("date", "Only the day is kept.")
          .saysFor("time", "Only the time of day is kept.")
          .saysFor("datetime", "Both day and time are kept.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Object> MIN =
      Option.named("min", BOUND)
          .constrained(DateBounds::unclear)
          .says("It must not be before {}.")
          .does(Stage.CHECK, DateBounds::notBefore);

  public static final Option<Object, Object> GREATER =
      Option.named("greater", BOUND)
          .constrained(DateBounds::unclear)
          .says("It must be after {}.")
          .does(Stage.CHECK, DateBounds::after);

  public static final Option<Object, Object> MAX =
      Option.named("max", BOUND)
          .constrained((max, others) -> DateBounds.contradiction(max, false, others))
          .says("It must not be after {}.")
          .does(Stage.CHECK, DateBounds::notAfter);

  public static final Option<Object, Object> LESS =
      Option.named("less", BOUND)
          .constrained((less, others) -> DateBounds.contradiction(less, true, others))
          .says("It must be before {}.")
          .does(Stage.CHECK, DateBounds::before);

  public static final Option<Object, Locale> LOCALE =
      Option.named("locale", Reader.text().map(DatetimeType::locale))
          .says("The format uses the words and patterns of the locale {}.")
          .exports(ExportContext::nothing);

  public static final Option<Object, DateOutput> FORMAT =
      Option.named(
              "format",
              Role.of(Reader.text().map(DateOutput::new))
                  .intercepts(Phase.STEPS, DateOutput::keepInput)
                  .warns((output, others) -> output.warning()))
          .constrained(DateOutput::prepare)
          .says("It is returned in the format {}.")
          .exports(
              (output, export) ->
                  export.becomes(
                      shape(Map.of("type", output.isNumber() ? "integer" : "string"), export)))
          .does(Stage.OUTPUT, (value, output, others) -> output.write(value, others));

  public static final Type<Object> TYPE =
      Type.of(
              "datetime",
              "a date",
              new TypedConversion(DatetimeType::convertTyped),
              List.of(
                  RANGE,
                  INPUT_FORMAT,
                  INPUT_LOCALE,
                  TIMEZONE,
                  DATE_ORDER,
                  EPOCH,
                  TO_TIMEZONE,
                  KEEP_OFFSET,
                  PART,
                  MIN,
                  GREATER,
                  MAX,
                  LESS,
                  LOCALE,
                  FORMAT))
          .contextual()
          .warmedBy(DateReader::prepare)
          .exports(DatetimeType::export);

  private DatetimeType() {}

  /** Keeps the {@link Typed} data of a date that another schema has read, unless it changes. */
  private static Object convertTyped(Object given, Arguments arguments) {
    if (given instanceof String) {
      return convert(given, arguments);
    }
    Object input = Views.allPlain(given);
    Object result = convert(input, arguments);
    return result == input ? given : result;
  }

  private static Object convert(Object given, Arguments arguments) {
    DateInput formats = Args.is(arguments, Scope.OWN_VALUE) ? null : DateInput.of(arguments);
    if (formats == null) {
      return convertAnyForm(given, arguments);
    }
    try {
      return convertAnyForm(formats.read(given, arguments), arguments);
    } catch (DateException e) {
      return e.reason() == DateException.Reason.UNREADABLE
          ? formats.refusal()
          : Rejection.of(key(e.reason(), given));
    }
  }

  private static Object convertAnyForm(Object input, Arguments arguments) {
    try {
      if (!arguments.has(RANGE)) {
        return lacksEpoch(input, arguments)
            ? Rejection.of("ambiguous.epoch")
            : one(input, reader(arguments), arguments, arguments::now);
      }
      if (input instanceof List<?> pair
          && pair.stream().anyMatch(end -> lacksEpoch(end, arguments))) {
        return Rejection.of("ambiguous.epoch");
      }
      List<ZonedDateTime> ends = reader(arguments).readRange(input, arguments::now);
      Object start = shaped(ends.get(0), arguments);
      Object end = shaped(ends.get(1), arguments);
      // Ends in different zones can be in order while their written days are not.
      return start instanceof LocalDate first && first.isAfter((LocalDate) end)
          ? Rejection.of(key(DateException.Reason.BACKWARDS, input))
          : List.of(start, end);
    } catch (DateException e) {
      return Rejection.of(key(e.reason(), input));
    }
  }

  /** Reads a bound. A day or time without a zone is meant as it is written. */
  static Object bound(Object written, Arguments arguments, InstantSource clock) {
    DateReader reader =
        part(arguments) == Part.DATETIME
            ? reader(arguments)
            : reader(shownIn(arguments).id(), arguments);
    try {
      return Views.plain(one(written, reader, arguments, clock));
    } catch (DateException e) {
      // Stored schemas may bound a time by a day, which starts at midnight.
      if (e.reason() == DateException.Reason.NO_TIME) {
        return LocalTime.MIDNIGHT;
      }
      throw e;
    }
  }

  /**
   * Whether a value is a number that needs {@code epoch}. The schema's own literals do not, so that
   * stored schemas keep their meaning. Identity tells them from data of the same value.
   */
  @SuppressWarnings("ReferenceEquality")
  static boolean lacksEpoch(@Nullable Object value, Arguments arguments) {
    return DateReader.isSmallNumber(value)
        && !arguments.has(EPOCH)
        && ((Args) arguments)
            .schema().options().values().stream()
                .<Object>flatMap(
                    written -> written instanceof List<?> list ? list.stream() : Stream.of(written))
                .noneMatch(literal -> literal == value);
  }

  static Part part(Arguments arguments) {
    return requireNonNullElse(arguments.get(PART), Part.DATETIME);
  }

  /** Returns the zone in which {@code part} and {@code format} see a date. */
  static Zone shownIn(Arguments arguments) {
    Zone zone = arguments.get(arguments.has(TO_TIMEZONE) ? TO_TIMEZONE : TIMEZONE);
    return zone == null ? Zone.of(arguments.zone()) : zone;
  }

  private static DateReader reader(Arguments arguments) {
    Zone zone = arguments.get(TIMEZONE);
    return reader(zone == null ? arguments.zone() : zone.id(), arguments);
  }

  private static DateReader reader(ZoneId zone, Arguments arguments) {
    var use = new DateUse(part(arguments), shownIn(arguments).id(), countedIn(arguments));
    return new DateReader(
        zone, arguments.get(DATE_ORDER), arguments.get(EPOCH), Args.work(arguments), use);
  }

  /** Returns the zone for counting days. The input's zone wins, since the writer means it. */
  private static @Nullable ZoneId countedIn(Arguments arguments) {
    Zone own = arguments.get(TIMEZONE);
    ZoneId input = own == null ? Args.settings(arguments).namedZone() : own.id();
    return input == null && arguments.has(TO_TIMEZONE) ? shownIn(arguments).id() : input;
  }

  private static Object one(
      Object input, DateReader reader, Arguments arguments, InstantSource clock) {
    if (namesZone(arguments) || arguments.has(KEEP_OFFSET) || part(arguments) != Part.DATETIME) {
      return shaped(reader.readAsWritten(input, clock), arguments);
    }
    Temporal date = reader.readBriefly(input, clock);
    return date instanceof ZonedDateTime written ? shaped(written, arguments) : date;
  }

  private static boolean namesZone(Arguments arguments) {
    return arguments.has(TO_TIMEZONE)
        || arguments.has(TIMEZONE)
        || Args.settings(arguments).namedZone() != null;
  }

  private static Object shaped(ZonedDateTime written, Arguments arguments) {
    DateOutput format = arguments.get(FORMAT);
    boolean moves =
        namesZone(arguments)
            || (format != null && format.showsZone() && part(arguments) == Part.TIME);
    boolean keeps = arguments.has(KEEP_OFFSET);
    ZonedDateTime date =
        moves && !keeps ? written.withZoneSameInstant(shownIn(arguments).id()) : written;
    return switch (part(arguments)) {
      case DATE -> date.toLocalDate();
      case TIME -> date.toLocalTime();
      case DATETIME ->
          keeps
              ? date.toOffsetDateTime()
              : arguments.has(TO_TIMEZONE)
                  ? new Typed.Converted(date.toOffsetDateTime(), date.toInstant())
                  : instant(date, written);
    };
  }

  /** Keeps the zones beside the instant, so that it can still be bound to a local time. */
  private static Object instant(ZonedDateTime shown, ZonedDateTime written) {
    boolean isInUtc =
        shown.getZone().equals(ZoneOffset.UTC) && written.getZone().equals(ZoneOffset.UTC);
    return isInUtc ? shown.toInstant() : new Typed.Zoned(shown.toInstant(), written, shown);
  }

  private static String key(DateException.Reason reason, Object input) {
    return switch (reason) {
      case UNREADABLE -> input instanceof String ? "format.datetime" : "type.datetime";
      case NONEXISTENT -> "format.datetime.nonexistent";
      case AMBIGUOUS -> "ambiguous.datetime";
      case WRONG_WEEKDAY -> "format.datetime.weekday";
      case NO_RANGE -> "format.datetime.range";
      case BACKWARDS -> "format.datetime.backwards";
      case NO_TIME -> "format.datetime.time";
      case TOO_LONG -> "format.datetime.span";
    };
  }

  private static Zone readZone(Object argument, Limits limits) {
    Zone zone = Zones.named(Texts.trim(requireNonNull(Reader.text().read(argument, limits))));
    if (zone == null) {
      throw new IllegalArgumentException(
          "must be a time zone such as Europe/Berlin, EST or +05:30");
    }
    return zone;
  }

  private static Locale locale(String tag) {
    Locale locale = Locale.forLanguageTag(Texts.trim(tag).replace('_', '-'));
    if (DateLocale.of(locale) == null) {
      throw new IllegalArgumentException("must be a known locale such as de or pt-BR");
    }
    return locale;
  }

  private static <E extends Enum<E>> E constant(Class<E> type, String word) {
    return Enum.valueOf(type, word.toUpperCase(Locale.ROOT));
  }

  private static void export(Export export) {
    Arguments arguments = export.arguments();
    Part part = part(arguments);
    Map<String, Object> text = Map.of("type", "string");
    Map<String, Object> standard =
        part == Part.TIME || ClassOptions.hasOwnFormat(arguments)
            ? text
            : Forms.json("type", "string", "format", part == Part.DATE ? "date" : "date-time");
    if (!export.isOutput()) {
      DateInput formats = DateInput.of(arguments);
      (arguments.has(RANGE)
              ? Forms.json("type", List.of("string", "array"))
              : formats == null || formats.isOnlyRfc3339() ? standard : text)
          .forEach(export::add);
      export.cannotExpress(
          formats == null
              ? "Dates are accepted in more spellings than JSON Schema knows, and as numbers."
              : "Validators read the formats of dates differently, or ignore them.");
    }
    // A time with an offset omits zero seconds in its text form, while the format date-time
    // requires them.
    export.becomes(
        shape(
            part == Part.DATETIME && (arguments.has(TO_TIMEZONE) || arguments.has(KEEP_OFFSET))
                ? text
                : standard,
            export));
  }

  private static Map<String, Object> shape(Map<String, Object> date, Export export) {
    if (Outline.isReferenced(ExportContext.of(export).node(), RANGE)) {
      return Map.of();
    }
    return export.arguments().has(RANGE)
        ? Forms.json("type", "array", "items", date, "minItems", 2, "maxItems", 2)
        : date;
  }
}
