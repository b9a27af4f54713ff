package dev.sluice.internal.types.container;

import static dev.sluice.internal.model.Forms.json;

import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.types.common.Names;
import dev.sluice.spi.Export;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The JSON Schema form of {@link KeyRelations}, for which a key that is null is not given. */
final class RelationExport {
  private RelationExport() {}

  static void mandatory(MandatoryKeys listed, Export export) {
    for (Names names : KeyRelations.mandatoryNames(listed, export.arguments())) {
      if (isPatch(export)) {
        names.literals().stream()
            .filter(key -> !MandatoryKeys.takesNull(key, export.arguments()))
            .forEach(key -> state(export, notCleared(key)));
      } else {
        ObjectExport.mandatory(names, ExportContext.of(export));
      }
    }
  }

  static void allOrNone(List<List<String>> groups, Export export) {
    groups.forEach(
        group ->
            state(
                export, json("if", any(group), "then", json("allOf", notLacking(group, export)))));
  }

  static void atLeastOne(List<List<String>> groups, Export export) {
    groups.forEach(group -> state(export, json("anyOf", notLacking(group, export))));
  }

  static void exactlyOne(List<List<String>> groups, Export export) {
    for (List<String> group : groups) {
      Map<String, Object> one = json("oneOf", given(group));
      state(
          export,
          isPatch(export)
              ? json(
                  "if", any(group), "then", one, "else", json("anyOf", notLacking(group, export)))
              : one);
    }
  }

  static void with(Map<String, List<String>> peers, Export export) {
    peers(peers, export, needed -> json("allOf", notLacking(needed, export)));
  }

  static void without(Map<String, List<String>> peers, Export export) {
    peers(peers, export, excluded -> json("not", any(excluded)));
  }

  private static void peers(
      Map<String, List<String>> peers, Export export, Function<List<String>, Object> then) {
    peers.forEach(
        (key, others) -> {
          if (!others.isEmpty()) {
            state(export, json("if", ObjectExport.given(key), "then", then.apply(others)));
          }
        });
  }

  private static boolean isPatch(Export export) {
    return Args.is(export.arguments(), Scope.PARTIAL);
  }

  private static void state(Export export, Map<String, Object> relation) {
    ExportContext.of(export).addStructure("allOf", List.of(relation));
  }

  private static Map<String, Object> any(List<String> keys) {
    return json("anyOf", given(keys));
  }

  private static List<Map<String, Object>> given(List<String> keys) {
    return keys.stream().map(ObjectExport::given).toList();
  }

  /** A patch may leave a key out, but must not clear it. */
  private static List<Map<String, Object>> notLacking(List<String> keys, Export export) {
    return isPatch(export) ? keys.stream().map(RelationExport::notCleared).toList() : given(keys);
  }

  private static Map<String, Object> notCleared(String key) {
    return json("properties", json(key, json("not", json("type", "null"))));
  }
}
