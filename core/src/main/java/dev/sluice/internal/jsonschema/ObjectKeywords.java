package dev.sluice.internal.jsonschema;

import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.regex.Regex;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.internal.types.common.PresenceOptions;
import dev.sluice.internal.types.container.ObjectType;
import dev.sluice.internal.types.json.JsonKind;
import dev.sluice.internal.types.json.JsonType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

final class ObjectKeywords {
  /** These annotations are often misplaced inside {@code properties}. */
  private static final Set<String> ANNOTATIONS =
      Set.of("title", "description", "examples", "example", "$comment");

  private ObjectKeywords() {}

  /** Whether data is a misplaced annotation. A type name is not: it was meant as a check. */
  private static boolean isProse(Object data) {
    return data instanceof List
        || (data instanceof String text
            && Stream.of(JsonKind.values()).noneMatch(kind -> kind.label().equals(text)));
  }

  static void properties(Translation translation, Subschema argument) {
    List<String> required = requiredNames(translation);
    Map<String, Draft> keys = new LinkedHashMap<>();
    argument
        .members()
        .forEach(
            (name, property) ->
                keys.put(name, property(translation, property, required.contains(name))));
    translation.object().set(ObjectType.KEYS, keys, argument);
    argument
        .members()
        .forEach((name, property) -> Extension.requireApart(translation, name, property));
  }

  private static Draft property(Translation translation, Subschema property, boolean isRequired) {
    Draft draft;
    if (ANNOTATIONS.contains(property.key()) && isProse(property.data())) {
      translation.ignore(
          property, Texts.quote(property.key()) + " among the properties, which is no schema");
      draft = Draft.json(property);
    } else {
      draft =
          translation.translator.facts.isRefused(property)
              ? Translator.nothing(property)
              : translation.member(property, TranslationContext.Taken.NAMED_MEMBERS);
    }
    if (!isRequired
        && !draft.has(PresenceOptions.REQUIRED)
        && !draft.has(PresenceOptions.OPTIONAL)) {
      draft.set(PresenceOptions.OPTIONAL, true, property);
    }
    return draft;
  }

  private static List<String> requiredNames(Translation translation) {
    return translation.schema.keyword("required").members().values().stream()
        .map(name -> (String) name.data())
        .filter(name -> !translation.around.exempt().contains(name))
        .distinct()
        .toList();
  }

  /** Requires the undeclared keys, and declared ones that {@code x-sluice} may make optional. */
  static void required(Translation translation, Subschema argument) {
    Subschema declared = translation.schema.keyword("properties");
    List<String> others =
        requiredNames(translation).stream()
            .filter(
                name ->
                    !declared.at(name).exists()
                        || translation.translator.extensions.mayExcuse(declared.at(name)))
            .toList();
    if (!others.isEmpty()) {
      translation.add(Draft.json(argument).set(JsonType.REQUIRED_KEYS, others, argument));
    }
  }

  /**
   * JSON Schema applies every matching pattern to a key, and Sluice only the first. So a pattern
   * gets its own object schema, unless it is the first and matches no declared key.
   */
  static void patternProperties(Translation translation, Subschema argument) {
    Set<String> declared = translation.schema.keyword("properties").members().keySet();
    Draft object = translation.object();
    argument
        .members()
        .forEach(
            (pattern, schema) -> {
              Regex regex = ValueKeywords.regex(translation.translator.parser, pattern, schema);
              Draft entry =
                  translation
                      .member(schema, TranslationContext.Taken.ALL_MEMBERS)
                      .set(CommonOptions.KEY, regex.toString(), schema);
              if (object.has(ObjectType.ENTRIES) || declared.stream().anyMatch(regex)) {
                translation.otherObject().add(ObjectType.ENTRIES, entry, schema);
                entry =
                    (translation.around.lacks(TranslationContext.Taken.NAMED_MEMBERS)
                            ? Draft.any(schema)
                            : Draft.json(schema))
                        .set(CommonOptions.KEY, regex.toString(), schema);
              }
              object.add(ObjectType.ENTRIES, entry, schema);
            });
  }

  static void additionalProperties(Translation translation, Subschema schema) {
    if (schema.data().equals(false)) {
      translation.object().set(ObjectType.ALLOWED_KEYS, true, schema);
    } else {
      translation
          .object()
          .add(
              ObjectType.ENTRIES,
              translation.member(schema, TranslationContext.Taken.ALL_MEMBERS),
              schema);
    }
  }

  static void propertyNames(Translation translation, Subschema schema) {
    translation.object().set(ObjectType.KEY_SCHEMA, translation.test(schema), schema);
  }

  static void minProperties(Translation translation, Subschema min) {
    translation.object().set(ObjectType.MIN_LENGTH, ValueKeywords.count(min), min);
  }

  static void maxProperties(Translation translation, Subschema max) {
    // JSON Schema allows contradictory bounds but one object schema does not, so use a second.
    boolean contradicts =
        translation.object().get(ObjectType.MIN_LENGTH) instanceof Integer min
            && min > ValueKeywords.count(max);
    (contradicts ? translation.otherObject() : translation.object())
        .set(ObjectType.MAX_LENGTH, ValueKeywords.count(max), max);
  }

  static void dependencies(Translation translation, Subschema argument) {
    argument
        .members()
        .values()
        .forEach(
            dependency -> {
              if (dependency.data() instanceof List) {
                needsKeys(translation, dependency);
              } else {
                needsSchema(translation, dependency);
              }
            });
  }

  static void dependentRequired(Translation translation, Subschema argument) {
    argument.members().values().forEach(keys -> needsKeys(translation, keys));
  }

  static void dependentSchemas(Translation translation, Subschema argument) {
    argument.members().values().forEach(schema -> needsSchema(translation, schema));
  }

  private static void needsKeys(Translation translation, Subschema keys) {
    if (!Keyword.Form.NAMES.admits(keys.data())) {
      translation.mistake(keys, "must be " + Keyword.Form.NAMES.description);
      return;
    }
    List<?> all =
        Stream.concat(Stream.of(keys.key()), Values.asList(keys.data()).stream()).toList();
    translation.add(Draft.json(keys).set(JsonType.DEPENDENT_KEYS, all, keys));
  }

  private static void needsSchema(Translation translation, Subschema schema) {
    Draft hasKey =
        Draft.json(schema)
            .set(JsonType.KINDS, List.of(JsonKind.OBJECT.label()), schema)
            .set(JsonType.REQUIRED_KEYS, List.of(schema.key()), schema);
    translation.add(
        LogicKeywords.branch(hasKey, translation.inPlace(schema), Draft.json(schema), schema));
  }

  static void unevaluated(Translation translation, Subschema schema) {
    translation.own.set(JsonType.OTHER_KEYS, translation.member(schema), schema);
  }
}
