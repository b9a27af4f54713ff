package dev.sluice.internal.classes;

import static java.util.Objects.requireNonNull;

import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.internal.bind.ClassModel;
import dev.sluice.internal.bind.ClassModels;
import dev.sluice.internal.bind.ClassNames;
import dev.sluice.internal.classes.ClassSite.Timing;
import dev.sluice.internal.model.Origin;
import dev.sluice.internal.types.common.ClassOptions;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.internal.types.common.Deferral;
import dev.sluice.internal.types.container.ArrayType;
import dev.sluice.internal.types.container.ObjectType;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/**
 * The schema that is derived from a class.
 *
 * @param warnings the constraints that will not run, although the author probably expects it
 */
public record ClassSchema(Schema schema, List<SchemaException.Mistake> warnings) {

  /**
   * Derives the schema of a type.
   *
   * @param onUse the annotations where the type is used
   * @param loader reads the data form, and knows the types that {@code Options} may name
   * @throws SchemaException with all that cannot be honoured
   */
  public static ClassSchema of(
      Type type, Annotated onUse, ClassSettings settings, Function<Map<String, ?>, Schema> loader) {
    ClassModel model = model(type, settings);
    ClassSite site = ClassSite.root(model.rawType().getSimpleName(), settings.groups());
    Derivation derivation;
    Map<String, Object> data;
    try {
      derivation = new Derivation(settings, Timing.JSON);
      SchemaDraft draft = PlainClasses.cover(model) ? draft(derivation, model, onUse, site) : null;
      boolean isPlain = draft != null && derivation.findings.leftOver.isEmpty();
      if (draft == null || !isPlain) {
        derivation = new Derivation(settings, Timing.OBJECT);
        draft = draft(derivation, model, onUse, site);
      }
      data = derivation.definitions.around(outermost(draft, model, derivation, settings, isPlain));
    } catch (IllegalArgumentException refused) {
      throw new SchemaException(unplaced(List.of(String.valueOf(refused.getMessage()))));
    }
    ClassFindings findings = derivation.findings;
    if (!findings.mistakes.isEmpty()) {
      throw new SchemaException(unplaced(findings.mistakes));
    }
    try {
      return new ClassSchema(loader.apply(data), unplaced(findings.warnings));
    } catch (SchemaException wrong) {
      throw new SchemaException(
          wrong.mistakes().stream()
              .map(
                  each ->
                      new SchemaException.Mistake(
                          type.getTypeName(), 0, each.path(), each.message()))
              .toList());
    }
  }

  private static SchemaDraft draft(
      Derivation derivation, ClassModel model, Annotated onUse, ClassSite site) {
    SchemaDraft draft;
    do {
      draft = derivation.value(model, onUse, site, true);
    } while (derivation.definitions.restart());
    return draft;
  }

  /** Returns the model of a type, or throws {@link SchemaException}. */
  static ClassModel model(Type type, ClassSettings settings) {
    try {
      return ClassModels.ofDocument(type, settings.mapping().strictOnPrimitives());
    } catch (IllegalArgumentException unreadable) {
      throw new SchemaException(unplaced(List.of(String.valueOf(unreadable.getMessage()))));
    }
  }

  static List<SchemaException.Mistake> unplaced(Collection<String> messages) {
    return messages.stream().map(Origin.CODE::mistake).toList();
  }

  /** Adds {@code validatedAs} to the outermost object, which may be inside a list or map. */
  private static SchemaDraft outermost(
      SchemaDraft draft,
      ClassModel model,
      Derivation derivation,
      ClassSettings settings,
      boolean isPlain) {
    ClassModel content = model.content();
    if (content != null && model.kind() == ClassModel.Kind.OPTIONAL) {
      return outermost(draft, content, derivation, settings, isPlain);
    }
    if (content != null
        && model.kind() != ClassModel.Kind.OTHER
        && draft.get(ArrayType.ENTRIES) instanceof Map<?, ?> entries) {
      return draft.with(
          ArrayType.ENTRIES,
          outermost(SchemaDraft.of(entries), content, derivation, settings, isPlain).data());
    }
    String name = model.rawType().getSimpleName();
    if (model.rawType() == Object.class || JsonNode.class.isAssignableFrom(model.rawType())) {
      derivation.findings.mistakes.add(
          name + ": this type says nothing about the data, so a schema has to be written");
    }
    derivation.definitions.inlined(draft).options.putIfAbsent(CommonOptions.TITLE.name(), name);
    if (settings.fromText()
        && model.keyed().stream()
            .anyMatch(
                property ->
                    !property.value().unwrapped().properties().isEmpty()
                        || property.value().type().isMapLikeType())) {
      draft.with(ObjectType.DEEPEN);
    }
    if (isPlain) {
      return draft;
    }
    derivation.findings.mistakes.addAll(ObjectPlans.mistakes(model, settings));
    if (draft.get(ObjectType.KEYS) instanceof Map<?, ?> derived) {
      // onObject marks each derived key, to tell it from one that an extending schema replaces.
      Map<String, Object> keys = new LinkedHashMap<>();
      derived.forEach(
          (key, member) -> {
            SchemaDraft marked =
                SchemaDraft.of(
                    member instanceof Map<?, ?> options
                        ? options
                        : Map.of("type", requireNonNull(member)));
            marked.options.putIfAbsent(Deferral.OPTION.name(), Map.of());
            keys.put((String) key, marked.data());
          });
      draft.with(ObjectType.KEYS, keys);
    }
    Map<String, Object> validated = new LinkedHashMap<>(Map.of("class", ClassNames.of(model)));
    if (!settings.groups().isEmpty()) {
      validated.put("groups", settings.groups().stream().map(Class::getName).toList());
    }
    validated.put("plan", true);
    return draft.with(ClassOptions.VALIDATED_AS, validated);
  }
}
