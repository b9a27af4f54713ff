package dev.sluice.types;

import dev.sluice.Ref;
import dev.sluice.SchemaBuilder;
import dev.sluice.Schemas;
import dev.sluice.internal.types.scalar.DatetimeType;
import java.time.ZoneId;
import java.time.temporal.Temporal;
import java.util.Locale;
import java.util.Map;

/**
 * A date in ISO 8601, in numbers, with English names, in words, as a count since 1970 or as a Java
 * value. The result is an {@link java.time.Instant} unless an option says otherwise.
 */
public final class DatetimeSchema extends SchemaBuilder<DatetimeSchema> {
  /** Creates a schema with no options. Prefer the factory method in {@link Schemas}. */
  public DatetimeSchema() {
    this(Map.of());
  }

  private DatetimeSchema(Map<String, Object> options) {
    super(DatetimeType.TYPE, options);
  }

  @Override
  protected DatetimeSchema copy(Map<String, Object> options) {
    return new DatetimeSchema(options);
  }

  /** Requires a start and an end, and returns them as a list. */
  public DatetimeSchema range() {
    return range(true);
  }

  /** Sets or removes {@link #range()}. */
  public DatetimeSchema range(boolean on) {
    return withFlag(DatetimeType.RANGE, on);
  }

  /** Takes {@link #range()} from a reference. */
  public DatetimeSchema range(Ref ref) {
    return with(DatetimeType.RANGE, ref);
  }

  /** Sets the zone for input without one: a region, an offset, an abbreviation or its long name. */
  public DatetimeSchema timezone(String zone) {
    return with(DatetimeType.TIMEZONE, zone);
  }

  /** Sets the zone for input without one: a region, an offset, an abbreviation or its long name. */
  public DatetimeSchema timezone(ZoneId zone) {
    return with(DatetimeType.TIMEZONE, zone);
  }

  /** Takes {@link #timezone(String)} from a reference. */
  public DatetimeSchema timezone(Ref ref) {
    return with(DatetimeType.TIMEZONE, ref);
  }

  /** Removes {@link #timezone(String)}. */
  public DatetimeSchema timezone() {
    return without(DatetimeType.TIMEZONE);
  }

  /** Sets how to read {@code 03/04/2013}: {@code dmy} or {@code mdy}. */
  public DatetimeSchema dateOrder(String order) {
    return with(DatetimeType.DATE_ORDER, order);
  }

  /** Takes {@link #dateOrder(String)} from a reference. */
  public DatetimeSchema dateOrder(Ref ref) {
    return with(DatetimeType.DATE_ORDER, ref);
  }

  /** Removes {@link #dateOrder(String)}. */
  public DatetimeSchema dateOrder() {
    return without(DatetimeType.DATE_ORDER);
  }

  /**
   * Sets the unit of a numeric timestamp, which may then also be a string: {@code milliseconds} or
   * {@code seconds}. Without it, a number above 0 and below 10^10 is ambiguous.
   */
  public DatetimeSchema epoch(String unit) {
    return with(DatetimeType.EPOCH, unit);
  }

  /** Takes {@link #epoch(String)} from a reference. */
  public DatetimeSchema epoch(Ref ref) {
    return with(DatetimeType.EPOCH, ref);
  }

  /** Removes {@link #epoch(String)}. */
  public DatetimeSchema epoch() {
    return without(DatetimeType.EPOCH);
  }

  /** Moves the date to a zone, and returns an {@link java.time.OffsetDateTime}. */
  public DatetimeSchema toTimezone(String zone) {
    return with(DatetimeType.TO_TIMEZONE, zone);
  }

  /** Moves the date to a zone, and returns an {@link java.time.OffsetDateTime}. */
  public DatetimeSchema toTimezone(ZoneId zone) {
    return with(DatetimeType.TO_TIMEZONE, zone);
  }

  /** Takes {@link #toTimezone(String)} from a reference. */
  public DatetimeSchema toTimezone(Ref ref) {
    return with(DatetimeType.TO_TIMEZONE, ref);
  }

  /** Removes {@link #toTimezone(String)}. */
  public DatetimeSchema toTimezone() {
    return without(DatetimeType.TO_TIMEZONE);
  }

  /**
   * Keeps the {@code date} as a {@link java.time.LocalDate}, the {@code time} as a {@link
   * java.time.LocalTime}, or the whole {@code datetime}. Bounds compare this part. A value with an
   * offset of its own keeps its day and time, unless the schema or the settings name a zone.
   */
  public DatetimeSchema part(String part) {
    return with(DatetimeType.PART, part);
  }

  /** Takes {@link #part(String)} from a reference. */
  public DatetimeSchema part(Ref ref) {
    return with(DatetimeType.PART, ref);
  }

  /** Removes {@link #part(String)}. */
  public DatetimeSchema part() {
    return without(DatetimeType.PART);
  }

  /** Sets the earliest date, inclusive. A phrase such as {@code now} is read at each validation. */
  public DatetimeSchema min(String date) {
    return with(DatetimeType.MIN, date);
  }

  /** Sets the earliest date, inclusive. A phrase such as {@code now} is read at each validation. */
  public DatetimeSchema min(Temporal date) {
    return with(DatetimeType.MIN, date);
  }

