package dev.sluice.internal.types.common;

import static java.util.stream.Collectors.joining;

import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.data.Suggestions;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Nested;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Role;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.ScopedRule;
import dev.sluice.internal.run.Trait;
import dev.sluice.spi.ExpressionLanguage;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Stage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The option {@code assert}, and its argument: rules that an {@link ExpressionLanguage} compiles
 * once all schemas are known.
 */
public final class Assertions {
  private static final List<String> PARTS = List.of("rule", "at", "code", "message");

  /** The types that do not convert a value, so that the contract's declarations still hold. */
  private static final Set<String> UNCONVERTED = Set.of("json", "any", "object", "array", "string");

  private static final Map<String, Object> FORM =
      Forms.oneOrList(
          Forms.either(
              Forms.json("title", "expression", "type", "string"),
              Forms.json(
                  "title",
                  "`{rule, at, code, message}`",
                  "type",
                  "object",
                  "required",
                  List.of("rule"),
                  "additionalProperties",
                  false,
                  "properties",
                  Forms.json(
                      "rule",
                      Forms.TEXT,
                      "at",
                      Forms.TEXT,
                      "code",
                      Forms.TEXT,
                      "message",
                      Forms.TEXT))));

  public static final Option<Object, Assertions> OPTION =
      Option.named(
              "assert",
              Role.of(
                  Reader.of(FORM, (written, limits) -> new Assertions(written)),
                  Trait.AFTER_CLEANING,
                  Trait.SEES_DEFINITIONS,
                  Trait.IS_CODE))
          .constrained((rules, others) -> rules.compile((Args) others))
          .says("It must satisfy {}.")
          .exports(
              (rules, export) -> {
                export.add(
                    "$comment",
                    rules.written.stream()
                        .map(each -> "assert: " + each.rule)
                        .collect(joining("\n")));
                export.cannotExpress("JSON Schema has no expressions.");
              })
          .does(
              Stage.CHECK,
              ScopedRule.of(
                  (Object value, Assertions rules, Args others, Scope scope) ->
                      rules.check(value, scope)));

  private record Written(
      String rule, List<String> at, @Nullable String code, @Nullable String message) {}

  private final List<Written> written;
  private final List<ExpressionLanguage.Test> tests = new ArrayList<>();
  private final List<Args> owners = new ArrayList<>();
  private @Nullable DeclaredValue declared;

  private Assertions(Object argument) {
    this.written =
        (argument instanceof List<?> list ? list : List.of(argument))
            .stream().map(Assertions::read).toList();
  }

  private static Written read(@Nullable Object entry) {
    Map<?, ?> parts =
        entry instanceof Map<?, ?> map ? map : Collections.singletonMap("rule", entry);
    if (!(parts.get("rule") instanceof String rule)
        || !parts.keySet().stream().allMatch(PARTS::contains)
        || !parts.values().stream()
            .allMatch(part -> part instanceof String || part instanceof Number)) {
      throw new IllegalArgumentException(
          "must be an expression, or a list of expressions or of {rule, at, code, message}");
    }
    String at = Objects.toString(parts.get("at"), "");
    return new Written(
        rule,
        at.isEmpty()
            ? List.of()
            : Stream.of(at.replaceFirst("^/", "").split("/", -1)).map(Pointers::unescape).toList(),
        Objects.toString(parts.get("code"), null),
        Objects.toString(parts.get("message"), null));
  }

  public static void declaredBy(Args owner) {
    tell(owner, owner);
  }

  private static void tell(Args schema, Args owner) {
    for (Option<?, ?> option : schema.options()) {
      Object argument =
          Nested.shapeOf(option) == Nested.Shape.SAME_VALUE ? schema.get(option) : null;
      for (Node inner : argument == null ? List.<Node>of() : Nested.nodesIn(argument)) {
        Assertions rules = inner.literals().get(OPTION);
        if (rules != null) {
          rules.owners.add(owner);
        }
        tell(inner.literals(), owner);
      }
    }
  }

  /** Returns the rules of two written arguments as one. */
  public static Object joined(Object some, Object more) {
    return Stream.of(some, more)
        .flatMap(rules -> rules instanceof List<?> list ? list.stream() : Stream.of(rules))
        .distinct()
        .toList();
  }

  /** Returns what is wrong, or null. */
  private @Nullable String compile(Args schema) {
    ExpressionLanguage language =
        Stream.of(
                ExpressionLanguage.class.getClassLoader(),
                Thread.currentThread().getContextClassLoader())
            .flatMap(loader -> ServiceLoader.load(ExpressionLanguage.class, loader).stream())
            .findFirst()
            .map(ServiceLoader.Provider::get)
            .orElse(null);
    if (language == null) {
      return "needs dev.sluice:sluice-cel on the class path";
    }
    var self =
        new DeclaredValue(UNCONVERTED.contains(schema.type().name()) ? owners : List.of(), schema);
    List<String> objections = new ArrayList<>();
    for (Written each : written) {
      try {
        tests.add(language.compile(each.rule, self));
        requireDeclared(each.at, self);
      } catch (IllegalArgumentException wrong) {
        objections.add(Texts.quote(each.rule) + ": " + wrong.getMessage());
      }
    }
    declared = objections.isEmpty() ? self : null;
    return objections.isEmpty() ? null : String.join("; ", objections);
  }

  private static void requireDeclared(List<String> path, DeclaredValue self) {
    DeclaredValue place = self;
    for (String key : path) {
      if (!place.keys().isEmpty() && !place.keys().contains(key)) {
        throw new IllegalArgumentException(
            "\"at\" names the key "
                + Texts.quote(key)
                + ", which has no schema"
                + Suggestions.hint(key, place.keys()));
      }
      place = place.member(key);
    }
  }

  /** Returns the value, or the failure of all rules that do not hold. */
  public Object check(Object value, Scope scope) {
    if (declared == null) {
      // Only the self-check of a schema with a mistake gets here.
      return Failure.SKIPPED;
    }
    Failure all = null;
    for (int index = 0; index < tests.size(); index++) {
      Failure failure;
      try {
        failure =
            AssertionView.passes(tests.get(index), value, declared, scope.work())
                ? null
                : Failure.of("check.assert");
      } catch (IllegalArgumentException unevaluable) {
        // Mark it undecided, so that a Not or a condition does not treat it as a plain failure.
        failure =
            Failure.of("check.assert_failed")
                .with("reason", String.valueOf(unevaluable.getMessage()))
                .asUndecided();
      }
      if (failure != null) {
        Written rule = written.get(index);
        failure = failure.with("expression", rule.rule);
        failure = rule.code == null ? failure : failure.withOwnCode(rule.code);
        failure =
            (rule.message == null ? failure : failure.withOwnText(rule.message)).below(rule.at);
        all = all == null ? failure : all.and(failure);
      }
    }
    return all == null ? value : all;
  }
}
