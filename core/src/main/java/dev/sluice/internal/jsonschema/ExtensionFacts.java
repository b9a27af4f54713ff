package dev.sluice.internal.jsonschema;

import dev.sluice.internal.data.Values;
import dev.sluice.internal.run.Trait;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.internal.types.common.LookupOptions;
import dev.sluice.internal.types.container.ArrayType;
import dev.sluice.internal.types.container.ObjectType;
import dev.sluice.internal.types.scalar.AnyType;
import dev.sluice.internal.types.scalar.DatetimeType;
import dev.sluice.internal.types.scalar.EmailType;
import dev.sluice.internal.types.scalar.IntegerType;
import dev.sluice.internal.types.scalar.StringType;
import dev.sluice.internal.types.scalar.UrlType;
import dev.sluice.spi.Option;
import dev.sluice.spi.Type;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What {@code x-sluice} does in a schema and below it, as far as the names of its options tell. */
final class ExtensionFacts {
  /** The options on whether a key has to be there. */
  static final Set<String> REQUIRING = Set.of("required", "requiredIf");

  static final Set<String> FORBIDDING = Set.of("forbidden", "forbiddenIf");

  private static final List<Type<?>> TYPES =
      List.of(
          AnyType.TYPE,
          StringType.TYPE,
          IntegerType.TYPE,
          ArrayType.TYPE,
          ObjectType.TYPE,
          DatetimeType.TYPE,
          EmailType.TYPE,
          UrlType.TYPE);

  private static final Set<String> DEFINING = Set.of("definitions", "$defs");

  private final SchemaFacts facts;
  private final Set<Subschema> withoutCleaning = new HashSet<>();
  private final Set<Subschema> withoutChecks = new HashSet<>();

  ExtensionFacts(SchemaFacts facts) {
    this.facts = facts;
  }

  static Map<String, @Nullable Object> options(Subschema schema) {
    Subschema argument = schema.keyword(Extension.NAME);
    return argument.exists() ? Values.asMap(argument.data()) : Map.of();
  }

  static @Nullable Option<?, ?> option(Type<?> type, String name) {
    return type.options().stream()
        .filter(option -> option.names().contains(name))
        .findFirst()
        .orElse(null);
  }

  /** Whether an option tests the value and leaves it as it is. */
  static boolean isCheck(String name) {
    return name.equals("ownRow")
        || name.equals(LookupOptions.WITHIN.name())
        || TYPES.stream()
            .map(type -> option(type, name))
            .filter(Objects::nonNull)
            .limit(1)
            .anyMatch(option -> Trait.onlyChecks(option) && !Trait.changesValue(option));
  }

  /** Whether an option changes the value, or says how a type reads it. */
  static boolean isCleaning(String name) {
    Option<?, ?> shared = option(AnyType.TYPE, name);
    return !isCheck(name)
        && (shared == null ? !name.equals("removeUnknown") : Trait.changesValue(shared));
  }

  static boolean cleans(Subschema schema) {
    return options(schema).keySet().stream().anyMatch(ExtensionFacts::isCleaning);
  }

  static boolean checks(Subschema schema) {
    return options(schema).keySet().stream().anyMatch(ExtensionFacts::isCheck);
  }

  static boolean hasSeverity(Subschema schema) {
    return options(schema).containsKey(CommonOptions.SEVERITY.name());
  }

  boolean cleansAnywhere(Subschema schema) {
    return reaches(schema, ExtensionFacts::cleans, withoutCleaning);
  }

  boolean checksAnywhere(Subschema schema) {
    return reaches(schema, ExtensionFacts::checks, withoutChecks);
  }

  /** Whether the options of a property could let it be missing. */
  boolean mayExcuse(Subschema property) {
    return facts.conjuncts(property).stream()
        .flatMap(each -> options(each).keySet().stream())
        .anyMatch(
            name ->
                name.equals("optional") || REQUIRING.contains(name) || FORBIDDING.contains(name));
  }

  /** {@code known} caches the schemas without a match, so that a contract is walked only once. */
  private boolean reaches(Subschema start, Predicate<Subschema> test, Set<Subschema> known) {
    Set<Subschema> seen = new HashSet<>();
    Deque<Subschema> waiting = new ArrayDeque<>(List.of(start));
    for (Subschema next = waiting.poll(); next != null; next = waiting.poll()) {
      if (next.data() instanceof Map && !known.contains(next) && seen.add(next)) {
        if (test.test(next)) {
          return true;
        }
        facts.target(next).ifPresent(waiting::add);
        for (String name : Values.asMap(next.data()).keySet()) {
          Keyword keyword = next.resource().vocabulary.keywords().get(name);
          if (keyword != null && !DEFINING.contains(name) && next.keyword(name).exists()) {
            waiting.addAll(keyword.form().schemasIn(next.at(name)));
          }
        }
      }
    }
    known.addAll(seen);
    return false;
  }
}
