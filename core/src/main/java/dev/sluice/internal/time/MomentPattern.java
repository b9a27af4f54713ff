package dev.sluice.internal.time;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.time.DateLocale.Setting;
import dev.sluice.internal.time.Zones.Zone;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A compiled pattern of moment.js tokens. */
final class MomentPattern {
  private static final String BRACKETS = "\\[[^\\[]*]";
  private static final Pattern LOCALIZED =
      Pattern.compile(BRACKETS + "|\\\\?(?:LTS?|L{1,4}|l{1,4})");
  private static final Pattern TOKEN =
      Pattern.compile(
          BRACKETS
              + "|\\\\?(?:(?:[MDdwWQy]|DDD)o|M{1,4}|D{1,4}|d{1,4}|ww|WW|N{1,5}|Y{4,6}|YY|y{1,4}"
              + "|g{4,5}|gg|G{4,5}|GG|hh|HH|kk|mm|ss|S{1,9}|zz|ZZ|.)",
          Pattern.DOTALL);
  private static final Pattern SHORTENED = Pattern.compile(BRACKETS + "|M+|D+|d+");
  private static final Set<String> HAVE_SHORT_FORM = Set.of("MMMM", "MM", "DD", "dddd");
  private static final Pattern DAY_THEN_MONTH =
      Pattern.compile("D[oD]?\\.?(?:\\[[^\\[\\]]*]|\\s)++MMM");
  private static final Pattern PREPOSITION =
      Pattern.compile("\\[ ?[Вв] ?(?:прошлую|следующую|эту)? ?] ?dddd");

  private interface Piece extends Function<ZonedDateTime, String> {}

  private final DateLocale locale;
  private final Zone zone;
  private final Set<Setting> settings = EnumSet.noneOf(Setting.class);
  private final List<Piece> pieces = new ArrayList<>();

  MomentPattern(String written, DateLocale locale, Zone zone) {
    this.locale = locale;
    this.zone = zone;
    String pattern = expandedAll(written, locale);
    if (DAY_THEN_MONTH.matcher(pattern).find()) {
      settings.add(Setting.AFTER_DAY);
    }
    if (pattern.contains("-MMM-")) {
      settings.add(Setting.BETWEEN_HYPHENS);
    }
    if (PREPOSITION.matcher(pattern).find()) {
      settings.add(Setting.AFTER_PREPOSITION);
    }
    tokens(pattern).forEach(token -> pieces.add(piece(token)));
  }

  /** Replaces {@code L} and its kin by the locale's patterns. */
  static String expandedAll(String written, DateLocale locale) {
    return LOCALIZED
        .matcher(written)
        .replaceAll(key -> Matcher.quoteReplacement(expanded(key.group(), locale)));
  }

  static List<String> tokens(String pattern) {
    return TOKEN.matcher(pattern).results().map(MatchResult::group).toList();
  }

  String format(ZonedDateTime time) {
    var text = new StringBuilder();
    for (Piece piece : pieces) {
      text.append(piece.apply(time));
    }
    return text.toString();
  }

  private static String expanded(String key, DateLocale locale) {
    String pattern = locale.patterns().get(key);
    if (pattern != null || !key.startsWith("l")) {
      return pattern == null ? key : pattern;
    }
    return SHORTENED
        .matcher(expanded(key.toUpperCase(Locale.ROOT), locale))
        .replaceAll(
            token ->
                Matcher.quoteReplacement(
                    token.group().substring(HAVE_SHORT_FORM.contains(token.group()) ? 1 : 0)));
  }

  private Piece piece(String token) {
    int width = token.length();
    ToIntFunction<ZonedDateTime> field = field(token);
    if (field != null) {
      int digits =
          switch (token) {
            case "DDD" -> 1;
            case "DDDD" -> 3;
            default -> width;
          };
      return time -> padded(field.applyAsInt(time), digits);
    }
    String counted = token.substring(0, width - 1);
    ToIntFunction<ZonedDateTime> ordinal = token.endsWith("o") ? field(counted) : null;
    if (ordinal != null) {
      return time -> locale.ordinals().of(ordinal.applyAsInt(time), counted);
    }
    return switch (token) {
      case "MMM", "MMMM" -> name(token, ChronoField.MONTH_OF_YEAR);
      case "dd", "ddd", "dddd" -> name(token, ChronoField.DAY_OF_WEEK);
      case "Y" -> time -> (time.getYear() > 9999 ? "+" : "") + padded(time.getYear(), 4);
      case "YYYYYY" -> time -> (time.getYear() < 0 ? "" : "+") + padded(time.getYear(), 6);
      case "N", "NN", "NNN", "NNNNN" -> time -> time.getYear() > 0 ? "AD" : "BC";
      case "NNNN" -> time -> time.getYear() > 0 ? "Anno Domini" : "Before Christ";
      case "A" -> meridiem("AM", "PM");
      case "a" -> meridiem("am", "pm");
      case "Z" -> time -> offset(time.getOffset(), ":");
      case "ZZ" -> time -> offset(time.getOffset(), "");
      case "z", "zz" -> zoneName();
      case "X" -> time -> Long.toString(time.toEpochSecond());
      case "x" -> time -> Long.toString(time.toInstant().toEpochMilli());
      default ->
          token.startsWith("S")
              ? time -> padded(time.getNano(), 9).substring(0, width)
              : literal(token);
    };
  }

