package dev.sluice.internal.jsonschema;

import dev.sluice.internal.types.logic.LogicTypes;
import dev.sluice.spi.Option;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The keywords that hand the value itself to other schemas. */
final class LogicKeywords {
  private LogicKeywords() {}

  static void reference(Translation translation, Subschema reference) {
    Subschema target = target(translation, reference);
    if (target != null) {
      translation.add(translation.translator.use(target, translation.around, reference));
    }
  }

  /** A dynamic reference to a dynamic anchor leads to the outermost one of that name. */
  static @Nullable Subschema target(Translation translation, Subschema reference) {
    Subschema target = translation.translator.index.resolve(reference);
    if (target == null || reference.key().equals("$ref")) {
      return target;
    }
    String name = Uris.fragment((String) reference.data());
    return target.resource().dynamicAnchors.get(name) == target
        ? translation.around.anchors().getOrDefault(name, target)
        : target;
  }

  static void allOf(Translation translation, Subschema argument) {
    for (Subschema part : argument.members().values()) {
      translation.include(
          translation.translator.draft(
              part, translation.around.asBase(Subtypes.isBaseOf(translation, part))),
          part);
    }
  }

  static BiConsumer<Translation, Subschema> choice(Option<?, ?> option) {
    return (translation, branches) -> {
      if (Subtypes.branchesExtendUnion(translation, branches)) {
        Subtypes.pick(translation, branches);
        return;
      }
      Draft choice =
          Draft.json(branches)
              .set(
                  option,
                  branches.members().values().stream().map(translation::inPlace).toList(),
                  branches);
      translation.add(UnionTags.addTo(choice, translation, branches));
    };
  }

  static void not(Translation translation, Subschema schema) {
    translation.add(Draft.json(schema).set(LogicTypes.NEGATED, translation.test(schema), schema));
  }

  static void condition(Translation translation, Subschema condition) {
    translation.add(
        branch(
            translation.test(condition),
            orAny(translation, "then"),
            orAny(translation, "else"),
            condition));
  }

  static Draft branch(Draft condition, Draft then, Draft otherwise, Subschema place) {
    return Draft.json(place)
        .set(LogicTypes.CONDITION, condition, place)
        .set(LogicTypes.THEN, then, place)
        .set(LogicTypes.ELSE, otherwise, place);
  }

  private static Draft orAny(Translation translation, String keyword) {
    Subschema schema = translation.schema.keyword(keyword);
    return schema.exists() ? translation.inPlace(schema) : Draft.json(schema);
  }
}
