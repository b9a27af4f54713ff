package dev.sluice.internal.types.scalar;

import dev.sluice.Limits;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.net.JavaEmails;
import dev.sluice.internal.regex.JavaPattern;
import dev.sluice.internal.regex.Regex;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.CostlyRule;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.OwnMessage;
import dev.sluice.internal.run.Role;
import dev.sluice.internal.run.Shortcut;
import dev.sluice.internal.run.Trait;
import dev.sluice.internal.types.common.OwnMessages;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Export;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Stage;
import java.util.List;

/** The options of {@code string} that give the verdicts of Jackson and Hibernate Validator. */
public final class JavaStringOptions {
  /** Any character but those of {@link Character#isWhitespace}. */
  private static final String NO_WHITESPACE =
      "[^\\t-\\r\\x1c-\\x20\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000]";

  public static final Option<Object, Boolean> AS_JAVA =
      Option.named("asJava", Role.of(Reader.flag(), Trait.SPELLING).narrows((on, shortcut) -> {}))
          .says(
              "As in Java, its length counts UTF-16 units, and unless it is strict a number or boolean is taken as its text.")
          .exports(JavaStringOptions::exportAsJava)
          .does(
              Stage.PREPARE,
              (input, on, others) ->
                  (input instanceof Number || input instanceof Boolean) && !others.isStrict()
                      ? Args.spelling(others)
                      : input);

  public static final Option<String, Boolean> NOT_BLANK =
      Option.named(
              "notBlank",
              Role.of(Reader.flag()).narrows((on, shortcut) -> shortcut.onlyVisibleEnds()))
          .says("It must not be empty or all white space.")
          .exports((on, export) -> ExportContext.of(export).addStructure("pattern", NO_WHITESPACE))
          .does(
              Stage.CHECK,
              (text, on, others) -> text.isBlank() ? Rejection.of("required.blank") : text);

  public static final Option<String, List<JavaPatternEntry>> PATTERN =
      Option.named(
              "javaPattern",
              Role.of(JavaPatternEntry.READER.list()).narrows(JavaStringOptions::narrow))
          .says("All of it must match {|the Java pattern|each of the Java patterns} {}.")
          .exports((entries, export) -> entries.forEach(entry -> export(entry.pattern(), export)))
          .does(Stage.CHECK, CostlyRule.of(JavaStringOptions::matches));

  public static final Option<String, Boolean> EMAIL =
      Option.named("javaEmail", Reader.flag().map(JavaStringOptions::warmedUp))
          .says("It must be empty or an email address, as Hibernate Validator judges it.")
          .exports((on, export) -> ScalarExport.formatted("email", export))
          .does(
              Stage.CHECK,
              CostlyRule.of(
                  (text, on, others, work) ->
                      JavaEmails.isValid(text, work) ? text : Rejection.of("format.email")));

  private JavaStringOptions() {}

  /** Warms up when the option is read, so that schemas without it do not pay the cost. */
  private static Boolean warmedUp(Boolean on) {
    JavaEmails.warmUp();
    return on;
  }

  private static Object matches(
      String text, List<JavaPatternEntry> entries, Arguments others, Limits work) {
    Failure all = null;
    for (JavaPatternEntry entry : entries) {
      if (!entry.pattern().matches(text, work)) {
        Failure plain = Failure.of("pattern").with("pattern", entry.toString());
        OwnMessage message = entry.message();
        Failure one = message == null ? plain : OwnMessages.say(plain, message, PATTERN, others);
        all = all == null ? one : all.and(one);
      }
    }
    return all == null ? text : all;
  }

  private static void narrow(List<JavaPatternEntry> entries, Shortcut shortcut) {
    shortcut.onlyPlainTexts();
    for (JavaPatternEntry entry : entries) {
      Regex same = entry.pattern().asRegex();
      if (same == null) {
        shortcut.forTexts(false);
      } else {
        shortcut.onlyMatches(same);
      }
    }
  }

  private static void export(JavaPattern pattern, Export export) {
    String portable = pattern.portable();
    if (portable == null) {
      export.cannotExpress("The pattern may mean something else in JavaScript's syntax.");
    } else {
      export.add("pattern", portable);
    }
  }

  private static void exportAsJava(Boolean on, Export export) {
    ExportContext context = ExportContext.of(export);
    Arguments arguments = export.arguments();
    if (!arguments.isStrict()) {
      context.alsoAccepts("A number or boolean is accepted too, unless the schema is strict.");
    }
    if (arguments.has(StringType.MIN_LENGTH) || arguments.has(StringType.MAX_LENGTH)) {
      context.approximates("Lengths count UTF-16 units, while JSON Schema counts code points.");
    }
  }
}
