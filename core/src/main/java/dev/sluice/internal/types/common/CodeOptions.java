package dev.sluice.internal.types.common;

import static java.util.Objects.requireNonNull;

import dev.sluice.CouldNotCheckException;
import dev.sluice.RuleContext;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Plain;
import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.AsyncRule;
import dev.sluice.internal.run.Callbacks;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Question;
import dev.sluice.internal.run.Question.Invocation;
import dev.sluice.internal.run.Role;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.ScopedRule;
import dev.sluice.internal.run.Trait;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Stage;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;

/** The options that call the user's code. They run late, on clean values only. */
public final class CodeOptions {
  public static final Option<Object, String> TRANSFORM =
      Option.named("transform", Role.of(Reader.text(), Trait.CHANGES_LATE))
          .says("It is changed by {}.")
          .exports(
              (name, export) -> {
                export.cannotExpress("Only the application knows the transform.");
                export.becomes(Map.of());
              })
          .does(
              Stage.CONFIRM,
              new AsyncRule<>(
                  CodeOptions::transformQuestions, ScopedRule.of(CodeOptions::transform)));

  public static final Option<Object, List<String>> CHECK =
      Option.named("check", Reader.text().list())
          .says("It must pass {|the rule|the rules} {}.")
          .exports((name, export) -> export.cannotExpress("Only the application knows the rule."))
          .does(
              Stage.CONFIRM,
              new AsyncRule<>(CodeOptions::ruleQuestions, ScopedRule.of(CodeOptions::checkInTurn)));

  private CodeOptions() {}

  /** Returns a question for each rule that is asynchronous or unknown. */
  public static List<Question> ruleQuestions(Collection<String> names, Args others) {
    return names.stream()
        .filter(name -> !isPlain(Args.settings(others).callbacks().rules().get(name)))
        .map(name -> new Question(Question.Kind.RULE, name, ""))
        .toList();
  }

  private static List<Question> transformQuestions(String name, Args others) {
    return isPlain(Args.settings(others).callbacks().transforms().get(name))
        ? List.of()
        : List.of(new Question(Question.Kind.TRANSFORM, name, ""));
  }

  private static boolean isPlain(Callbacks.@Nullable Callback callback) {
    return callback != null && !callback.waits();
  }

  private static Object checkInTurn(Object value, List<String> names, Args others, Scope scope) {
    return names.isEmpty()
        ? value
        : Pending.then(
            check(value, names.get(0), scope),
            outcome ->
                outcome instanceof Failure
                    ? outcome
                    : checkInTurn(value, names.subList(1, names.size()), others, scope));
  }

  /** Returns the value if it passes a rule, or else a failure. */
  public static Object check(Object value, String name, Scope scope) {
    UnaryOperator<Object> verdict =
        answer -> {
          if (answer instanceof List<?> rejections) {
            return rejections.isEmpty()
                ? value
                : rejections.stream()
                    .map(Failure.class::cast)
                    .reduce(Failure::and)
                    .orElseThrow()
                    .preferringOwnTemplates();
          }
          return answer.equals(true) ? value : Rejection.of("check." + name).with("rule", name);
        };
    Callbacks.Callback rule = scope.state().settings().callbacks().rules().get(name);
    return rule == null
        ? Pending.ask(new Question(Question.Kind.RULE, name, Views.allPlain(value)), verdict)
        : call(rule, Question.Kind.CALL, name, value, scope, verdict);
  }

  /** A transform produces the result, so it gets the formatted output of the inner schemas. */
  private static Object transform(Object typed, String name, Args others, Scope scope) {
    Object value = scope.state().hasShown() ? Views.shown(typed) : typed;
    Callbacks.Callback transform = scope.state().settings().callbacks().transforms().get(name);
    if (transform == null) {
      throw new CouldNotCheckException(
          new Question(Question.Kind.TRANSFORM, name, "").toString(), "is not registered", null);
    }
    Object given =
        scope.is(Scope.PARTIAL) && value instanceof Map
            ? Plain.of(transform.binding().apply(value), scope.limits())
            : null;
    return call(
        transform,
        Question.Kind.TRANSFORM,
        name,
        value,
        scope,
        answer -> {
          Object result =
              Plain.of(
                  Nothing.unwrap(transform.waits() ? Nothing.entry((List<?>) answer, 0) : answer),
                  scope.limits());
          if (result == null) {
            return Rejection.of("check." + name).with("rule", name);
          }
          if (others.has(PresenceOptions.STRIP_EMPTY) && Values.isBlank(result)) {
            return Nothing.MISSING;
          }
          Object changed =
              Args.schemaHas(others, "format")
                  ? others.in(scope).convert(result)
                  : asPatch(result, given, Views.plain(value));
          // A number stays in its unit.
          Typed.Measured before = Views.measured(value);
          return before != null && changed instanceof Number
              ? new Typed.Measured(changed, before.unit())
              : changed;
        });
  }

  /** Removes the keys that a patch lacked and that only binding to the class has filled in. */
  private static Object asPatch(Object result, @Nullable Object bound, Object patch) {
    if (!(result instanceof Map<?, ?> changed
        && bound instanceof Map<?, ?> unchanged
        && patch instanceof Map<?, ?> sent)) {
      return result;
    }
    Map<Object, @Nullable Object> kept = new LinkedHashMap<>();
    changed.forEach(
        (key, member) -> {
          Object before = sent.get(key);
          if (sent.containsKey(key)
              || !unchanged.containsKey(key)
              || !Objects.equals(member, unchanged.get(key))) {
            kept.put(
                key,
                member == null || before == null
                    ? member
                    : asPatch(member, unchanged.get(key), before));
          }
        });
    return kept;
  }

  private static Object call(
      Callbacks.Callback callback,
      Question.Kind kind,
      String name,
      Object value,
      Scope scope,
      UnaryOperator<Object> next) {
    Object argument = callback.binding().apply(value);
    if (argument instanceof Failure) {
      return argument;
    }
    var context = new ValueContext(Views.plain(value), scope);
    if (callback.waits()) {
      ValueKey key =
          callback.seesContext() || Views.allPlain(value) != value ? null : ValueKey.exact(value);
      return Pending.ask(
          new Question(
              kind,
              name,
              new Invocation(
                  key,
                  () -> (Publisher<?>) requireNonNull(callback.code().apply(argument, context)))),
          next);
    }
    Object answer;
    try {
      answer = callback.code().apply(argument, context);
    } catch (Throwable e) {
      throw new CouldNotCheckException(new Question(kind, name, "").toString(), "failed", e);
    }
    return next.apply(Nothing.wrap(answer));
  }

  private record ValueContext(Object value, Scope scope) implements RuleContext {
    @Override
    public @Nullable Object get(String path) {
      String[] segments = path.split("/", -1);
      Object found = scope.state().context().get(Pointers.unescape(segments[0]));
      for (int index = 1; index < segments.length && found != null; index++) {
        found =
            Nothing.unwrap(
                Nothing.memberOrMissing(
                    Nothing.wrap(Plain.of(found, scope.limits())),
                    Pointers.unescape(segments[index])));
      }
      return found;
    }

    @Override
    public boolean isPatch() {
      return scope.is(Scope.PARTIAL);
    }

    @Override
    public boolean has(String key) {
      return value instanceof Map<?, ?> map && map.containsKey(key);
    }
  }
}
