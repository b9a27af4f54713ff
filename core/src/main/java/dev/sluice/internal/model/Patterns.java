package dev.sluice.internal.model;

import static java.util.Objects.requireNonNull;

import dev.sluice.Limits;
import dev.sluice.internal.regex.Regex;
import dev.sluice.spi.Reader;
import java.util.regex.Pattern;

/** Readers for the two ways in which options take regular expressions. */
public final class Patterns {
  /** A plain text is a regular expression too. */
  public static final Reader<Regex> REGEX = Reader.of(Forms.text("pattern"), Patterns::regex);

  /** A plain text stands for itself; only {@code /body/flags} is a regular expression. */
  public static final Reader<Regex> LITERAL_OR_REGEX =
      Reader.of(Forms.text("text or /pattern/"), Patterns::literalOrRegex);

  private Patterns() {}

  public static Regex literalOrRegex(Object argument, Limits limits) {
    return isRegex(argument) ? regex(argument, limits) : Regex.literal(text(argument, limits));
  }

  public static boolean isRegex(Object argument) {
    return argument instanceof Regex
        || argument instanceof Pattern
        || (argument instanceof String text && Regex.isDelimited(text));
  }

  private static Regex regex(Object argument, Limits limits) {
    if (argument instanceof Regex regex) {
      return regex;
    }
    String text =
        argument instanceof Pattern pattern ? Regex.textOf(pattern) : text(argument, limits);
    try {
      return Regex.parse(text, limits);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "is not a usable regular expression: " + e.getMessage(), e);
    }
  }

  private static String text(Object argument, Limits limits) {
    return requireNonNull(Reader.text().read(argument, limits));
  }
}
