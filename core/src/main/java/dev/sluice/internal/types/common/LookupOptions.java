package dev.sluice.internal.types.common;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Limits;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.AsyncRule;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Question;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.ScopedRule;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Export;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Rule;
import dev.sluice.spi.Stage;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options that ask a lookup. They run last, on clean values only. */
public final class LookupOptions {
  /**
   * The answer if a lookup returned the key only in another spelling, which the store may or may
   * not treat as equal. Options can share an answer, so each decides how to fail closed.
   */
  public static final Object IN_DOUBT = new Object();

  public static final Option<Object, String> FOUND_IN =
      Option.named("foundIn", Reader.text())
          .says("It must be found in {}.")
          .exports((name, export) -> export.cannotExpress("Only the application knows the lookup."))
          .does(Stage.CONFIRM, lookUp(Question.Kind.LOOKUP, (key, found) -> key));

  public static final Option<Object, String> ABSENT_FROM =
      Option.named("absentFrom", Reader.text())
          .says("It must not be in {} yet.")
          .exports((name, export) -> export.cannotExpress("Only the application knows the lookup."))
          .does(
              Stage.CONFIRM,
              new AsyncRule<>(
                  (name, others) -> List.of(sample(kindOfAbsence(others), name, others)),
                  LookupOptions::absent));

  public static final Option<Object, Object> WITHIN =
      Option.named("within", Reader.of(Forms.ANY, LookupOptions::readScope))
          .constrained(
              (scope, others) ->
                  Stream.of("foundIn", "absentFrom", "loadFrom")
                          .anyMatch(lookup -> Args.schemaHas(others, lookup))
                      ? null
                      : "needs foundIn, absentFrom or loadFrom")
          .says("It is looked up within {}.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Map<String, @Nullable Object>> OWN_ROW =
      Option.named(
              "ownRow",
              Reader.of(
                  Forms.mapOf("values by keys of the row", Forms.ANY), LookupOptions::readRow))
          .constrained(
              (row, others) ->
                  Args.schemaHas(others, ABSENT_FROM.name()) ? null : "needs absentFrom")
          .says("It may be taken by the row that has {}.")
          .exports(ExportContext::nothing);

  public static final Option<Object, String> LOAD_FROM =
      Option.named("loadFrom", Reader.text())
          .constrained(
              (name, others) ->
                  Args.schemaHas(others, "format") ? "cannot be combined with format" : null)
          .says("It must be found in {}, and is replaced by what is stored there.")
          .exports(LookupOptions::exportLoaded)
          .does(Stage.OUTPUT, lookUp(Question.Kind.LOAD, (key, row) -> new Typed.Loaded(row, key)));

  private static final Rejection WITHOUT_SCOPE =
      Rejection.of("reference.request").with("reference", "its scope");

  private LookupOptions() {}

  /**
   * Returns a rule that looks up the value as a key. {@code result} gets the key and what was found
   * for it.
   */
  private static Rule<Object, String> lookUp(Question.Kind kind, BinaryOperator<Object> result) {
    return new AsyncRule<>(
        (name, others) -> List.of(sample(kind, name, others)),
        ScopedRule.of(
            (key, name, others, scope) -> {
              Question question = question(kind, name, Views.allPlain(key), others);
              if (question == null) {
                return WITHOUT_SCOPE;
              }
              return Pending.ask(
                  question,
                  found -> {
                    // In a condition, "not found" may be what lets the value pass.
                    if (found == IN_DOUBT && scope.is(Scope.CONDITION)) {
                      throw doubt(question);
                    }
                    return found == Nothing.MISSING || found == IN_DOUBT
                        ? Rejection.of("not_found." + name).with("lookup", name)
                        : result.apply(key, found);
                  });
            }));
  }

  private static CouldNotCheckException doubt(Question question) {
    return new CouldNotCheckException(
        question.toString(),
        "answered with a key that differs from the one asked for only in case, accents or padding; say whether these are equal with compareKeys in its policy",
        null);
  }

  /** With {@link #OWN_ROW}, the row itself is needed. */
  private static Question.Kind kindOfAbsence(Arguments others) {
    return Args.schemaHas(others, OWN_ROW.name()) ? Question.Kind.LOAD : Question.Kind.LOOKUP;
  }

  /** Returns a question like those that will be asked, for the compiler. */
  private static Question sample(Question.Kind kind, String name, Arguments others) {
    return new Question(
        kind, name, Args.schemaHas(others, WITHIN.name()) ? new Question.Scoped("", "") : "");
  }

  /** Returns null if {@code within} refers to a field without a value. */
  private static @Nullable Question question(
      Question.Kind kind, String name, Object key, Arguments others) {
    if (!Args.schemaHas(others, WITHIN.name())) {
      return new Question(kind, name, key);
    }
    Object scope = others.get(WITHIN);
    return scope == null ? null : new Question(kind, name, new Question.Scoped(scope, key));
  }

  private static Object readScope(Object argument, Limits limits) {
    if (!Values.isScalar(argument)) {
      throw new IllegalArgumentException("must be a single value, such as the id of a tenant");
    }
    return argument;
  }

  private static Object absent(Object key, String name, Arguments others) {
    Question question = question(kindOfAbsence(others), name, key, others);
    if (question == null) {
      return WITHOUT_SCOPE;
    }
    return Pending.ask(
        question,
        found -> {
          if (found == IN_DOUBT) {
            throw doubt(question);
          }
          return found == Nothing.MISSING || isOwn(found, question, (Args) others)
              ? key
              : Rejection.of("already_exists." + name).with("lookup", name);
        });
  }

  private static boolean isOwn(Object row, Question question, Args others) {
    Map<String, @Nullable Object> own = others.get(OWN_ROW);
    // A reference to an absent field drops its key, and a partial row must not match.
    boolean isWhole =
        own != null
            && !own.isEmpty()
            && (!(others.schema().options().get(OWN_ROW.name()) instanceof Map<?, ?> written)
                || written.size() == own.size());
    return own != null
        && isWhole
        && own.entrySet().stream()
            .allMatch(
                field -> {
                  Object stored = Nothing.memberOrMissing(row, field.getKey());
                  if (stored == Nothing.MISSING) {
                    throw new CouldNotCheckException(
                        question.toString(),
                        "gave a row without the key " + Texts.quote(field.getKey()),
                        null);
                  }
                  return field.getValue() != null
                      && ValueKey.spellAlike(Nothing.unwrap(stored), field.getValue());
                });
  }

  private static Map<String, @Nullable Object> readRow(Object argument, Limits limits) {
    if (!(argument instanceof Map)) {
      throw new IllegalArgumentException("must be a map from keys of the row to their values");
    }
    return Values.asMap(argument);
  }

  private static void exportLoaded(String name, Export export) {
    export.cannotExpress("Only the application knows what is loaded.");
    export.becomes(Map.of());
  }
}