  /** Takes {@link #min(String)} from a reference. */
  public DatetimeSchema min(Ref ref) {
    return with(DatetimeType.MIN, ref);
  }

  /** Removes {@link #min(String)}. */
  public DatetimeSchema min() {
    return without(DatetimeType.MIN);
  }

  /** Sets the latest date, inclusive. A phrase such as {@code now} is read at each validation. */
  public DatetimeSchema max(String date) {
    return with(DatetimeType.MAX, date);
  }

  /** Sets the latest date, inclusive. A phrase such as {@code now} is read at each validation. */
  public DatetimeSchema max(Temporal date) {
    return with(DatetimeType.MAX, date);
  }

  /** Takes {@link #max(String)} from a reference. */
  public DatetimeSchema max(Ref ref) {
    return with(DatetimeType.MAX, ref);
  }

  /** Removes {@link #max(String)}. */
  public DatetimeSchema max() {
    return without(DatetimeType.MAX);
  }

  /** Requires a later date than this. A phrase such as {@code now} is read at each validation. */
  public DatetimeSchema greater(String date) {
    return with(DatetimeType.GREATER, date);
  }

  /** Requires a later date than this. */
  public DatetimeSchema greater(Temporal date) {
    return with(DatetimeType.GREATER, date);
  }

  /** Takes {@link #greater(String)} from a reference. */
  public DatetimeSchema greater(Ref ref) {
    return with(DatetimeType.GREATER, ref);
  }

  /** Removes {@link #greater(String)}. */
  public DatetimeSchema greater() {
    return without(DatetimeType.GREATER);
  }

  /**
   * Requires an earlier date than this. A phrase such as {@code now} is read at each validation.
   */
  public DatetimeSchema less(String date) {
    return with(DatetimeType.LESS, date);
  }

  /** Requires an earlier date than this. */
  public DatetimeSchema less(Temporal date) {
    return with(DatetimeType.LESS, date);
  }

  /** Takes {@link #less(String)} from a reference. */
  public DatetimeSchema less(Ref ref) {
    return with(DatetimeType.LESS, ref);
  }

  /** Removes {@link #less(String)}. */
  public DatetimeSchema less() {
    return without(DatetimeType.LESS);
  }

  /** Sets the language of {@link #format(String)}. The default is English. */
  public DatetimeSchema locale(String tag) {
    return with(DatetimeType.LOCALE, tag);
  }

  /** Sets the language of {@link #format(String)}. The default is English. */
  public DatetimeSchema locale(Locale locale) {
    return with(DatetimeType.LOCALE, locale);
  }

  /** Takes {@link #locale(String)} from a reference. */
  public DatetimeSchema locale(Ref ref) {
    return with(DatetimeType.LOCALE, ref);
  }

  /** Removes {@link #locale(String)}. */
  public DatetimeSchema locale() {
    return without(DatetimeType.LOCALE);
  }

  /**
   * Formats the result as a string, with a moment.js pattern or one of {@code ISO8601}, {@code
   * RFC1123}, {@code RFC2822}, {@code RFC822} and {@code RFC1036}. The format {@code unix} gives
   * epoch seconds as a {@code Long} instead.
   */
  public DatetimeSchema format(String format) {
    return with(DatetimeType.FORMAT, format);
  }

  /** Takes {@link #format(String)} from a reference. */
  public DatetimeSchema format(Ref ref) {
    return with(DatetimeType.FORMAT, ref);
  }

  /** Removes {@link #format(String)}. */
  public DatetimeSchema format() {
    return without(DatetimeType.FORMAT);
  }

  /**
   * Reads only {@code ISO8601}, {@code RFC3339} or these moment.js patterns. An empty call removes
   * the option.
   */
  public DatetimeSchema inputFormat(String... formats) {
    return withValues(DatetimeType.INPUT_FORMAT, formats);
  }

  /** Takes {@link #inputFormat(String...)} from a reference. */
  public DatetimeSchema inputFormat(Ref ref) {
    return with(DatetimeType.INPUT_FORMAT, ref);
  }

  /**
   * Parses month and day names in this locale. Without {@link #inputFormat}, it reads ISO 8601 and
   * the locale's usual patterns.
   */
  public DatetimeSchema inputLocale(Locale locale) {
    return with(DatetimeType.INPUT_LOCALE, locale);
  }

  /** Takes {@link #inputLocale(Locale)} from a reference. */
  public DatetimeSchema inputLocale(Ref ref) {
    return with(DatetimeType.INPUT_LOCALE, ref);
  }

  /** Removes {@link #inputLocale(Locale)}. */
  public DatetimeSchema inputLocale() {
    return without(DatetimeType.INPUT_LOCALE);
  }

  /** Returns an {@code OffsetDateTime} with the offset that was written. */
  public DatetimeSchema keepOffset() {
    return keepOffset(true);
  }

  /** Sets or removes {@link #keepOffset()}. */
  public DatetimeSchema keepOffset(boolean on) {
    return withFlag(DatetimeType.KEEP_OFFSET, on);
  }

  /** Takes {@link #keepOffset()} from a reference. */
  public DatetimeSchema keepOffset(Ref ref) {
    return with(DatetimeType.KEEP_OFFSET, ref);
  }
}
