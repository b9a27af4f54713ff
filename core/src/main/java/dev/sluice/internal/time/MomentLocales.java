package dev.sluice.internal.time;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.internal.data.Texts;
import dev.sluice.internal.time.DateLocale.Ordinals;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.time.temporal.WeekFields;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The locales that give the same text as moment.js. Their words are in {@code locales.txt}. */
final class MomentLocales {
  /** Tags that mean the same as their language alone. */
  private static final Set<String> HOME_REGIONS =
      Set.of(
          "en-US", "de-DE", "fr-FR", "es-ES", "pt-PT", "it-IT", "nl-NL", "zh-CN", "ja-JP", "ru-RU");

  private static final Map<String, DateLocale> BY_TAG = load();

  static final DateLocale ENGLISH = requireNonNull(BY_TAG.get("en"));

  private MomentLocales() {}

  static @Nullable DateLocale find(Locale locale) {
    String tag = locale.toLanguageTag();
    return BY_TAG.get(HOME_REGIONS.contains(tag) ? locale.getLanguage() : tag);
  }

  static Ordinals ordinals(String language) {
    return switch (language) {
      case "en" -> (number, token) -> number + Texts.englishOrdinal(number);
      case "fr" -> (number, token) -> number + french(number, token);
      case "es", "pt", "it" -> (number, token) -> number + "º";
      case "nl" ->
          (number, token) -> number + (number == 1 || number == 8 || number >= 20 ? "ste" : "de");
      case "zh" -> (number, token) -> number + suffix(token, "日", "日", "月", "周");
      case "ja" -> (number, token) -> number + suffix(token, "日", "日", "", "");
      case "ru" -> (number, token) -> number + suffix(token, "-го", "-й", "-й", "-я");
      case "de",
          "cs",
          "da",
          "et",
          "fi",
          "hr",
          "hu",
          "is",
          "lv",
          "nb",
          "nn",
          "no",
          "pl",
          "sk",
          "sl",
          "sr" ->
          (number, token) -> number + ".";
      default -> (number, token) -> Integer.toString(number);
    };
  }

  private static String french(int number, String token) {
    if (number == 1) {
      return token.equalsIgnoreCase("w") ? "re" : "er";
    }
    return token.equals("D") ? "" : "e";
  }

  private static String suffix(String token, String date, String day, String month, String week) {
    return switch (token) {
      case "D" -> date;
      case "d", "DDD" -> day;
      case "M" -> month;
      case "w", "W" -> week;
      default -> "";
    };
  }

  private static @Nullable Function<LocalTime, String> meridiem(String language) {
    return switch (language) {
      case "ja" -> dayParts(List.of("午前", "午後"), 1200);
      case "zh" ->
          dayParts(List.of("凌晨", "早上", "上午", "中午", "下午", "晚上"), 600, 900, 1130, 1230, 1800);
      case "ru" -> dayParts(List.of("ночи", "утра", "дня", "вечера"), 400, 1200, 1700);
      default -> null;
    };
  }

  /** Each word but the last holds until its end, which is written as {@code hhmm}. */
  private static Function<LocalTime, String> dayParts(List<String> words, int... ends) {
    return time -> {
      int part = 0;
      while (part < ends.length && time.getHour() * 100 + time.getMinute() >= ends[part]) {
        part++;
      }
      return words.get(part);
    };
  }

  private static Map<String, DateLocale> load() {
    try (InputStream file = MomentLocales.class.getResourceAsStream("locales.txt")) {
      var locales = new HashMap<String, DateLocale>();
      Pattern.compile("\\R\\[")
          .splitAsStream(new String(requireNonNull(file).readAllBytes(), UTF_8))
          .skip(1)
          .forEach(section -> add(section, locales));
      return locales;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void add(String section, Map<String, DateLocale> locales) {
    var names = new HashMap<String, List<String>>();
    var patterns = new HashMap<String, String>();
    for (String line : section.strip().lines().skip(1).toList()) {
      String[] entry = line.split(" = ", 2);
      if (entry[0].startsWith("L") || entry[0].startsWith("l")) {
        patterns.put(entry[0], entry[1]);
      } else {
        names.put(entry[0], List.of(entry[1].split(" ", -1)));
      }
    }
    List<String> week = requireNonNull(names.remove("weeks"));
    var weeks = WeekFields.of(DayOfWeek.valueOf(week.get(0)), Integer.parseInt(week.get(1)));
    String tag = section.substring(0, section.indexOf(']'));
    String language = Locale.forLanguageTag(tag).getLanguage();
    locales.put(
        tag, new DateLocale(names, patterns, weeks, ordinals(language), meridiem(language)));
  }
}
