package dev.sluice.internal.time;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises a format that was written for Java, strftime or a spreadsheet, and not moment.js. */
public final class ForeignPattern {
  private static final String LITERAL = "\\[[^\\[]*]|\\\\.";
  private static final Pattern DIRECTIVE = Pattern.compile("%[-_:]?[a-zA-Z]");
  private static final Pattern STRFTIME_TOKEN =
      Pattern.compile(LITERAL + "|%%|" + DIRECTIVE + "|[a-zA-Z]+");
  private static final Pattern JAVA_TOKEN =
      Pattern.compile(LITERAL + "|'[^']+'|([a-zA-Z])\\1{0,8}");

  /** Letters that mean nothing in moment.js. It knows {@code yyyy}, as the year of an era. */
  private static final Pattern JAVA_ONLY =
      Pattern.compile("EE|XX|xxx|uuuu|VV|'(?:T|Z|(?!mm'|ss')[a-z]{2,})'");

  /** A moment.js weekday token next to a month, probably meant as the day of the month. */
  private static final Pattern DAY =
      Pattern.compile("(?<![a-xz])d[do]?[-./, ]*M|M[-./, ]*d[do]?(?![a-gi-xz])");

  /** Minutes beside a year or day, or a month beside an hour or second. */
  private static final Pattern WRONG_CASE =
      Pattern.compile(
          LITERAL
              + "|((?<=[YyDd][-./ ]?)m{1,4}(?![m\\[]|[:.]?s)"
              + "|(?<![Hhk].{0,9}|m)m{1,4}(?=[-./ ]?[YyDd]))"
              + "|((?<=[Hhk]:)MM?(?!M)|(?<=[Hhk][-.]?)MM?(?![-./]?[MDY])|(?<!M)MM?(?=:s))");

  private ForeignPattern() {}

  /** Says what is odd about a format and what to write instead, or returns null. */
  public static @Nullable String warning(String format) {
    String tokens = format.replaceAll(LITERAL, " ");
    if (DIRECTIVE.matcher(tokens).find()) {
      return warning(
          "strftime", STRFTIME_TOKEN.matcher(format).replaceAll(ForeignPattern::fromStrftime));
    }
    String meant = WRONG_CASE.matcher(format).replaceAll(ForeignPattern::inOtherCase);
    tokens = meant.replaceAll(LITERAL, " ");
    boolean lacksDay = !tokens.contains("D") && DAY.matcher(tokens).find();
    if (lacksDay || JAVA_ONLY.matcher(tokens).find()) {
      return warning("Java", JAVA_TOKEN.matcher(meant).replaceAll(ForeignPattern::fromJava));
    }
    return meant.equals(format)
        ? null
        : "mixes up minutes (mm) and months (MM); did you mean \"%s\"?".formatted(meant);
  }

  private static String inOtherCase(MatchResult match) {
    if (match.group(1) != null) {
      return match.group().replace('m', 'M');
    }
    return match.group(2) != null ? match.group().replace('M', 'm') : "$0";
  }

  private static String warning(String origin, String meant) {
    return "is read as a moment.js pattern, but looks like one for %s; did you mean \"%s\"?"
        .formatted(origin, meant);
  }

  private static String fromJava(MatchResult match) {
    String token = match.group();
    return Matcher.quoteReplacement(
        switch (token) {
          case "yy", "uu" -> "YY";
          case "y", "yyy", "yyyy", "u", "uuuu" -> "YYYY";
          case "LLL", "LLLL" -> "M".repeat(token.length());
          case "d", "dd" -> "D".repeat(token.length());
          case "E", "EE", "EEE" -> "ddd";
          case "EEEE" -> "dddd";
          case "a", "aa" -> "A";
          case "XXX", "xxx", "ZZZZZ" -> "Z";
          case "X", "XX", "xx", "Z", "ZZZ" -> "ZZ";
          case "VV", "zzz", "zzzz" -> "z";
          default ->
              token.startsWith("'") ? "[" + token.substring(1, token.length() - 1) + "]" : token;
        });
  }

  private static String fromStrftime(MatchResult match) {
    String token = match.group();
    if (!token.startsWith("%")) {
      return Matcher.quoteReplacement(
          Character.isLetter(token.charAt(0)) ? "[" + token + "]" : token);
    }
    List<String> pairs =
        List.of(
            ("%Y YYYY %y YY %G GGGG %m MM %-m M %B MMMM %b MMM %h MMM %d DD %-d D %e D %j DDDD"
                    + " %A dddd %a ddd %u E %w d %V WW %H HH %-H H %k H %I hh %-I h %l h %p A %P a"
                    + " %M mm %-M m %S ss %-S s %L SSS %f SSSSSS %N SSSSSSSSS %s X %z ZZ %:z Z %Z z"
                    + " %F YYYY-MM-DD %D MM/DD/YY %T HH:mm:ss %R HH:mm %x L %X LTS %r LTS %c llll"
                    + " %% %")
                .split(" ", -1));
    return pairs.contains(token) ? pairs.get(pairs.indexOf(token) + 1) : token;
  }
}