  /** Returns the number that a token stands for, or null for a token that is no plain number. */
  private @Nullable ToIntFunction<ZonedDateTime> field(String token) {
    return switch (token) {
      case "YY" -> time -> time.getYear() % 100;
      case "YYYY", "YYYYY" -> ZonedDateTime::getYear;
      case "y", "yy", "yyy", "yyyy" -> time -> time.get(ChronoField.YEAR_OF_ERA);
      case "gg" -> time -> time.get(locale.weeks().weekBasedYear()) % 100;
      case "gggg", "ggggg" -> time -> time.get(locale.weeks().weekBasedYear());
      case "GG" -> time -> time.get(IsoFields.WEEK_BASED_YEAR) % 100;
      case "GGGG", "GGGGG" -> time -> time.get(IsoFields.WEEK_BASED_YEAR);
      case "Q" -> time -> time.get(IsoFields.QUARTER_OF_YEAR);
      case "M", "MM" -> ZonedDateTime::getMonthValue;
      case "w", "ww" -> time -> time.get(locale.weeks().weekOfWeekBasedYear());
      case "W", "WW" -> time -> time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
      case "D", "DD" -> ZonedDateTime::getDayOfMonth;
      case "DDD", "DDDD" -> ZonedDateTime::getDayOfYear;
      case "d" -> time -> time.getDayOfWeek().getValue() % 7;
      case "e" -> time -> time.get(locale.weeks().dayOfWeek()) - 1;
      case "E" -> time -> time.getDayOfWeek().getValue();
      case "H", "HH" -> ZonedDateTime::getHour;
      case "h", "hh" -> time -> time.get(ChronoField.CLOCK_HOUR_OF_AMPM);
      case "k", "kk" -> time -> time.get(ChronoField.CLOCK_HOUR_OF_DAY);
      case "m", "mm" -> ZonedDateTime::getMinute;
      case "s", "ss" -> ZonedDateTime::getSecond;
      default -> null;
    };
  }

  private Piece name(String token, ChronoField field) {
    String key =
        settings.stream()
            .map(setting -> setting.key(token))
            .filter(locale.names()::containsKey)
            .findFirst()
            .orElse(token);
    List<String> names = requireNonNull(locale.names().get(key));
    return time -> names.get(time.get(field) - 1);
  }

  private Piece meridiem(String am, String pm) {
    var words = locale.meridiem();
    return words == null
        ? time -> time.getHour() < 12 ? am : pm
        : time -> words.apply(time.toLocalTime());
  }

  private Piece zoneName() {
    String abbreviation = zone.abbreviation();
    if (abbreviation != null) {
      return time -> abbreviation;
    }
    if (zone.id() instanceof ZoneOffset fixed) {
      return time -> fixed.equals(ZoneOffset.UTC) ? "UTC" : offset(fixed, ":");
    }
    var names = DateTimeFormatter.ofPattern("zzz", Locale.US);
    return time -> names.format(time.withZoneSameInstant(zone.id()));
  }

  private static Piece literal(String token) {
    String text = textOf(token);
    return time -> text;
  }

  /** Returns what a token that is no field stands for. */
  static String textOf(String token) {
    return token.length() > 1 && token.startsWith("[")
        ? token.substring(1, token.length() - 1)
        : token.replace("\\", "");
  }

  private static String offset(ZoneOffset offset, String separator) {
    int minutes = Math.abs(offset.getTotalSeconds()) / 60;
    String sign = offset.getTotalSeconds() < 0 ? "-" : "+";
    return sign + padded(minutes / 60, 2) + separator + padded(minutes % 60, 2);
  }

  private static String padded(int number, int width) {
    String digits = Integer.toString(Math.abs(number));
    return (number < 0 ? "-" : "") + "0".repeat(Math.max(0, width - digits.length())) + digits;
  }
}
