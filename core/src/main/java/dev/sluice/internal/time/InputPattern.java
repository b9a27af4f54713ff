package dev.sluice.internal.time;

import static java.util.stream.Collectors.joining;

import dev.sluice.internal.data.Texts;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the texts that a pattern of moment.js tokens writes, and no others. Thread-safe. */
final class InputPattern {
  private enum Field {
    YEAR,
    MONTH,
    DAY,
    DAY_OF_YEAR,
    WEEKDAY,
    HOUR,
    CLOCK_HOUR,
    MERIDIEM,
    MINUTE,
    SECOND,
    FRACTION,
    OFFSET,
    SECONDS,
    MILLISECONDS
  }

  /** A token: the regex that it matches, and how to convert the match to a number. */
  private record Slot(Field field, String regex, ToLongFunction<String> meaning) {}

  /** As in moment.js, a year of two digits above this is in the 20th century. */
  private static final int CENTURY_PIVOT = 68;

  private static final String UNREAD_TOKENS = "QwWgGyNeEzd";

  private final DateLocale locale;
  private final List<Slot> slots = new ArrayList<>();
  private final Set<Field> fields = EnumSet.noneOf(Field.class);
  private final Pattern regex;

  /** Throws {@link IllegalArgumentException} unless the pattern determines a date or a time. */
  InputPattern(String written, DateLocale locale) {
    this.locale = locale;
    var all = new StringBuilder();
    for (String token : MomentPattern.tokens(MomentPattern.expandedAll(written, locale))) {
      Slot slot = slot(token);
      if (slot == null) {
        require(
            UNREAD_TOKENS.indexOf(token.charAt(0)) < 0 && !token.startsWith("Y"),
            written,
            "has the token " + token + ", which cannot be read");
        all.append(Pattern.quote(MomentPattern.textOf(token)));
      } else {
        require(fields.add(slot.field), written, "has two tokens for one field");
        slots.add(slot);
        all.append('(').append(slot.regex).append(')');
      }
    }
    require(isWhole(), written, "names no whole day or time");
    this.regex = Pattern.compile(all.toString(), Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
  }

  private static void require(boolean holds, String pattern, String fault) {
    if (!holds) {
      throw new IllegalArgumentException(
          Texts.quote(pattern)
              + " "
              + fault
              + "; write a pattern of moment.js, such as YYYY-MM-DD HH:mm");
    }
  }

  private boolean isWhole() {
    if (has(Field.SECONDS) || has(Field.MILLISECONDS)) {
      return fields.size() == 1;
    }
    boolean hasHour = has(Field.HOUR) != has(Field.CLOCK_HOUR);
    return (has(Field.YEAR) || hasHour)
        && has(Field.YEAR) == (has(Field.MONTH) != has(Field.DAY_OF_YEAR))
        && has(Field.CLOCK_HOUR) == has(Field.MERIDIEM)
        && (!has(Field.DAY) || has(Field.MONTH))
        && (!has(Field.WEEKDAY) || has(Field.YEAR))
        && (!has(Field.MINUTE) || hasHour)
        && (!has(Field.SECOND) || has(Field.MINUTE))
        && (!has(Field.FRACTION) || has(Field.SECOND));
  }

  private boolean has(Field field) {
    return fields.contains(field);
  }

  private @Nullable Slot slot(String token) {
    String digits = token.length() == 1 ? "\\d{1,2}" : "\\d{2}";
    return switch (token) {
      case "YYYY" -> number(Field.YEAR, "\\d{4}");
      case "YY" ->
          new Slot(
              Field.YEAR,
              digits,
              text -> Long.parseLong(text) + (Long.parseLong(text) > CENTURY_PIVOT ? 1900 : 2000));
      case "M", "MM" -> number(Field.MONTH, digits);
      case "MMM", "MMMM" -> names(Field.MONTH, token);
      case "D", "DD" -> number(Field.DAY, digits);
      case "Do" ->
          words(
              Field.DAY,
              List.of(
                  IntStream.rangeClosed(1, 31)
                      .mapToObj(day -> locale.ordinals().of(day, "D"))
                      .toList()));
      case "DDD", "DDDD" -> number(Field.DAY_OF_YEAR, token.length() == 3 ? "\\d{1,3}" : "\\d{3}");
      case "dd", "ddd", "dddd" -> names(Field.WEEKDAY, token);
      case "H", "HH" -> number(Field.HOUR, digits);
      case "k", "kk" ->
          new Slot(
              Field.HOUR, digits, text -> Long.parseLong(text) == 24 ? 0 : Long.parseLong(text));
      case "h", "hh" -> number(Field.CLOCK_HOUR, digits);
      case "A", "a" -> words(Field.MERIDIEM, List.of(meridiems()));
      case "m", "mm" -> number(Field.MINUTE, digits);
      case "s", "ss" -> number(Field.SECOND, digits);
      case "Z", "ZZ" ->
          new Slot(
              Field.OFFSET,
              "Z|[+-]\\d\\d:?\\d\\d",
              text -> ZoneOffset.of(text.toUpperCase(Locale.ROOT)).getTotalSeconds());
      case "X" -> number(Field.SECONDS, "-?\\d{1,11}");
      case "x" -> number(Field.MILLISECONDS, "-?\\d{1,14}");
      default ->
          token.startsWith("S")
              ? new Slot(
                  Field.FRACTION,
                  "\\d{" + token.length() + "}",
                  text -> DateFields.fraction(text, 0, text.length()))
              : null;
    };
  }

  private static Slot number(Field field, String regex) {
    return new Slot(field, regex, Long::parseLong);
  }

  private Slot names(Field field, String token) {
    return words(
        field,
        Stream.concat(
                Stream.of(token),
                Stream.of(DateLocale.Setting.values()).map(setting -> setting.key(token)))
            .map(locale.names()::get)
            .filter(Objects::nonNull)
            .toList());
  }

  /** Each word maps to its 1-based position in its list. */
  private static Slot words(Field field, List<List<String>> lists) {
    Map<String, Long> numbers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    lists.forEach(
        words ->
            IntStream.range(0, words.size())
                .forEach(index -> numbers.putIfAbsent(words.get(index), index + 1L)));
    return new Slot(
        field,
        numbers.keySet().stream().map(Pattern::quote).collect(joining("|")),
        word -> numbers.getOrDefault(word, 0L));
  }

  /** Returns the word for each half hour of the day, since some languages have more than two. */
  private List<String> meridiems() {
    return IntStream.range(0, 48)
        .mapToObj(half -> meridiem(LocalTime.of(half / 2, half % 2 * 30)))
        .toList();
  }

  private String meridiem(LocalTime time) {
    return locale.meridiem() == null
        ? (time.getHour() < 12 ? "AM" : "PM")
        : locale.meridiem().apply(time);
  }

  /**
   * Returns null if the text has another form. Throws {@link DateTimeException} or {@link
   * DateException} if it names what the calendar lacks.
   */
  @Nullable DateFields read(String text) {
    Matcher parts = regex.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    Map<Field, Long> given = new EnumMap<>(Field.class);
    for (int index = 0; index < slots.size(); index++) {
      given.put(
          slots.get(index).field, slots.get(index).meaning.applyAsLong(parts.group(index + 1)));
    }
    if (has(Field.SECONDS) || has(Field.MILLISECONDS)) {
      return DateFields.of(
          Instant.ofEpochMilli(
                  given.getOrDefault(
                      Field.MILLISECONDS, 1000 * given.getOrDefault(Field.SECONDS, 0L)))
              .atZone(ZoneOffset.UTC));
    }
    ToIntFunction<Field> of =
        field -> given.getOrDefault(field, field == Field.DAY ? 1L : 0L).intValue();
    LocalDate day =
        !has(Field.YEAR)
            ? null
            : has(Field.MONTH)
                ? LocalDate.of(
                    of.applyAsInt(Field.YEAR), of.applyAsInt(Field.MONTH), of.applyAsInt(Field.DAY))
                : LocalDate.ofYearDay(of.applyAsInt(Field.YEAR), of.applyAsInt(Field.DAY_OF_YEAR));
    if (day != null
        && has(Field.WEEKDAY)
        && day.getDayOfWeek().getValue() != of.applyAsInt(Field.WEEKDAY)) {
      throw new DateException(DateException.Reason.WRONG_WEEKDAY);
    }
    ZoneOffset offset =
        has(Field.OFFSET) ? ZoneOffset.ofTotalSeconds(of.applyAsInt(Field.OFFSET)) : null;
    return has(Field.HOUR) || has(Field.CLOCK_HOUR)
        ? new DateFields(
            day,
            DateFields.nanos(
                hour(of),
                of.applyAsInt(Field.MINUTE),
                of.applyAsInt(Field.SECOND),
                of.applyAsInt(Field.FRACTION)),
            offset)
        : DateFields.ofDay(day, offset);
  }

  private int hour(ToIntFunction<Field> of) {
    if (has(Field.HOUR)) {
      return of.applyAsInt(Field.HOUR);
    }
    String word = meridiems().get(of.applyAsInt(Field.MERIDIEM) - 1);
    return Stream.of(false, true)
        .mapToInt(afternoon -> DateFields.hour(of.applyAsInt(Field.CLOCK_HOUR), afternoon))
        .filter(hour -> meridiem(LocalTime.of(hour, of.applyAsInt(Field.MINUTE))).equals(word))
        .findFirst()
        .orElseThrow(() -> new DateException(DateException.Reason.NONEXISTENT));
  }
}
