package dev.sluice.internal.regex;

import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.internal.data.WorkBudget;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A regular expression with JavaScript's meaning. Immutable, thread-safe, and equal to another with
 * the same text form.
 *
 * <p>The factories throw {@link IllegalArgumentException} for a pattern that is malformed or too
 * large. Every operation on a text throws {@link LimitException} rather than go past {@link
 * Limit#REGEX_STEPS}; a pattern without look-around or back-references gets further steps in
 * proportion to the text. Where it is given {@code work}, it spends the {@link WorkBudget} in that
 * too.
 *
 * <p>The matching is done here because neither the JDK nor RE2 agrees with JavaScript on line ends,
 * surrogates, case folding and groups inside repeats.
 */
public final class Regex implements Predicate<String> {
  // What a pattern from the data costs to read and to compile.
  private static final int STEPS_PER_CHARACTER = 12;
  private static final int STEPS_PER_PROPERTY = 1_200;
  private static final int STEPS_PER_FOLDED_CHARACTER = 2_000;
  private static final int STEPS_PER_INSTRUCTION = 4;

  private static final int COPIED_PER_STEP = 16;

  private final String body;
  private final Flags flags;
  private final Limits limits;

  /** Only patterns from data are charged for compiling: a schema's is compiled just once. */
  private final boolean fromData;

  /** Compiled on first use, so that a pattern in the data costs no more than its text. */
  private @Nullable Program compiled;

  /** Built by the first test. Threads may race: they build equal, immutable tables. */
  private @Nullable BiPredicate<String, Limits> tester;

  /** The text that a literal stands for, which can be found without the engine. */
  private final @Nullable String literal;

  private Regex(String body, Flags flags, Limits limits) {
    this(body, flags, limits, null);
  }

  private Regex(String body, Flags flags, Limits limits, @Nullable String literal) {
    this.literal = literal;
    this.body = body.isEmpty() ? "(?:)" : body;
    this.flags = flags;
    this.limits = WorkBudget.detached(limits);
    this.fromData = limits instanceof WorkBudget;
    WorkBudget.spend(limits, stepsOfParsing());
    Program.check(body, flags, !fromData);
  }

  /** Whether the text has the form {@code /body/flags}, with a body and flags out of gimsu. */
  public static boolean isDelimited(String text) {
    int end = text.length() - 1;
    while (end > 0 && Flags.LETTERS.indexOf(text.charAt(end)) >= 0) {
      end--;
    }
    return end > 1 && text.charAt(0) == '/' && text.charAt(end) == '/';
  }

  /** Reads {@code /body/flags}, or else takes the whole text as the body. */
  public static Regex parse(String text, Limits limits) {
    if (!isDelimited(text)) {
      return new Regex(text, Flags.NONE, limits);
    }
    int end = text.lastIndexOf('/');
    return new Regex(text.substring(1, end), Flags.parse(text.substring(end + 1)), limits);
  }

  /** Returns the expression that matches just this text, wherever it stands. */
  public static Regex literal(String text) {
    var body = new StringBuilder();
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      body.append(CharParser.SYNTAX.indexOf(c) >= 0 ? "\\" : "").append(c);
    }
    return new Regex(body.toString(), Flags.NONE, Limits.defaults(), text);
  }

  /** Returns the expression for {@link #textOf} the pattern. */
  public static Regex of(Pattern pattern, Limits limits) {
    return parse(textOf(pattern), limits);
  }

  /**
   * Returns the {@code /body/flags} form of a pattern. Syntax that both languages share takes
   * JavaScript's meaning; Java's own is translated.
   *
   * @throws IllegalArgumentException if the pattern uses what JavaScript cannot say
   */
  public static String textOf(Pattern pattern) {
    return JavaSyntax.translate(pattern);
  }

  /** Whether the expression matches anywhere in the text. */
  @Override
  public boolean test(String text) {
    return test(text, limits);
  }

  public boolean test(String text, Limits work) {
    return tester(work).test(text, work);
  }

  /** Whether the pattern has a DFA and that matches the text. Charges no budget. */
  public boolean matchesByTable(String text) {
    return tester(limits) instanceof Dfa table && table.test(text, limits);
  }

  private BiPredicate<String, Limits> tester(Limits work) {
    BiPredicate<String, Limits> known = tester;
    if (known == null) {
      Dfa table =
          program(work).isExact()
              ? DfaBuilder.build(program(work), fromData ? work : limits)
              : null;
      known = table != null ? table : (each, payer) -> search(each, payer).find(0) != null;
      tester = known;
    }
    return known;
  }

  /**
   * Replaces the first match, or with the flag {@code g} every match. The text may grow by at most
   * {@link Limit#DOCUMENT_SIZE} characters.
   */
  public String replace(String text, String replacement) {
    return replace(text, replacement, limits);
  }

  public String replace(String text, String replacement, Limits work) {
    Search search = search(text, work);
    Match match = search.find(0);
    if (match == null) {
      return text;
    }
    List<Function<Match, String>> pieces = Replacement.parse(replacement, program(), text);
    var budget = StepBudget.linear(limits, text, work);
    var result = new StringBuilder();
    int copied = 0;
    for (; match != null; match = flags.global() ? next(search, match, text) : null) {
      budget.spend(pieces.size());
      result.append(text, copied, match.start());
      copied = match.end();
      for (Function<Match, String> piece : pieces) {
        String added = piece.apply(match);
        result.append(added);
        limits.require(Limit.DOCUMENT_SIZE, result.length() - copied);
        budget.spend(added.length() / COPIED_PER_STEP);
      }
    }
    return result.append(text, copied, text.length()).toString();
  }

  /**
   * Cuts the text at every match and keeps empty parts. The groups of each match stand between the
   * parts, as empty texts where they took no part.
   */
  public List<String> split(String text) {
    return split(text, limits);
  }

  public List<String> split(String text, Limits work) {
    // A longer literal could make indexOf quadratic.
    if (literal != null && literal.length() == 1) {
      return splitAt(literal.charAt(0), text);
    }
    Search search = search(text, work);
    var parts = new ArrayList<String>();
    Match match = search.find(0);
    if (text.isEmpty() && match != null) {
      return parts;
    }
    long captured = 0;
    int start = 0;
    for (; match != null && match.start() < text.length(); match = next(search, match, text)) {
      if (match.end() > start) {
        parts.add(text.substring(start, match.start()));
        for (String group : groups(match)) {
          // Groups can overlap, and so hold far more than the text.
          captured += Math.max(1, group.length());
          limits.require(Limit.DOCUMENT_SIZE, captured - text.length());
          parts.add(group);
        }
        start = match.end();
      }
    }
    parts.add(text.substring(start));
    return parts;
  }

  /**
   * Returns every match with the flag {@code g}; without it the groups of the first match, or that
   * match itself if there are no groups. The list is empty if nothing matches.
   */
  public List<String> match(String text) {
    return match(text, limits);
  }

  public List<String> match(String text, Limits work) {
    Search search = search(text, work);
    var found = new ArrayList<String>();
    for (Match match = search.find(0); match != null; match = next(search, match, text)) {
      if (!flags.global()) {
        return program().groupCount() == 0 ? List.of(match.group(0)) : groups(match);
      }
      found.add(match.group(0));
    }
    return found;
  }

  private static List<String> splitAt(char separator, String text) {
    var parts = new ArrayList<String>();
    int start = 0;
    for (int end = text.indexOf(separator); end >= 0; end = text.indexOf(separator, start)) {
      parts.add(text.substring(start, end));
      start = end + 1;
    }
    parts.add(text.substring(start));
    return parts;
  }

  private Search search(String text, Limits work) {
    return program(work).search(text, limits, work);
  }

  private Program program() {
    return program(limits);
  }

  private Program program(Limits work) {
    Program known = compiled;
    if (known == null) {
      Limits payer = fromData ? work : limits;
      long folded = flags.ignoreCase() ? body.length() : 0;
      WorkBudget.spend(payer, stepsOfParsing() + STEPS_PER_FOLDED_CHARACTER * folded);
      known = new Program(body, flags);
      WorkBudget.spend(payer, (long) STEPS_PER_INSTRUCTION * known.size());
      compiled = known;
    }
    return known;
  }

  /** A property such as {@code \p{L}} stands for hundreds of ranges. */
  private long stepsOfParsing() {
    long steps = 0;
    for (int at = 0; at < Math.min(body.length(), Parser.MAX_LENGTH); at++) {
      boolean isProperty = body.startsWith("\\p{", at) || body.startsWith("\\P{", at);
      steps += isProperty ? STEPS_PER_PROPERTY : STEPS_PER_CHARACTER;
    }
    return steps;
  }

  private List<String> groups(Match match) {
    var groups = new ArrayList<String>();
    for (int number = 1; number <= program().groupCount(); number++) {
      groups.add(match.group(number));
    }
    return groups;
  }

  private @Nullable Match next(Search search, Match last, String text) {
    return search.find(last.end() > last.start() ? last.end() : flags.advance(text, last.end()));
  }

  /** Returns what stands between the slashes. */
  public String body() {
    return body;
  }

  /** Returns the flags in alphabetical order. */
  public String flags() {
    return flags.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Regex that && body.equals(that.body) && flags.equals(that.flags);
  }

  @Override
  public int hashCode() {
    return 31 * body.hashCode() + flags.hashCode();
  }

  @Override
  public String toString() {
    return "/" + body + "/" + flags;
  }
}
