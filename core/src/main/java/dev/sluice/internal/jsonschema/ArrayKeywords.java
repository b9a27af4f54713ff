package dev.sluice.internal.jsonschema;

import dev.sluice.internal.types.common.PresenceOptions;
import dev.sluice.internal.types.container.ArrayType;
import dev.sluice.internal.types.json.JsonType;
import java.util.List;

final class ArrayKeywords {
  private ArrayKeywords() {}

  /** A list has a schema for each position, and a single schema serves all entries after those. */
  static void items(Translation translation, Subschema argument) {
    if (argument.data() instanceof List) {
      translation
          .array()
          .set(
              ArrayType.LIST,
              argument.members().values().stream()
                  .map(
                      position ->
                          translation
                              .member(position, TranslationContext.Taken.NAMED_MEMBERS)
                              .set(PresenceOptions.OPTIONAL, true, position))
                  .toList(),
              argument);
    } else {
      translation
          .array()
          .set(
              ArrayType.ENTRIES,
              translation.member(argument, TranslationContext.Taken.NAMED_MEMBERS),
              argument);
    }
  }

  static void additionalItems(Translation translation, Subschema schema) {
    if (translation.schema.keyword("items").data() instanceof List) {
      items(translation, schema);
    }
  }

  static void uniqueItems(Translation translation, Subschema flag) {
    if (flag.isTrue()) {
      translation.array().set(ArrayType.UNIQUE, "reject", flag);
    }
  }

  static void minItems(Translation translation, Subschema min) {
    translation.array().set(ArrayType.MIN_LENGTH, ValueKeywords.count(min), min);
  }

  static void maxItems(Translation translation, Subschema max) {
    // JSON Schema allows contradictory bounds but one array schema does not, so use a second.
    boolean contradicts =
        translation.array().get(ArrayType.MIN_LENGTH) instanceof Integer min
            && min > ValueKeywords.count(max);
    (contradicts ? translation.otherArray() : translation.array())
        .set(ArrayType.MAX_LENGTH, ValueKeywords.count(max), max);
  }

  static void contains(Translation translation, Subschema schema) {
    Subschema min = translation.schema.keyword("minContains");
    Subschema max = translation.schema.keyword("maxContains");
    int least = min.exists() ? ValueKeywords.count(min) : 1;
    Draft array = translation.array().set(ArrayType.CONTAINS, translation.test(schema), schema);
    if (min.exists()) {
      array.set(ArrayType.MIN_CONTAINS, least, min);
    }
    if (max.exists()) {
      int most = ValueKeywords.count(max);
      (most < least
              ? translation
                  .otherArray()
                  .set(ArrayType.CONTAINS, translation.test(schema), schema)
                  .set(ArrayType.MIN_CONTAINS, 0, max)
              : array)
          .set(ArrayType.MAX_CONTAINS, most, max);
    }
  }

  static void unevaluated(Translation translation, Subschema schema) {
    translation.own.set(JsonType.OTHER_ENTRIES, translation.member(schema), schema);
    if (KeywordTable.SINCE_2020.contains(schema.resource().vocabulary.dialect())) {
      translation.own.set(JsonType.CONTAINS_EVALUATES, true, schema);
    }
  }
}
