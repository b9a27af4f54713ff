package dev.sluice.internal.bind;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Typed;
import dev.sluice.internal.time.Rfc3339;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Converts the usual forms of common scalars without the mapper, which can take as long for one
 * date as a small document takes to check. A conversion never refuses a value. It is used for a
 * property only if it agrees with the mapper on all its samples.
 */
final class PlainScalars {
  /** Returns what the mapper would make of a value, or null to fall back on the mapper. */
  interface Conversion {
    @Nullable Object of(Object value);
  }

  static final Conversion NONE = value -> null;

  private record Candidate(Class<?> type, Conversion conversion, List<?> samples) {}

  /** Together, these samples reveal a mapper with a custom pattern, precision or zone. */
  private static final List<String> TIMES =
      List.of("2024-12-30T13:04:05", "1999-01-02T00:00:00.5", "2024-07-01T23:59:59.123456789");

  private static final List<String> POINTS_IN_TIME =
      TIMES.stream()
          .flatMap(time -> Stream.of(time + "Z", time + "+00:00", time + "-03:30"))
          .toList();

  private static final Instant EARLIEST = Instant.parse("1000-01-01T00:00:00Z");
  private static final Instant LATEST = Instant.parse("9999-12-31T00:00:00Z");

  private static final List<Candidate> CANDIDATES =
      List.of(
          new Candidate(
              String.class, value -> value instanceof String ? value : null, List.of("", " a ")),
          new Candidate(
              Boolean.class,
              value -> value instanceof Boolean ? value : null,
              List.of(true, false)),
          new Candidate(
              Long.class,
              value -> value instanceof Long ? value : null,
              List.of(0L, Long.MIN_VALUE)),
          new Candidate(Integer.class, PlainScalars::integer, List.of(0L, -7L)),
          new Candidate(Double.class, PlainScalars::binary, List.of(0.1, 2.0)),
          new Candidate(
              BigDecimal.class,
              PlainScalars::decimal,
              List.of(0.1, 20.0, new Typed.Spelled(10.5, "10.50", false))),
          new Candidate(
              UUID.class, PlainScalars::uuid, List.of("f81d4fae-7dec-11d0-A765-00a0c91e6bf6")),
          new Candidate(
              LocalDate.class,
              value -> time(value) instanceof LocalDate day ? day : null,
              List.of("2024-12-30", "1999-01-02")),
          new Candidate(
              LocalDateTime.class,
              value -> time(value) instanceof LocalDateTime time ? time : null,
              TIMES),
          new Candidate(
              Instant.class,
              value -> time(value) instanceof OffsetDateTime time ? time.toInstant() : null,
              POINTS_IN_TIME),
          new Candidate(
              OffsetDateTime.class,
              value -> time(value) instanceof OffsetDateTime time ? time : null,
              POINTS_IN_TIME),
          new Candidate(
              OffsetDateTime.class,
              value ->
                  time(value) instanceof OffsetDateTime time
                      ? time.withOffsetSameInstant(ZoneOffset.UTC)
                      : null,
              POINTS_IN_TIME));

  private PlainScalars() {}

  /**
   * Returns the conversion for a model that is read in the stock way, which may be {@link #NONE}.
   */
  static Conversion of(ClassModel model) {
    if (model.isStockEnum()) {
      return constants(model);
    }
    return CANDIDATES.stream()
        .filter(each -> each.type == model.boxed && !model.hasPattern)
        .filter(each -> each.type != OffsetDateTime.class || isInUtc(model))
        .filter(
            each ->
                each.samples.stream()
                    .allMatch(
                        sample -> reads(model, sample, requireNonNull(each.conversion.of(sample)))))
        .map(Candidate::conversion)
        .findFirst()
        .orElse(NONE);
  }

  /** Samples cannot tell UTC from a zone whose offset differs only in other years. */
  private static boolean isInUtc(ClassModel model) {
    return model.reader.getConfig().getTimeZone().toZoneId().normalized().equals(ZoneOffset.UTC);
  }

  private static Conversion constants(ClassModel model) {
    Map<String, Object> byName = new HashMap<>();
    for (Object constant : model.rawType().getEnumConstants()) {
      String name = ((Enum<?>) constant).name();
      Stream.of(name, name.toLowerCase(Locale.ROOT))
          .filter(text -> reads(model, text, constant))
          .forEach(text -> byName.put(text, constant));
    }
    return value -> value instanceof String text ? byName.get(text) : null;
  }

  private static boolean reads(ClassModel model, Object sample, Object expected) {
    try {
      return expected.equals(model.readByMapper(sample));
    } catch (RuntimeException refusal) {
      return false;
    }
  }

  private static @Nullable Object integer(Object value) {
    return value instanceof Long whole && whole == whole.intValue()
        ? (Object) whole.intValue()
        : null;
  }

  /** Skips zero and huge doubles, since the mapper gets them as integers and may differ. */
  private static @Nullable Object binary(Object value) {
    return value instanceof Double number && number != 0 && Math.abs(number) < 1e15 ? value : null;
  }

  private static @Nullable Object decimal(Object value) {
    if (value instanceof Typed.Spelled number) {
      return number.value() instanceof Double ? new BigDecimal(number.text()) : null;
    }
    if (!(value instanceof Double number && Math.abs(number) < 1e15 && Math.abs(number) >= 1e-3)) {
      return null;
    }
    return number % 1 == 0 ? BigDecimal.valueOf(number.longValue()) : Decimals.exact(number);
  }

  private static @Nullable Object uuid(Object value) {
    return value instanceof String text && Texts.isUuid(text) ? UUID.fromString(text) : null;
  }

  /** A time that the schema has read reaches the mapper as its text. */
  private static @Nullable Object time(Object value) {
    if (value instanceof Instant instant) {
      return instant.isAfter(EARLIEST) && instant.isBefore(LATEST)
          ? instant.atOffset(ZoneOffset.UTC)
          : null;
    } else if (value instanceof LocalDate day) {
      return day.getYear() >= 1000 && day.getYear() <= 9999 ? day : null;
    }
    return value instanceof String text ? Rfc3339.plain(text) : null;
  }
}
