package dev.sluice.internal.types.common;

import dev.sluice.CouldNotCheckException;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.AsyncRule;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Question;
import dev.sluice.internal.run.Settings;
import dev.sluice.spi.Export;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Rule;
import dev.sluice.spi.Stage;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The options that call what the user has registered. They run last, on clean values only. */
public final class LookupOptions {
  public static final Option<Object, List<String>> CHECK =
      Option.named("check", Reader.text().list())
          .says("It must pass {|the rule|the rules} {}.")
          .exports((name, export) -> export.cannotExpress("Only the application knows the rule."))
          .does(
              Stage.CONFIRM,
              new AsyncRule<>(
                  LookupOptions::waitingRules,
                  (value, names, others) -> check(value, names, Args.settings(others))));

  public static final Option<Object, String> FOUND_IN =
      Option.named("foundIn", Reader.text())
          .says("It must be found in {}.")
          .exports((name, export) -> export.cannotExpress("Only the application knows the lookup."))
          .does(
              Stage.CONFIRM,
              lookUp(
                  Question.Kind.LOOKUP,
                  "not_found",
                  (key, found) -> found == Nothing.MISSING ? null : key));

  public static final Option<Object, String> ABSENT_FROM =
      Option.named("absentFrom", Reader.text())
          .says("It must not be in {} yet.")
          .exports((name, export) -> export.cannotExpress("Only the application knows the lookup."))
          .does(
              Stage.CONFIRM,
              lookUp(
                  Question.Kind.LOOKUP,
                  "already_exists",
                  (key, found) -> found == Nothing.MISSING ? key : null));

  public static final Option<Object, String> LOAD_FROM =
      Option.named("loadFrom", Reader.text())
          .constrained(
              (name, others) ->
                  Args.schemaHas(others, "format") ? "cannot be combined with format" : null)
          .says("It must be found in {}, and is replaced by what is stored there.")
          .exports(LookupOptions::exportLoaded)
          .does(
              Stage.OUTPUT,
              lookUp(
                  Question.Kind.LOAD,
                  "not_found",
                  (key, found) -> found == Nothing.MISSING ? null : found));

  private LookupOptions() {}

  /**
   * Returns a rule that looks up the value as a key. {@code verdict} receives the key and the
   * lookup's answer, and returns the resulting value, or null to reject the key.
   */
  private static Rule<Object, String> lookUp(
      Question.Kind kind, String code, BiFunction<Object, Object, @Nullable Object> verdict) {
    return new AsyncRule<>(
        (name, settings) -> List.of(new Question(kind, name, "")),
        (key, name, others) ->
            Pending.ask(
                new Question(kind, name, key),
                found -> {
                  Object result = verdict.apply(key, found);
                  return result != null
                      ? result
                      : Rejection.of(code + "." + name).with("lookup", name);
                }));
  }

  private static List<Question> waitingRules(List<String> names, Settings settings) {
    return names.stream()
        .filter(name -> !settings.rules().containsKey(name))
        .map(name -> new Question(Question.Kind.RULE, name, ""))
        .toList();
  }

  private static Object check(Object value, List<String> names, Settings settings) {
    if (names.isEmpty()) {
      return value;
    }
    String name = names.get(0);
    var question = new Question(Question.Kind.RULE, name, value);
    UnaryOperator<Object> next =
        passed ->
            passed.equals(true)
                ? check(value, names.subList(1, names.size()), settings)
                : Rejection.of("check." + name).with("rule", name);
    Predicate<Object> plain = settings.rules().get(name);
    return plain == null ? Pending.ask(question, next) : next.apply(test(plain, question));
  }

  private static boolean test(Predicate<Object> rule, Question question) {
    try {
      return rule.test(question.subject());
    } catch (RuntimeException | StackOverflowError | LinkageError e) {
      throw new CouldNotCheckException(question.toString(), "failed", e);
    }
  }

  private static void exportLoaded(String name, Export export) {
    export.cannotExpress("Only the application knows what is loaded.");
    export.becomes(Map.of());
  }
}
