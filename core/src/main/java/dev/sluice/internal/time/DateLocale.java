package dev.sluice.internal.time;

import java.time.LocalTime;
import java.time.temporal.WeekFields;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The words and patterns of one language.
 *
 * @param names for {@code MMMM}, {@code MMM}, {@code dddd}, {@code ddd} and {@code dd}, from
 *     January or Monday on; other forms are under {@link Setting#key}
 * @param patterns what {@code LT}, {@code L} and their kin stand for
 * @param meridiem the word for the part of the day; null for AM and PM
 */
public record DateLocale(
    Map<String, List<String>> names,
    Map<String, String> patterns,
    WeekFields weeks,
    Ordinals ordinals,
    @Nullable Function<LocalTime, String> meridiem) {

  /** Writes a number as an ordinal, which in some languages depends on the token it counts. */
  interface Ordinals {
    String of(int number, String token);
  }

  /** Places in a pattern where some languages use another form of a name. */
  enum Setting {
    AFTER_DAY,
    BETWEEN_HYPHENS,
    AFTER_PREPOSITION;

    String key(String token) {
      return this + " " + token;
    }
  }

  public static DateLocale english() {
    return MomentLocales.ENGLISH;
  }

  /** Returns the locale for a tag such as {@code pt-BR}, or null if its language is unknown. */
  public static @Nullable DateLocale of(Locale locale) {
    DateLocale exact = MomentLocales.find(locale);
    return exact != null ? exact : JdkLocales.find(locale);
  }
}
