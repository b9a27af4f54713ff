package dev.sluice.internal.classes;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.internal.bind.ClassModel;
import dev.sluice.internal.bind.ClassModels;
import dev.sluice.internal.bind.ClassNames;
import dev.sluice.internal.model.Origin;
import dev.sluice.internal.types.common.ClassOptions;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.internal.types.container.ArrayType;
import dev.sluice.internal.types.container.ObjectType;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/**
 * The schema that is derived from a class.
 *
 * @param warnings the constraints that it rightly lacks, but that were hardly written not to run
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
    var derivation = new Derivation(settings);
    ClassFindings findings = derivation.findings;
    ClassModel model = model(type, settings);
    var site =
        new ClassSite(
            model.rawType().getSimpleName(),
            null,
            ClassSite.Constraints.DERIVED,
            new LinkedHashSet<>(settings.groups()));
    onUse.all().forEach(findings.onParameters::add);
    Map<String, Object> data =
        derivation.definitions.around(
            outermost(derivation.value(model, onUse, site, true), model, derivation, settings));
    if (!findings.forProvider.isEmpty()) {
      String lack = ClassOptions.lackOfProvider(settings.mapping());
      findings.forProvider.stream()
          .filter(need -> lack != null)
          .forEach(need -> findings.mistakes.add(need + ", and " + lack));
    }
    if (hasMappingsInXml()) {
      findings.mistakes.add(
          "META-INF/validation.xml maps constraints, which Sluice does not read; write them as annotations");
    }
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

  /** Returns the model of a type, or throws {@link SchemaException}. */
  static ClassModel model(Type type, ClassSettings settings) {
    try {
      return ClassModels.of(type, settings.mapping().strictOnPrimitives());
    } catch (IllegalArgumentException unreadable) {
      throw new SchemaException(unplaced(List.of(String.valueOf(unreadable.getMessage()))));
    }
  }

  static List<SchemaException.Mistake> unplaced(Collection<String> messages) {
    return messages.stream().map(Origin.CODE::mistake).toList();
  }

  /** The provider starts at the outermost object, which may be an entry of a list or map. */
  private static SchemaDraft outermost(
      SchemaDraft draft, ClassModel model, Derivation derivation, ClassSettings settings) {
    ClassModel content = model.content();
    if (content != null && model.kind() == ClassModel.Kind.OPTIONAL) {
      return outermost(draft, content, derivation, settings);
    }
    if (content != null && draft.get(ArrayType.ENTRIES) instanceof Map<?, ?> entries) {
      return draft.with(
          ArrayType.ENTRIES,
          outermost(SchemaDraft.of(entries), content, derivation, settings).data());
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
    if (derivation.findings.forProvider.isEmpty()) {
      return draft;
    }
    Map<String, Object> validated = new LinkedHashMap<>(Map.of("class", ClassNames.of(model)));
    if (!settings.groups().isEmpty()) {
      validated.put("groups", settings.groups().stream().map(Class::getName).toList());
    }
    return draft.with(ClassOptions.VALIDATED_AS, validated);
  }

  private static boolean hasMappingsInXml() {
    try (InputStream in = ClassNames.loader().getResourceAsStream("META-INF/validation.xml")) {
      return in != null
          && new String(in.readAllBytes(), UTF_8)
              .replaceAll("(?s)<!--.*?-->", "")
              .contains("<constraint-mapping>");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
