package dev.sluice.internal.time;

import dev.sluice.internal.time.DateLocale.Setting;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.time.Month;
import java.time.chrono.IsoChronology;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.FormatStyle;
import java.time.format.TextStyle;
import java.time.temporal.WeekFields;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Builds the remaining locales from the JDK's data. */
final class JdkLocales {
  private static final Set<String> AVAILABLE =
      Arrays.stream(Locale.getAvailableLocales())
          .map(Locale::toLanguageTag)
          .filter(tag -> !tag.equals("und"))
          .collect(Collectors.toUnmodifiableSet());

  /** Keyed by available tags only, so that it is bounded. */
  private static final Map<String, DateLocale> BUILT = new ConcurrentHashMap<>();

  private static final Pattern JDK_TOKEN = Pattern.compile("'([^']*)'|([a-zA-Z])\\2*");

  private JdkLocales() {}

  static @Nullable DateLocale find(Locale locale) {
    String tag = locale.toLanguageTag();
    if (AVAILABLE.contains(tag)) {
      return BUILT.computeIfAbsent(tag, unused -> build(locale));
    }
    Locale language = Locale.forLanguageTag(locale.getLanguage());
    return language.equals(locale) ? null : DateLocale.of(language);
  }

  private static DateLocale build(Locale locale) {
    Map<String, List<String>> names =
        Map.of(
            "MMMM",
            months(TextStyle.FULL_STANDALONE, locale),
            "MMM",
            months(TextStyle.SHORT_STANDALONE, locale),
            Setting.AFTER_DAY.key("MMMM"),
            months(TextStyle.FULL, locale),
            Setting.AFTER_DAY.key("MMM"),
            months(TextStyle.SHORT, locale),
            "dddd",
            weekdays(TextStyle.FULL, locale),
            "ddd",
            weekdays(TextStyle.SHORT, locale),
            "dd",
            weekdays(TextStyle.SHORT, locale));
    String time = pattern(null, FormatStyle.SHORT, locale);
    String date = pattern(FormatStyle.LONG, null, locale);
    Map<String, String> patterns =
        Map.of(
            "LT",
            time,
            "LTS",
            pattern(null, FormatStyle.MEDIUM, locale),
            "L",
            pattern(FormatStyle.SHORT, null, locale).replaceAll("M+", "MM").replaceAll("D+", "DD"),
            "LL",
            date,
            "LLL",
            date + " " + time,
            "LLLL",
            pattern(FormatStyle.FULL, null, locale) + " " + time);
    var halves = DateTimeFormatter.ofPattern("a", locale);
    String am = halves.format(LocalTime.MIDNIGHT);
    String pm = halves.format(LocalTime.NOON);
    return new DateLocale(
        names,
        patterns,
        // For a language without a region, the JDK answers with the weeks of the United States.
        locale.getCountry().isEmpty() ? WeekFields.ISO : WeekFields.of(locale),
        MomentLocales.ordinals(locale.getLanguage()),
        at -> at.getHour() < 12 ? am : pm);
  }

  private static List<String> months(TextStyle style, Locale locale) {
    return Arrays.stream(Month.values()).map(each -> each.getDisplayName(style, locale)).toList();
  }

  private static List<String> weekdays(TextStyle style, Locale locale) {
    return Arrays.stream(DayOfWeek.values()).map(day -> day.getDisplayName(style, locale)).toList();
  }

  private static String pattern(
      @Nullable FormatStyle date, @Nullable FormatStyle time, Locale locale) {
    String jdk =
        DateTimeFormatterBuilder.getLocalizedDateTimePattern(
            date, time, IsoChronology.INSTANCE, locale);
    return JDK_TOKEN.matcher(jdk).replaceAll(token -> Matcher.quoteReplacement(translated(token)));
  }

  private static String translated(MatchResult token) {
    if (token.group(1) != null) {
      return token.group(1).isEmpty() ? "'" : "[" + token.group(1) + "]";
    }
    String letters = token.group();
    return switch (letters.charAt(0)) {
      case 'y', 'u' -> "YYYY";
      case 'M', 'L' -> "M".repeat(Math.min(letters.length(), 4));
      case 'd' -> "D".repeat(letters.length());
      case 'E', 'c' -> letters.length() < 4 ? "ddd" : "dddd";
      case 'a', 'B' -> "A";
      case 'K' -> "h".repeat(letters.length());
      case 'H', 'h', 'k', 'm', 's' -> letters;
      case 'G' -> "N";
      default -> "";
    };
  }
}
