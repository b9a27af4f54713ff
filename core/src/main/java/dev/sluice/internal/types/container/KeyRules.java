package dev.sluice.internal.types.container;

import static java.util.Objects.requireNonNull;

import dev.sluice.Limits;
import dev.sluice.internal.data.Suggestions;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.AsyncRule;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Members;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.ScopedRule;
import dev.sluice.internal.run.Sequence;
import dev.sluice.internal.types.common.CodeOptions;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Stage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The option {@code checkKeys}: rules on some keys of an object, which run as soon as those keys
 * are valid.
 */
public final class KeyRules {
  public static final Option<Map<String, ?>, Map<String, List<String>>> OPTION =
      Option.named(
              "checkKeys",
              Reader.of(
                  Forms.mapOf("lists of keys by rule", Reader.text().list().form()),
                  KeyRules::read))
          .constrained(KeyRules::objection)
          .says("{|This rule checks|These rules check} some of its keys together: {}.")
          .exports((rules, export) -> export.cannotExpress("Only the application knows the rule."))
          .does(
              Stage.CHECK,
              new AsyncRule<>(
                  (rules, others) -> CodeOptions.ruleQuestions(rules.keySet(), others),
                  ScopedRule.of(KeyRules::check)));

  private KeyRules() {}

  private static Object check(
      Map<String, ?> object, Map<String, List<String>> rules, Args others, Scope scope) {
    List<Map.Entry<String, List<String>>> all = List.copyOf(rules.entrySet());
    return Sequence.all(
        all.size(),
        index -> check(object, all.get(index).getKey(), all.get(index).getValue(), scope),
        outcomes ->
            Stream.of(outcomes)
                .filter(Failure.class::isInstance)
                .map(Failure.class::cast)
                .reduce(Failure::and)
                .map(Object.class::cast)
                .orElse(object));
  }

  private static Object check(Map<String, ?> object, String rule, List<String> keys, Scope scope) {
    Map<String, @Nullable Object> part = new LinkedHashMap<>();
    keys.stream().filter(object::containsKey).forEach(key -> part.put(key, object.get(key)));
    return part.isEmpty() || part.values().stream().anyMatch(Failure.class::isInstance)
        ? object
        : CodeOptions.check(scope.state().referenced(rule, part), rule, scope);
  }

  private static @Nullable String objection(Map<String, List<String>> rules, Arguments others) {
    Members declared = others.get(ObjectType.KEYS);
    return declared == null || declared.size() == 0 || others.has(ObjectType.ENTRIES)
        ? null
        : rules.values().stream()
            .flatMap(List::stream)
            .filter(key -> declared.slot(key) < 0)
            .map(
                key ->
                    "names the key "
                        + Texts.quote(key)
                        + ", which has no schema"
                        + Suggestions.hint(key, declared.names()))
            .findFirst()
            .orElse(null);
  }

  private static Map<String, List<String>> read(Object argument, Limits limits) {
    if (!(argument instanceof Map<?, ?> map) || map.values().stream().anyMatch(Values::isEmpty)) {
      throw new IllegalArgumentException("must be a map from the name of a rule to its keys");
    }
    Map<String, List<String>> rules = new LinkedHashMap<>();
    map.forEach(
        (rule, keys) ->
            rules.put((String) rule, requireNonNull(Reader.text().list().read(keys, limits))));
    return rules;
  }
}
